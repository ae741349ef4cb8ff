package org.cepstra.bench;

import java.lang.foreign.MemorySegment;
import java.nio.ByteOrder;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;
import org.cepstra.kernels.Batch;
import org.cepstra.kernels.Window;

/**
 * Computes power spectra with FFTW as fast as a careful user could. It transforms a few frames at a time, so that the
 * data stays in the L1 cache. The window and the squaring run in vector loops over aligned memory.
 */
final class FftwSpectrum {
    private static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_PREFERRED;
    private static final int LANES = FLOATS.length();
    private static final int BLOCK = 4;

    private final Batch frames;
    private final int size;
    private final int bins;
    private final float[] weights;
    private final float[] even = new float[LANES];
    private final float[] power; // [frame][bin, padded to whole vectors]
    private final Fftw.Plan plan;

    private FftwSpectrum(Batch frames, Window window, int size) {
        this.frames = frames;
        this.size = size;
        bins = size / 2 + LANES;
        weights = new float[window.length()];
        for (int n = 0; n < weights.length; n++) {
            weights[n] = window.weight(n);
        }
        for (int i = 0; i < LANES; i++) {
            even[i] = 2 * i;
        }
        power = new float[frames.rows() * bins];
        plan = Fftw.plan(size, BLOCK, bins);
    }

    /** Makes the job. The frame count must be a multiple of {@link #BLOCK}, and the window's length of the lanes. */
    static Job job(Batch frames, Window window, int size) {
        FftwSpectrum spectrum = new FftwSpectrum(frames, window, size);
        return new Job(spectrum::run, () -> Data.doubles(Batch.of(spectrum.power, spectrum.bins), size / 2 + 1));
    }

    private void run() {
        for (int first = 0; first < frames.rows(); first += BLOCK) {
            for (int i = 0; i < BLOCK; i++) {
                weigh(frames.data(), frames.offset(first + i), plan.in(), (long) i * size * Float.BYTES);
            }
            plan.execute().run();
            square(plan.out(), first * bins);
        }
    }

    private void weigh(float[] samples, int from, MemorySegment in, long to) {
        for (int n = 0; n < weights.length; n += LANES) {
            FloatVector.fromArray(FLOATS, samples, from + n)
                    .mul(FloatVector.fromArray(FLOATS, weights, n))
                    .intoMemorySegment(in, to + (long) n * Float.BYTES, ByteOrder.nativeOrder());
        }
    }

    private void square(MemorySegment out, int to) {
        FloatVector real = FloatVector.fromArray(FLOATS, even, 0);
        FloatVector imaginary = real.add(1);
        for (int k = 0; k < BLOCK * bins; k += LANES) {
            FloatVector low = FloatVector.fromMemorySegment(FLOATS, out, 8L * k, ByteOrder.nativeOrder());
            FloatVector high = FloatVector.fromMemorySegment(FLOATS, out, 8L * k + 4L * LANES, ByteOrder.nativeOrder());
            FloatVector re = real.selectFrom(low, high);
            FloatVector im = imaginary.selectFrom(low, high);
            re.fma(re, im.mul(im)).intoArray(power, to + k);
        }
    }
}
