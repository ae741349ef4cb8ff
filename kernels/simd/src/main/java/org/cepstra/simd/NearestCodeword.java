package org.cepstra.simd;

import static jdk.incubator.vector.VectorOperators.EQ;
import static org.cepstra.simd.Species.FLOATS;
import static org.cepstra.simd.Species.INTS;
import static org.cepstra.simd.Species.LANES;

import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import org.cepstra.kernels.Batch;
import org.cepstra.kernels.CodewordSearch;
import org.cepstra.kernels.Scratch;
import org.cepstra.kernels.contracts.Contracts;

/**
 * An exhaustive codebook search, with one input vector x in each lane. It ranks the codewords y by {@code |y|^2/2 -
 * x.y}, which costs one FMA for each term, after moving the origin to the codebook's mean. That form can lose precision
 * by cancellation, so the winner is accepted only if it leads by more than rounding could explain. The rare vector
 * without a clear winner is searched again in double precision.
 */
final class NearestCodeword implements CodewordSearch {
    /** The number of blocks of codewords that are scored before they are ranked. Their scores fit the L1 cache. */
    private static final int BLOCKS_AT_ONCE = 16;

    /** A distance below this is not trusted, because its products may have underflowed. */
    private static final float LEAST_TRUSTED = 1e-30f;

    // The offsets of a tile's results, each of which is one vector long.
    private static final int BEST = 0;
    private static final int SECOND = LANES;
    private static final int INDEX = 2 * LANES;
    private static final int NORM = 3 * LANES;
    private static final int DISTANCE = 4 * LANES;
    private static final int RESULTS = 5 * LANES;

    private static final float[] NO_WINNER = new float[NORM];

    static {
        Arrays.fill(NO_WINNER, BEST, INDEX, Float.POSITIVE_INFINITY);
    }

    private final int dimension;
    private final int codewords;
    private final float[] rows; // [codeword][dimension], followed by one vector of padding
    private final float[] meanTile;
    private final Product product;

    /**
     * The codeword's index for each row of the product. A repeated codeword has no row, because it can never win, and
     * its tie with the first copy would force a search in double precision.
     */
    private final int[] indexOfRow;

    NearestCodeword(float[][] codebook) {
        dimension = Contracts.matrix("a codebook", codebook);
        codewords = codebook.length;
        rows = new float[codewords * dimension + LANES];
        float[] mean = new float[dimension];
        Set<FloatBuffer> seen = new HashSet<>();
        int[] distinct = new int[codewords];
        for (int k = 0; k < codewords; k++) {
            System.arraycopy(codebook[k], 0, rows, k * dimension, dimension);
            for (int d = 0; d < dimension; d++) {
                mean[d] += codebook[k][d] / codewords;
            }
            if (seen.add(FloatBuffer.wrap(codebook[k]))) {
                distinct[seen.size() - 1] = k;
            }
        }
        indexOfRow = Arrays.copyOf(distinct, seen.size());
        float[][] negated = new float[indexOfRow.length][dimension];
        float[] halfNorms = new float[indexOfRow.length];
        for (int i = 0; i < negated.length; i++) {
            double norm = 0;
            for (int d = 0; d < dimension; d++) {
                negated[i][d] = mean[d] - codebook[indexOfRow[i]][d];
                norm += (double) negated[i][d] * negated[i][d];
            }
            halfNorms[i] = (float) (norm / 2);
        }
        meanTile = new float[dimension * LANES];
        for (int i = 0; i < meanTile.length; i++) {
            meanTile[i] = mean[i / LANES];
        }
        product = new Product(negated, halfNorms);
    }

    @Override
    public int dimension() {
        return dimension;
    }

    @Override
    public void search(Batch vectors, int[] indices, float[] distances, Scratch scratch) {
        Contracts.search(this, vectors, indices, distances);
        Workspace workspace = Workspace.of(scratch);
        workspace.begin((long) vectors.rows() * (dimension + codewords));
        int tile = Math.max(dimension, LANES) * LANES;
        float[] x = workspace.input.floats(2 * tile);
        int in = workspace.input.origin();
        float[] results = workspace.output.floats(2 * RESULTS);
        for (int row = 0; row < vectors.rows(); row += 2 * LANES) {
            workspace.transposer.load(vectors, row, x, in);
            workspace.transposer.load(vectors, row + LANES, x, in + tile);
            searchTiles(x, in, tile, results, workspace);
            for (int i = 0; i < Math.min(2 * LANES, vectors.rows() - row); i++) {
                int result = i / LANES * RESULTS + i % LANES;
                indices[row + i] = winner(results, result);
                distances[row + i] = results[DISTANCE + result];
                if (!isCertain(results, result)) {
                    searchInDouble(x, in + i / LANES * tile + i % LANES, row + i, indices, distances);
                }
            }
        }
    }

    /** Computes the results of two tiles. The winner's distance is computed again, as a sum of squared differences. */
    private void searchTiles(float[] x, int in, int tile, float[] results, Workspace workspace) {
        float[] z = workspace.work.floats(2 * tile);
        int at = workspace.work.origin();
        int apart = BLOCKS_AT_ONCE * Product.BLOCK * LANES;
        float[] scores = workspace.sums.floats(2 * apart);
        int out = workspace.sums.origin();
        for (int i = 0; i < 2; i++) {
            subtract(x, in + i * tile, meanTile, 0, z, at + i * tile, results, i * RESULTS + NORM);
            System.arraycopy(NO_WINNER, 0, results, i * RESULTS, NO_WINNER.length);
        }
        for (int first = 0; first < product.blocks(); first += BLOCKS_AT_ONCE) {
            int blocks = Math.min(BLOCKS_AT_ONCE, product.blocks() - first);
            for (int b = 0; b < blocks; b++) {
                product.multiply(first + b, z, at, tile, scores, out + b * Product.BLOCK * LANES, apart, LANES);
            }
            int row = first * Product.BLOCK;
            int count = Math.min(blocks * Product.BLOCK, indexOfRow.length - row);
            for (int i = 0; i < 2; i++) {
                rank(scores, out + i * apart, row, count, results, i * RESULTS);
            }
        }
        for (int i = 0; i < 2; i++) {
            for (int lane = 0; lane < LANES; lane++) {
                workspace.starts[lane] = winner(results, i * RESULTS + lane) * dimension;
            }
            workspace.transposer.merge(rows, workspace.starts, tile / LANES, z, at);
            subtract(x, in + i * tile, z, at, z, at, results, i * RESULTS + DISTANCE);
        }
    }

    private int winner(float[] results, int lane) {
        return indexOfRow[Float.floatToRawIntBits(results[INDEX + lane])];
    }

    /** Computes {@code z = x - y}, and writes {@code |z|^2} to the given slot of the results. */
    private void subtract(float[] x, int in, float[] y, int from, float[] z, int at, float[] results, int slot) {
        FloatVector sum = FloatVector.zero(FLOATS);
        for (int i = 0; i < dimension * LANES; i += LANES) {
            FloatVector difference =
                    FloatVector.fromArray(FLOATS, x, in + i).sub(FloatVector.fromArray(FLOATS, y, from + i));
            difference.intoArray(z, at + i);
            sum = difference.fma(difference, sum);
        }
        sum.intoArray(results, slot);
    }

    /**
     * Updates the least and the second least of the halved distances, and the row of the least. Positive floats sort
     * like their bit patterns, so the integer minimum, which is faster, can compare them.
     */
    private static void rank(float[] scores, int in, int firstRow, int count, float[] results, int at) {
        FloatVector halfNorm = FloatVector.fromArray(FLOATS, results, at + NORM).mul(0.5f);
        IntVector best = FloatVector.fromArray(FLOATS, results, at + BEST).reinterpretAsInts();
        IntVector second = FloatVector.fromArray(FLOATS, results, at + SECOND).reinterpretAsInts();
        IntVector index = FloatVector.fromArray(FLOATS, results, at + INDEX).reinterpretAsInts();
        IntVector row = IntVector.broadcast(INTS, firstRow);
        for (int k = 0; k < count; k++) {
            IntVector score = FloatVector.fromArray(FLOATS, scores, in + k * LANES)
                    .add(halfNorm)
                    .reinterpretAsInts();
            // No vector is updated by a call on itself; package-info.java says why.
            second = score.max(best).min(second);
            index = row.blend(index, score.min(best).compare(EQ, best));
            best = score.min(best);
            row = IntVector.broadcast(INTS, 1).add(row);
        }
        best.reinterpretAsFloats().intoArray(results, at + BEST);
        second.reinterpretAsFloats().intoArray(results, at + SECOND);
        index.reinterpretAsFloats().intoArray(results, at + INDEX);
    }

    /**
     * Returns whether the winner's lead is too large to be a rounding error. In D dimensions, a score is off by at most
     * {@code (D + 4) u (|x| + |y|)^2 / 2}, for the unit roundoff u. Any y that is as near as the winner, at distance d,
     * has {@code |y| <= |x| + d}. So the error is at most {@code (D + 4) u (4 |x|^2 + d^2)}. NaN and overflow also make
     * this test fail.
     */
    private boolean isCertain(float[] results, int lane) {
        float distance = results[DISTANCE + lane];
        float error = (dimension + 4) * 0x1p-24f * (4 * results[NORM + lane] + distance);
        return results[SECOND + lane] - results[BEST + lane] > 2 * error + LEAST_TRUSTED
                && (distance == 0 || distance >= LEAST_TRUSTED);
    }

    /** Searches again in double precision. It starts from the uncertain winner, so that most sums can stop early. */
    private void searchInDouble(float[] x, int in, int row, int[] indices, float[] distances) {
        double least = distance(x, in, indices[row], Double.POSITIVE_INFINITY);
        if (!Double.isFinite(least)) {
            indices[row] = 0;
            distances[row] = Float.POSITIVE_INFINITY;
            return;
        }
        for (int k : indexOfRow) {
            double distance = distance(x, in, k, least);
            if (distance < least || (distance == least && k < indices[row])) {
                least = distance;
                indices[row] = k;
            }
        }
        distances[row] = (float) least;
    }

    private double distance(float[] x, int in, int k, double limit) {
        double sum = 0;
        for (int d = 0; d < dimension && sum <= limit; d++) {
            double difference = (double) x[in + d * LANES] - rows[k * dimension + d];
            sum += difference * difference;
        }
        return sum;
    }
}
