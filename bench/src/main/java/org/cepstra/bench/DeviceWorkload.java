package org.cepstra.bench;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cepstra.features.FrontEnd;
import org.cepstra.features.pipeline.Analyzer;
import org.cepstra.kernels.Backend;
import org.cepstra.kernels.Batch;
import org.cepstra.kernels.CodewordSearch;
import org.cepstra.kernels.GaussianMixture;
import org.cepstra.kernels.Scratch;
import org.cepstra.kernels.SequenceKernel;
import org.cepstra.kernels.Sequences;
import org.cepstra.kernels.Transitions;
import org.cepstra.kernels.TrellisBank;

/**
 * The jobs of {@code bin/bench devices}, each at any size of batch. They need no corpus. The models have the shape of
 * the digit recogniser's, and frames come in utterances of 32.
 */
enum DeviceWorkload {
    FFT("Real FFT of 512", "transform", 1 << 13, Data.fftFlops(512), 512 + 514) {
        @Override
        Job on(Backend backend, int items) {
            return Data.job(backend.realFft(512), Batch.of(Data.noise(512 * items), 512), 1);
        }

        @Override
        Optional<Rival> peer(OpenCl device) {
            return DevicePeers.clfft(device, Data.noise(512 * fullBatch), 512).map(job -> new Rival("clFFT", job));
        }
    },
    MFCC("Samples to 39 MFCCs", "frame", 1 << 15, FrontEndWorkload.mfccFlops(200, 256) + 26 * 9, 80 + 39) {
        @Override
        Job on(Backend backend, int items) {
            return features(frontEnd("mfcc", backend), items);
        }
    },
    LPCC("Samples to 39 LPC cepstra", "frame", 1 << 15, 240 + 2 * 11 * 240 + 200 + 144 + 26 * 9, 80 + 39) {
        @Override
        Job on(Backend backend, int items) {
            return features(frontEnd("lpcc", backend), items);
        }
    },
    CODEWORDS("Nearest of 256 codewords of 24", "vector", 1 << 16, 2.0 * 256 * 24, 24 + 2) {
        @Override
        Job on(Backend backend, int items) {
            CodewordSearch search = backend.nearestCodeword(matrix(256, 24));
            Batch vectors = Batch.of(Data.noise(24 * items + 24), items, 24);
            int[] indices = new int[items];
            float[] distances = new float[items];
            Scratch scratch = new Scratch();
            return new Job(() -> search.search(vectors, indices, distances, scratch), () -> Data.doubles(distances));
        }

        @Override
        Optional<Rival> peer(OpenCl device) {
            float[] vectors = Arrays.copyOf(Data.noise(24 * fullBatch + 24), 24 * fullBatch);
            return DevicePeers.clblast(device, vectors, Data.noise(256 * 24), 24)
                    .map(job -> new Rival("CLBlast's sgemm", job));
        }
    },
    MIXTURES("80 mixtures of 4 Gaussians of 39", "frame", 1 << 15, 4.0 * 320 * 39, 39 + 80) {
        @Override
        Job on(Backend backend, int items) {
            return Data.job(backend.mixtureDensities(mixtures()), Batch.of(Data.noise(39 * items), 39), 1);
        }
    },
    TRELLIS("Forward through 10 models of 8 states", "frame", 1 << 15, 80 * 7, 80) {
        @Override
        Job on(Backend backend, int items) {
            return totals(backend.trellisBank(models(), columns()), Batch.of(Data.noise(80 * items), 80));
        }
    },
    SCORING(
            "Samples to 10 word scores",
            "frame",
            1 << 15,
            MFCC.flopsPerItem + MIXTURES.flopsPerItem + TRELLIS.flopsPerItem,
            80) {
        @Override
        Job on(Backend backend, int items) {
            SequenceKernel frontEnd = frontEnd("mfcc", backend);
            SequenceKernel emissions = backend.pipeline(List.of(frontEnd, backend.mixtureDensities(mixtures())));
            return totals(backend.scorer(emissions, models(), columns()), frames(frontEnd, items));
        }
    };

    /** The number of {@link #batches}. */
    static final int SIZES = 6;

    private static final int UTTERANCE = 32;

    final String title;
    final String item;

    /** Enough items to fill a device. */
    final int fullBatch;

    /** The operations for one item, by the textbook count. A backend may really execute more or fewer. */
    final double flopsPerItem;

    /** The bytes of an item's input and output, which is the least traffic that any kernel could have. */
    final double bytesPerItem;

    /** Another library's job on a full batch. */
    record Rival(String name, Job job) {}

    DeviceWorkload(String title, String item, int fullBatch, double flopsPerItem, int floatsPerItem) {
        this.title = title;
        this.item = item;
        this.fullBatch = fullBatch;
        this.flopsPerItem = flopsPerItem;
        bytesPerItem = (double) Float.BYTES * floatsPerItem;
    }

    abstract Job on(Backend backend, int items);

    /** Returns the peer, if there is one and it is installed. */
    Optional<Rival> peer(OpenCl device) {
        return Optional.empty();
    }

    /** Returns the sizes of batch, each four times the one before, up to the full one. */
    List<Integer> batches() {
        return IntStream.rangeClosed(1, SIZES)
                .mapToObj(i -> fullBatch >> (2 * (SIZES - i)))
                .toList();
    }

    private static SequenceKernel frontEnd(String name, Backend backend) {
        return new Analyzer(FrontEnd.named(name, 8000), backend).kernel();
    }

    private static Batch frames(SequenceKernel frontEnd, int count) {
        return Batch.frames(Data.noise(frontEnd.inputs() + 80 * (count - 1)), frontEnd.inputs(), 80);
    }

    private static Sequences utterances(int frames) {
        return Sequences.ofLengths(
                IntStream.range(0, frames / UTTERANCE).map(_ -> UTTERANCE).toArray());
    }

    private static Job features(SequenceKernel frontEnd, int items) {
        Batch input = frames(frontEnd, items);
        Batch output = Batch.allocate(items, frontEnd.outputs(), 1);
        Sequences utterances = utterances(items);
        Scratch scratch = new Scratch();
        return new Job(() -> frontEnd.apply(input, utterances, output, scratch), () -> Data.doubles(output.data()));
    }

    private static Job totals(TrellisBank bank, Batch input) {
        Sequences utterances = utterances(input.rows());
        double[] totals = new double[utterances.count() * bank.models()];
        Scratch scratch = new Scratch();
        return new Job(() -> bank.forward(input, utterances, totals, scratch), totals::clone);
    }

    private static float[][] matrix(int rows, int columns) {
        Batch all = Batch.of(Data.noise(rows * columns), columns);
        return IntStream.range(0, rows).mapToObj(all::row).toArray(float[][]::new);
    }

    private static List<GaussianMixture> mixtures() {
        float[][] means = matrix(320, 39);
        float[] variance = new float[39];
        Arrays.fill(variance, 2);
        return IntStream.range(0, 80)
                .mapToObj(j -> new GaussianMixture(
                        new float[] {0.1f, 0.2f, 0.3f, 0.4f},
                        Arrays.copyOfRange(means, 4 * j, 4 * j + 4),
                        new float[][] {variance, variance, variance, variance}))
                .toList();
    }

    private static List<Transitions> models() {
        double[] first = {1, 0, 0, 0, 0, 0, 0, 0};
        double[] last = {0, 0, 0, 0, 0, 0, 0, 1};
        return Collections.nCopies(10, Transitions.banded(first, 0, 1, (from, to) -> from == to ? 0.7 : 0.3, last));
    }

    private static int[][] columns() {
        return IntStream.range(0, 10)
                .mapToObj(model -> IntStream.range(8 * model, 8 * model + 8).toArray())
                .toArray(int[][]::new);
    }
}
