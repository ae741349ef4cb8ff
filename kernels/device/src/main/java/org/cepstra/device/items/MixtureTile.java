package org.cepstra.device.items;

/**
 * The log densities of Gaussian mixtures, tiled as the {@linkplain CodewordTile codeword search} is:
 *
 * <pre>
 * ln p(x) = ln sum_g exp(peak_g - sum_d ((x_d - mean_gd) scale_gd)^2),   scale = 1 / sqrt(2 variance)
 * </pre>
 *
 * <p><b>Tile.</b> The Gaussians of all mixtures form one list, which passes through local memory in chunks:
 *
 * <pre>
 * POINTS     [dimension][vector]
 * CHUNK      [dimension][mean, scale][Gaussian], then peak [Gaussian], then a directory
 * DISTANCES  [Gaussian][vector]                   the inner sums of this round
 * CARRY      [even, odd round][max, sum][vector]  for a mixture that continues in the next chunk
 * </pre>
 *
 * The directory holds the number of the chunk's first mixture, its count of mixtures, and then where each of them
 * begins and the last ends. These places are relative to the chunk, so the first may be negative and the last may lie
 * beyond it.
 *
 * <p><b>Phases.</b> Pass 0 loads the vectors. In pass 1, each round loads a chunk, computes the inner sums in blocks of
 * 4 by 4 registers, and adds up each mixture's terms.
 *
 * <p>The table holds minus infinity and then the chunks.
 */
public final class MixtureTile {
    public static final int DIMENSION = Args.OWN;

    /** The vectors in a tile, a multiple of 4. */
    public static final int VECTORS = Args.OWN + 1;

    /** The Gaussians in a chunk, a multiple of 4. */
    public static final int GAUSSIANS = Args.OWN + 2;

    // Addresses in the tile.
    public static final int POINTS = Args.OWN + 3;
    public static final int CHUNK = Args.OWN + 4;
    public static final int DISTANCES = Args.OWN + 5;
    public static final int CARRY = Args.OWN + 6;

    /** The mixtures in all, which are the columns of the result. */
    public static final int MIXTURES = Args.OWN + 7;

    private static final float LEAST_DENSITY = -3e38f;

    private MixtureTile() {}

    /** Returns the size of a chunk, with its peaks and its directory. */
    public static int chunkFloats(int dimension, int gaussians) {
        return (2 * dimension + 2) * gaussians + 3;
    }

    static void run(int pass, int round, int phase, int item, int items, int[] args, float[] tile, float[] m) {
        if (pass == 0) {
            Phases.loadVectors(item, items, args, args[VECTORS], args[DIMENSION], tile, args[POINTS], m);
        } else if (phase == 0) {
            int size = chunkFloats(args[DIMENSION], args[GAUSSIANS]);
            Phases.copy(item, items, m, args[Args.TABLE] + 1 + round * size, tile, args[CHUNK], size);
        } else if (phase == 1) {
            distances(item, items, args, tile);
        } else {
            addTerms(round, item, items, args, tile, m);
        }
    }

    /** In {@code s12}, 1 is the vector and 2 the Gaussian within the block. */
    private static void distances(int item, int items, int[] args, float[] tile) {
        int vectors = args[VECTORS];
        int gaussians = args[GAUSSIANS];
        int dimension = args[DIMENSION];
        for (int block = item; block < (vectors >> 2) * (gaussians >> 2); block += items) {
            int gaussian = 4 * (4 * block / vectors);
            int vector = 4 * block - (gaussian >> 2) * vectors;
            int x = args[POINTS] + vector;
            int y = args[CHUNK] + gaussian;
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
                float mean0 = tile[y];
                float scale0 = tile[y + gaussians];
                s00 += square((x0 - mean0) * scale0);
                s10 += square((x1 - mean0) * scale0);
                s20 += square((x2 - mean0) * scale0);
                s30 += square((x3 - mean0) * scale0);
                float mean1 = tile[y + 1];
                float scale1 = tile[y + gaussians + 1];
                s01 += square((x0 - mean1) * scale1);
                s11 += square((x1 - mean1) * scale1);
                s21 += square((x2 - mean1) * scale1);
                s31 += square((x3 - mean1) * scale1);
                float mean2 = tile[y + 2];
                float scale2 = tile[y + gaussians + 2];
                s02 += square((x0 - mean2) * scale2);
                s12 += square((x1 - mean2) * scale2);
                s22 += square((x2 - mean2) * scale2);
                s32 += square((x3 - mean2) * scale2);
                float mean3 = tile[y + 3];
                float scale3 = tile[y + gaussians + 3];
                s03 += square((x0 - mean3) * scale3);
                s13 += square((x1 - mean3) * scale3);
                s23 += square((x2 - mean3) * scale3);
                s33 += square((x3 - mean3) * scale3);
                x += vectors;
                y += 2 * gaussians;
            }
            int out = args[DISTANCES] + gaussian * vectors + vector;
            Phases.setFour(tile, out, s00, s10, s20, s30);
            Phases.setFour(tile, out + vectors, s01, s11, s21, s31);
            Phases.setFour(tile, out + 2 * vectors, s02, s12, s22, s32);
            Phases.setFour(tile, out + 3 * vectors, s03, s13, s23, s33);
        }
    }

    private static float square(float x) {
        return x * x;
    }

    /** Keeps the greatest term so far, and the sum of {@code e^(term - max)}, so that nothing underflows. */
    private static void addTerms(int round, int item, int items, int[] args, float[] tile, float[] m) {
        int vectors = args[VECTORS];
        int gaussians = args[GAUSSIANS];
        int peaks = args[CHUNK] + 2 * args[DIMENSION] * gaussians;
        int directory = peaks + gaussians;
        int mixtures = (int) tile[directory + 1];
        int firstRow = args[Args.GROUP] * vectors;
        int count = Math.min(vectors, args[Args.ROWS] - firstRow) * mixtures;
        for (int i = item; i < count; i += items) {
            int vector = i / mixtures;
            int mixture = i - vector * mixtures;
            int begin = (int) tile[directory + 2 + mixture];
            int end = (int) tile[directory + 3 + mixture];
            float max = LEAST_DENSITY;
            float sum = 1;
            if (begin < 0) {
                int carry = args[CARRY] + 2 * vectors * (round & 1) + vector;
                max = tile[carry];
                sum = tile[carry + vectors];
            }
            for (int g = Math.max(begin, 0); g < Math.min(end, gaussians); g++) {
                float term = tile[peaks + g] - tile[args[DISTANCES] + g * vectors + vector];
                float share = Elementary.decay(Math.abs(term - max));
                sum = term > max ? sum * share + 1 : sum + share;
                max = term > max ? term : max;
            }
            int out = args[Args.OUT] + (firstRow + vector) * args[MIXTURES] + (int) tile[directory] + mixture;
            if (end > gaussians) {
                int carry = args[CARRY] + 2 * vectors * ((round + 1) & 1) + vector;
                tile[carry] = max;
                tile[carry + vectors] = sum;
            } else if (max > LEAST_DENSITY) {
                m[out] = max + Elementary.logOfSum(sum);
            } else {
                m[out] = m[args[Args.TABLE]];
            }
        }
    }
}
