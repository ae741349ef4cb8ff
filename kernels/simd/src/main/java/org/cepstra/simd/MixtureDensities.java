package org.cepstra.simd;

import static jdk.incubator.vector.VectorOperators.LE;
import static org.cepstra.simd.Species.FLOATS;
import static org.cepstra.simd.Species.LANES;

import java.util.List;
import jdk.incubator.vector.FloatVector;
import org.cepstra.kernels.GaussianMixture;
import org.cepstra.kernels.contracts.Contracts;

/**
 * Computes the log densities of mixtures, with one frame in each lane. The mean is subtracted before anything is
 * multiplied. Expanding the square would save that step, but would lose the precision of a narrow Gaussian that lies
 * far from the origin.
 */
final class MixtureDensities extends TileKernel {
    /** The number of Gaussians whose sums stay in registers together. Eight hide the latency of two FMA units. */
    private static final int BLOCK = 8;

    private final int[] bounds; // mixture j has the Gaussians bounds[j] to bounds[j + 1] - 1
    private final float[][] blocks; // [block][dimension][Gaussian][mean, -1 / (2 variance)]
    private final float[] logPeaks;

    MixtureDensities(List<GaussianMixture> mixtures) {
        super(Contracts.dimension(mixtures), mixtures.size());
        bounds = new int[outputs() + 1];
        for (int j = 0; j < outputs(); j++) {
            bounds[j + 1] = bounds[j] + mixtures.get(j).components();
        }
        logPeaks = new float[Species.padded(bounds[outputs()], BLOCK)];
        blocks = new float[logPeaks.length / BLOCK][inputs() * BLOCK * 2];
        for (int j = 0; j < outputs(); j++) {
            for (int g = bounds[j]; g < bounds[j + 1]; g++) {
                pack(mixtures.get(j), g - bounds[j], g);
            }
        }
    }

    private void pack(GaussianMixture mixture, int component, int g) {
        logPeaks[g] = (float) mixture.logPeak(component);
        float[] mean = mixture.mean(component);
        float[] variance = mixture.variance(component);
        for (int d = 0; d < mean.length; d++) {
            int p = (d * BLOCK + g % BLOCK) * 2;
            blocks[g / BLOCK][p] = mean[d];
            blocks[g / BLOCK][p + 1] = -0.5f / variance[d];
        }
    }

    @Override
    void compute(float[] x, int in, float[] y, int out, Workspace workspace) {
        float[] terms = workspace.work.floats(logPeaks.length * LANES);
        for (int b = 0; b < blocks.length; b++) {
            exponents(blocks[b], x, in, terms, b * BLOCK * LANES);
        }
        // ln sum e^t = max + ln sum e^(t - max)
        float[] sums = workspace.sums.floats(outputs() * LANES);
        for (int j = 0; j < outputs(); j++) {
            subtractMax(terms, bounds[j], bounds[j + 1], y, out + j * LANES);
        }
        int gaussians = bounds[outputs()];
        if (gaussians > outputs()) {
            FloatMath.exp(terms, gaussians * LANES);
            for (int j = 0; j < outputs(); j++) {
                sum(terms, bounds[j], bounds[j + 1], sums, j * LANES);
            }
            FloatMath.log(sums, 0, 1, sums, 0, outputs() * LANES);
            add(sums, y, out, outputs() * LANES);
        }
    }

    /** Computes {@code -sum_d (x_d - mean_d)^2 / (2 variance_d)} for each Gaussian of a block. */
    private static void exponents(float[] block, float[] x, int in, float[] terms, int out) {
        FloatVector s0 = FloatVector.zero(FLOATS);
        FloatVector s1 = s0;
        FloatVector s2 = s0;
        FloatVector s3 = s0;
        FloatVector s4 = s0;
        FloatVector s5 = s0;
        FloatVector s6 = s0;
        FloatVector s7 = s0;
        int dimension = block.length / (2 * BLOCK);
        for (int d = 0; d < dimension; d++) {
            FloatVector value = FloatVector.fromArray(FLOATS, x, in + d * LANES);
            int p = d * 2 * BLOCK;
            FloatVector t = value.sub(block[p]);
            s0 = t.mul(block[p + 1]).fma(t, s0);
            t = value.sub(block[p + 2]);
            s1 = t.mul(block[p + 3]).fma(t, s1);
            t = value.sub(block[p + 4]);
            s2 = t.mul(block[p + 5]).fma(t, s2);
            t = value.sub(block[p + 6]);
            s3 = t.mul(block[p + 7]).fma(t, s3);
            t = value.sub(block[p + 8]);
            s4 = t.mul(block[p + 9]).fma(t, s4);
            t = value.sub(block[p + 10]);
            s5 = t.mul(block[p + 11]).fma(t, s5);
            t = value.sub(block[p + 12]);
            s6 = t.mul(block[p + 13]).fma(t, s6);
            t = value.sub(block[p + 14]);
            s7 = t.mul(block[p + 15]).fma(t, s7);
        }
        s0.intoArray(terms, out);
        s1.intoArray(terms, out + LANES);
        s2.intoArray(terms, out + 2 * LANES);
        s3.intoArray(terms, out + 3 * LANES);
        s4.intoArray(terms, out + 4 * LANES);
        s5.intoArray(terms, out + 5 * LANES);
        s6.intoArray(terms, out + 6 * LANES);
        s7.intoArray(terms, out + 7 * LANES);
    }

    /**
     * Turns one mixture's exponents into log densities, subtracts their maximum from each, and writes that maximum to
     * y.
     */
    private void subtractMax(float[] terms, int from, int to, float[] y, int out) {
        FloatVector max = FloatVector.fromArray(FLOATS, terms, from * LANES).add(logPeaks[from]);
        for (int g = from + 1; g < to; g++) {
            FloatVector term = FloatVector.fromArray(FLOATS, terms, g * LANES).add(logPeaks[g]);
            max = term.blend(max, term.compare(LE, max));
        }
        max.intoArray(y, out);
        for (int g = from; g < to; g++) {
            FloatVector.fromArray(FLOATS, terms, g * LANES)
                    .add(logPeaks[g])
                    .sub(max)
                    .intoArray(terms, g * LANES);
        }
    }

    private static void sum(float[] terms, int from, int to, float[] sums, int out) {
        FloatVector sum = FloatVector.zero(FLOATS);
        for (int g = from; g < to; g++) {
            sum = FloatVector.fromArray(FLOATS, terms, g * LANES).add(sum);
        }
        sum.intoArray(sums, out);
    }

    private static void add(float[] values, float[] y, int out, int count) {
        for (int i = 0; i < count; i += LANES) {
            FloatVector.fromArray(FLOATS, y, out + i)
                    .add(FloatVector.fromArray(FLOATS, values, i))
                    .intoArray(y, out + i);
        }
    }
}
