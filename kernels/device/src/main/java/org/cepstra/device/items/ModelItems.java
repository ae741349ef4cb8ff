package org.cepstra.device.items;

/** Vectors against a model. The items of a group read the same part of the model at once, and neighbouring vectors. */
public final class ModelItems {
    private static final float LEAST_DENSITY = -3e38f;

    /** Below this, squares may have underflowed. */
    private static final float LEAST_TRUSTED = 1e-30f;

    private ModelItems() {}

    /**
     * An item is a vector with a mixture. Table: minus infinity, then where each mixture begins and the last ends, then
     * for each Gaussian its log peak and [dimension][mean, -1 / (2 variance)]. Own argument: the dimension.
     */
    public static void mixtureDensities(int item, int[] args, float[] m) {
        int rows = args[Launch.ROWS];
        int dimension = args[Launch.OWN];
        int table = args[Launch.TABLE];
        int in = args[Launch.IN] + item % rows;
        int end = table + (int) m[table + 2 + item / rows];
        float max = LEAST_DENSITY;
        float sum = 1; // of e^(term - max)
        for (int g = table + (int) m[table + 1 + item / rows]; g < end; g += 1 + 2 * dimension) {
            float exponent = 0;
            for (int d = 0; d < dimension; d++) {
                float difference = m[in + d * rows] - m[g + 1 + 2 * d];
                exponent += difference * m[g + 2 + 2 * d] * difference;
            }
            float term = m[g] + exponent;
            float share = Elementary.decay(Math.abs(term - max));
            if (term > max) {
                sum = sum * share + 1;
                max = term;
            } else {
                sum += share;
            }
        }
        m[args[Launch.OUT] + item] = max > LEAST_DENSITY ? max + Elementary.logOfSum(sum) : m[table];
    }

    /**
     * Writes the index and the squared distance. An item is a vector. One whose squares leave the range of a float is
     * searched again at another scale. Table: infinity, then the codebook. Own arguments: its dimension and size.
     */
    public static void nearestCodeword(int item, int[] args, float[] m) {
        int rows = args[Launch.ROWS];
        int dimension = args[Launch.OWN];
        int codewords = args[Launch.OWN + 1];
        int table = args[Launch.TABLE];
        int in = args[Launch.IN] + item;
        float scale = 1;
        int attempts = 2;
        while (attempts > 0) {
            float least = m[table];
            int nearest = 0;
            for (int k = 0; k < codewords; k++) {
                float distance = 0;
                for (int d = 0; d < dimension; d++) {
                    float difference = (m[in + d * rows] - m[table + 1 + k * dimension + d]) * scale;
                    distance += difference * difference;
                }
                nearest = distance < least ? k : nearest;
                least = distance < least ? distance : least;
            }
            m[args[Launch.OUT] + item] = (float) nearest;
            m[args[Launch.OUT] + item + rows] = least / scale / scale;
            scale = least < LEAST_TRUSTED ? 0x1p75f : 1;
            scale = least > Float.MAX_VALUE ? 0x1p-70f : scale;
            attempts -= scale == 1 ? 2 : 1;
        }
    }
}
