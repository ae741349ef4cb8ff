package org.cepstra.simd;

import static jdk.incubator.vector.VectorOperators.LT;
import static org.cepstra.simd.Species.FLOATS;
import static org.cepstra.simd.Species.LANES;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorMask;
import org.cepstra.kernels.Batch;
import org.cepstra.kernels.CodewordSearch;
import org.cepstra.kernels.Contracts;
import org.cepstra.kernels.Scratch;

/**
 * Full search with a vector in each lane. It sums squared differences. The form {@code |y|^2 - 2 x.y} saves the
 * subtraction, but picks wrong neighbours among points that share a large offset.
 */
final class NearestCodeword implements CodewordSearch {
    /** Codewords whose sums stay in registers together: enough to cover the latency of two FMA pipes. */
    private static final int BLOCK = 8;

    /** Below this, squares may have underflowed. */
    private static final float LEAST_TRUSTED = 1e-30f;

    private final int dimension;
    private final int codewords;
    private final float[][] blocks; // [block][dimension][codeword]; padding is infinitely far away

    NearestCodeword(float[][] codebook) {
        dimension = Contracts.matrix("a codebook", codebook);
        codewords = codebook.length;
        blocks = new float[Math.ceilDiv(codewords, BLOCK)][dimension * BLOCK];
        Arrays.fill(blocks[blocks.length - 1], Float.POSITIVE_INFINITY);
        for (int k = 0; k < codewords; k++) {
            for (int d = 0; d < dimension; d++) {
                blocks[k / BLOCK][d * BLOCK + k % BLOCK] = codebook[k][d];
            }
        }
    }

    @Override
    public int dimension() {
        return dimension;
    }

    @Override
    public void search(Batch vectors, int[] indices, float[] distances, Scratch scratch) {
        Contracts.search(this, vectors, indices, distances);
        Workspace workspace = Workspace.of(scratch);
        boolean tiled = vectors.lanes() == LANES;
        float[] x = tiled ? vectors.data() : workspace.input.floats(dimension * LANES);
        float[] sums = workspace.work.floats(BLOCK * LANES);
        float[] best = workspace.output.floats(2 * LANES); // [distance, bits of the index][lane]
        for (int row = 0; row < vectors.rows(); row += LANES) {
            if (!tiled) {
                workspace.transposer.load(vectors, row, x);
            }
            int in = tiled ? row * dimension : 0;
            Arrays.fill(best, 0, LANES, Float.POSITIVE_INFINITY);
            for (int b = 0; b < blocks.length; b++) {
                distances(blocks[b], x, in, sums);
                keepNearest(sums, b * BLOCK, best);
            }
            for (int lane = 0; lane < Math.min(LANES, vectors.rows() - row); lane++) {
                distances[row + lane] = best[lane];
                indices[row + lane] = Float.floatToRawIntBits(best[LANES + lane]);
                if (!(best[lane] >= LEAST_TRUSTED && best[lane] <= Float.MAX_VALUE)) {
                    searchInDouble(x, in + lane, row + lane, indices, distances);
                }
            }
        }
    }

    private static void distances(float[] block, float[] x, int in, float[] sums) {
        FloatVector s0 = FloatVector.zero(FLOATS);
        FloatVector s1 = s0;
        FloatVector s2 = s0;
        FloatVector s3 = s0;
        FloatVector s4 = s0;
        FloatVector s5 = s0;
        FloatVector s6 = s0;
        FloatVector s7 = s0;
        for (int d = 0; d < block.length / BLOCK; d++) {
            FloatVector value = FloatVector.fromArray(FLOATS, x, in + d * LANES);
            int p = d * BLOCK;
            FloatVector t = value.sub(block[p]);
            s0 = t.fma(t, s0);
            t = value.sub(block[p + 1]);
            s1 = t.fma(t, s1);
            t = value.sub(block[p + 2]);
            s2 = t.fma(t, s2);
            t = value.sub(block[p + 3]);
            s3 = t.fma(t, s3);
            t = value.sub(block[p + 4]);
            s4 = t.fma(t, s4);
            t = value.sub(block[p + 5]);
            s5 = t.fma(t, s5);
            t = value.sub(block[p + 6]);
            s6 = t.fma(t, s6);
            t = value.sub(block[p + 7]);
            s7 = t.fma(t, s7);
        }
        s0.intoArray(sums, 0);
        s1.intoArray(sums, LANES);
        s2.intoArray(sums, 2 * LANES);
        s3.intoArray(sums, 3 * LANES);
        s4.intoArray(sums, 4 * LANES);
        s5.intoArray(sums, 5 * LANES);
        s6.intoArray(sums, 6 * LANES);
        s7.intoArray(sums, 7 * LANES);
    }

    private static void keepNearest(float[] sums, int firstIndex, float[] best) {
        FloatVector least = FloatVector.fromArray(FLOATS, best, 0);
        FloatVector index = FloatVector.fromArray(FLOATS, best, LANES);
        for (int k = 0; k < BLOCK; k++) {
            FloatVector distance = FloatVector.fromArray(FLOATS, sums, k * LANES);
            VectorMask<Float> nearer = distance.compare(LT, least);
            least = least.blend(distance, nearer);
            index = index.blend(Float.intBitsToFloat(firstIndex + k), nearer);
        }
        least.intoArray(best, 0);
        index.intoArray(best, LANES);
    }

    /** For the rare vector whose squared distances leave the range of a float. */
    private void searchInDouble(float[] x, int in, int row, int[] indices, float[] distances) {
        if (distances[row] == 0 && distanceInDouble(x, in, indices[row]) == 0) {
            return; // the vector is a codeword
        }
        double least = Double.POSITIVE_INFINITY;
        indices[row] = 0;
        for (int k = 0; k < codewords; k++) {
            double distance = distanceInDouble(x, in, k);
            if (distance < least) {
                least = distance;
                indices[row] = k;
            }
        }
        distances[row] = (float) least;
    }

    private double distanceInDouble(float[] x, int in, int k) {
        double sum = 0;
        for (int d = 0; d < dimension; d++) {
            double difference = (double) x[in + d * LANES] - blocks[k / BLOCK][d * BLOCK + k % BLOCK];
            sum += difference * difference;
        }
        return sum;
    }
}
