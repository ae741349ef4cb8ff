package org.cepstra.device;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cepstra.kernels.Backend;
import org.cepstra.kernels.Batch;
import org.cepstra.kernels.DeviceSpeed;
import org.cepstra.kernels.GaussianMixture;
import org.cepstra.kernels.Scratch;
import org.cepstra.kernels.Sequences;
import org.cepstra.kernels.Transitions;
import org.cepstra.kernels.TrellisBank;
import org.cepstra.kernels.Window;

/** Times a device and the CPU on a job like recognising digits: from samples through MFCC to ten word models. */
public final class SpeedTrial {
    private static final int FRAMES = 40;
    private static final int BANDS = 23;
    private static final int CEPSTRA = 13;
    private static final int WORDS = 10;
    private static final int STATES = 8;
    private static final int GAUSSIANS = 4;

    /** Counted as a model counts its own: about 10,000 for the front end, and 4 for each value of a mean. */
    private static final double FLOPS_PER_FRAME = 10_000 + 4.0 * 3 * CEPSTRA * WORDS * STATES * GAUSSIANS;

    /** Long enough for the JIT to compile the CPU's kernels, and for a GPU to raise its clock. */
    private static final long NANOS = 2_000_000_000L;

    private final SplittableRandom random = new SplittableRandom(1);

    private SpeedTrial() {}

    /**
     * Runs the trial, which takes some seconds.
     *
     * @param openSeconds the time that opening and checking the device took
     */
    public static DeviceSpeed run(Backend device, double openSeconds, Backend cpu) {
        double cpuRate = new SpeedTrial().time(cpu).flopsPerSecond;
        Timing onDevice = new SpeedTrial().time(device);
        return new DeviceSpeed(
                openSeconds + onDevice.compileSeconds,
                onDevice.flopsPerSecond,
                cpuRate * Runtime.getRuntime().availableProcessors());
    }

    private record Timing(double compileSeconds, double flopsPerSecond) {}

    /** Each backend gets batches of the size that it asks for. */
    private Timing time(Backend backend) {
        int[] lengths = new int[Math.max(1, backend.batchValues() / (WORDS * STATES * FRAMES))];
        Arrays.fill(lengths, FRAMES);
        Sequences sequences = Sequences.ofLengths(lengths);
        Batch frames = Batch.frames(values(120 + 80 * sequences.frames()), 200, 80);
        TrellisBank scorer = scorer(backend);
        double[] totals = new double[lengths.length * WORDS];
        Scratch scratch = new Scratch();
        Runnable score = () -> scorer.forward(frames, sequences, totals, scratch);
        long first = nanos(score);
        long least = first;
        long start = System.nanoTime();
        do {
            least = Math.min(least, nanos(score));
        } while (System.nanoTime() - start < NANOS);
        return new Timing((first - least) / 1e9, FLOPS_PER_FRAME * sequences.frames() / (least / 1e9));
    }

    private static long nanos(Runnable work) {
        long start = System.nanoTime();
        work.run();
        return System.nanoTime() - start;
    }

    private TrellisBank scorer(Backend backend) {
        float[][] bank = new float[BANDS][129];
        for (int band = 0; band < BANDS; band++) {
            Arrays.fill(bank[band], 5 * band, 5 * band + 11, 1);
        }
        List<GaussianMixture> mixtures = Stream.generate(() -> new GaussianMixture(
                        values(GAUSSIANS), matrix(GAUSSIANS, 3 * CEPSTRA), matrix(GAUSSIANS, 3 * CEPSTRA)))
                .limit(WORDS * STATES)
                .toList();
        double[] ones = new double[STATES];
        Arrays.fill(ones, 1);
        return backend.scorer(
                backend.pipeline(List.of(
                        backend.powerSpectrum(Window.hamming(200), 256),
                        backend.linearMap(bank),
                        backend.peakNormalization(BANDS, 1e-6f),
                        backend.logarithm(BANDS, 1e-6f),
                        backend.linearMap(matrix(CEPSTRA, BANDS)),
                        backend.deltas(CEPSTRA, 3, 2),
                        backend.mixtureDensities(mixtures))),
                Collections.nCopies(WORDS, Transitions.banded(ones, 0, 1, (_, _) -> 0.5, ones)),
                IntStream.range(0, WORDS)
                        .mapToObj(word -> IntStream.range(word * STATES, (word + 1) * STATES)
                                .toArray())
                        .toArray(int[][]::new));
    }

    private float[] values(int count) {
        float[] values = new float[count];
        for (int i = 0; i < count; i++) {
            values[i] = random.nextFloat(0.1f, 1);
        }
        return values;
    }

    private float[][] matrix(int rows, int columns) {
        return Stream.generate(() -> values(columns)).limit(rows).toArray(float[][]::new);
    }
}
