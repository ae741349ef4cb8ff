package org.cepstra.device.items;

/**
 * The codeword search: {@code argmin_k sum_d (x_d - c_kd)^2} for each vector x. It is tiled as a matrix product is. The
 * square is not expanded into a product, because that cancels when the data lie far from the origin.
 *
 * <p><b>Tile.</b> A work group keeps its vectors in local memory, and the codebook passes by in chunks:
 *
 * <pre>
 * POINTS     [dimension][vector]     loaded once
 * CHUNK      [dimension][codeword]   loaded in each round
 * DISTANCES  [codeword][vector]      of this round
 * BEST       [distance, index][vector]
 * </pre>
 *
 * So a value of the codebook is read from global memory once for a whole tile of vectors. A work item computes a block
 * of 4 vectors by 4 codewords in 16 registers, so each value that it reads from local memory is used four times.
 *
 * <p><b>Phases.</b> Pass 0 loads the vectors. In pass 1, each round loads a chunk, computes its distances, and keeps
 * each vector's least. Pass 2 stores [vector][index, distance].
 *
 * <p>The table holds infinity and then the chunks. The last codeword is repeated to fill the last chunk.
 */
public final class CodewordTile {
    public static final int DIMENSION = Args.OWN;

    /** The vectors in a tile, a multiple of 4. */
    public static final int VECTORS = Args.OWN + 1;

    /** The codewords in a chunk, a multiple of 4. */
    public static final int CODEWORDS = Args.OWN + 2;

    // Addresses in the tile.
    public static final int POINTS = Args.OWN + 3;
    public static final int CHUNK = Args.OWN + 4;
    public static final int DISTANCES = Args.OWN + 5;
    public static final int BEST = Args.OWN + 6;

    /** Below this distance, squares may have underflowed. */
    private static final float LEAST_TRUSTED = 1e-30f;

    private CodewordTile() {}

    static void run(int pass, int round, int phase, int item, int items, int[] args, float[] tile, float[] m) {
        if (pass == 0) {
            Phases.loadVectors(item, items, args, args[VECTORS], args[DIMENSION], tile, args[POINTS], m);
            for (int vector = item; vector < args[VECTORS]; vector += items) {
                tile[args[BEST] + vector] = m[args[Args.TABLE]];
                tile[args[BEST] + args[VECTORS] + vector] = 0;
            }
        } else if (pass == 2) {
            store(item, items, args, tile, m);
        } else if (phase == 0) {
            int size = args[DIMENSION] * args[CODEWORDS];
            Phases.copy(item, items, m, args[Args.TABLE] + 1 + round * size, tile, args[CHUNK], size);
        } else if (phase == 1) {
            distances(item, items, args, tile);
        } else {
            keepLeast(round, item, items, args, tile);
        }
    }

    /** In {@code s12}, 1 is the vector and 2 the codeword within the block. */
    private static void distances(int item, int items, int[] args, float[] tile) {
        int vectors = args[VECTORS];
        int codewords = args[CODEWORDS];
        int dimension = args[DIMENSION];
        for (int block = item; block < (vectors >> 2) * (codewords >> 2); block += items) {
            int codeword = 4 * (4 * block / vectors);
            int vector = 4 * block - (codeword >> 2) * vectors;
            int x = args[POINTS] + vector;
            int y = args[CHUNK] + codeword;
            float s00 = 0;
            float s10 = 0;
            float s20 = 0;
            float s30 = 0;
            float s01 = 0;
            float s11 = 0;
            float s21 = 0;
            float s31 = 0;
            float s02 = 0;
            float s12 = 0;
            float s22 = 0;
            float s32 = 0;
            float s03 = 0;
            float s13 = 0;
            float s23 = 0;
            float s33 = 0;
            for (int d = 0; d < dimension; d++) {
                float x0 = tile[x];
                float x1 = tile[x + 1];
                float x2 = tile[x + 2];
                float x3 = tile[x + 3];
                float c0 = tile[y];
                s00 += square(x0 - c0);
                s10 += square(x1 - c0);
                s20 += square(x2 - c0);
                s30 += square(x3 - c0);
                float c1 = tile[y + 1];
                s01 += square(x0 - c1);
                s11 += square(x1 - c1);
                s21 += square(x2 - c1);
                s31 += square(x3 - c1);
                float c2 = tile[y + 2];
                s02 += square(x0 - c2);
                s12 += square(x1 - c2);
                s22 += square(x2 - c2);
                s32 += square(x3 - c2);
                float c3 = tile[y + 3];
                s03 += square(x0 - c3);
                s13 += square(x1 - c3);
                s23 += square(x2 - c3);
                s33 += square(x3 - c3);
                x += vectors;
                y += codewords;
            }
            int out = args[DISTANCES] + codeword * vectors + vector;
            Phases.setFour(tile, out, s00, s10, s20, s30);
            Phases.setFour(tile, out + vectors, s01, s11, s21, s31);
            Phases.setFour(tile, out + 2 * vectors, s02, s12, s22, s32);
            Phases.setFour(tile, out + 3 * vectors, s03, s13, s23, s33);
        }
    }

    private static float square(float x) {
        return x * x;
    }

    /** Codewords are compared in order, so a tie goes to the lowest index. */
    private static void keepLeast(int round, int item, int items, int[] args, float[] tile) {
        int vectors = args[VECTORS];
        int codewords = args[CODEWORDS];
        for (int vector = item; vector < vectors; vector += items) {
            int best = args[BEST] + vector;
            int distances = args[DISTANCES] + vector;
            float least = tile[best];
            int nearest = (int) tile[best + vectors];
            for (int k = 0; k < codewords; k++) {
                float distance = tile[distances + k * vectors];
                nearest = distance < least ? round * codewords + k : nearest;
                least = distance < least ? distance : least;
            }
            tile[best] = least;
            tile[best + vectors] = (float) nearest;
        }
    }

    private static void store(int item, int items, int[] args, float[] tile, float[] m) {
        int first = args[Args.GROUP] * args[VECTORS];
        int count = Math.min(args[VECTORS], args[Args.ROWS] - first);
        for (int vector = item; vector < count; vector += items) {
            int out = args[Args.OUT] + 2 * (first + vector);
            float least = tile[args[BEST] + vector];
            m[out] = tile[args[BEST] + args[VECTORS] + vector];
            m[out + 1] = least;
            if (Math.max(LEAST_TRUSTED, Math.min(least, Float.MAX_VALUE)) != least) {
                searchScaled(args[POINTS] + vector, least < 1 ? 0x1p75f : 0x1p-70f, out, args, tile, m);
            }
        }
    }

    /** Searches again for the rare vector whose squares left the range of a float. */
    private static void searchScaled(int point, float scale, int out, int[] args, float[] tile, float[] m) {
        int codewords = args[CODEWORDS];
        int dimension = args[DIMENSION];
        float least = m[args[Args.TABLE]];
        int nearest = 0;
        for (int k = 0; k < args[Args.ROUNDS + 1] * codewords; k++) {
            int codeword = args[Args.TABLE] + 1 + k / codewords * codewords * dimension + k % codewords;
            float distance = 0;
            for (int d = 0; d < dimension; d++) {
                distance += square((tile[point + d * args[VECTORS]] - m[codeword + d * codewords]) * scale);
            }
            nearest = distance < least ? k : nearest;
            least = distance < least ? distance : least;
        }
        m[out] = (float) nearest;
        m[out + 1] = least / scale / scale;
    }
}
