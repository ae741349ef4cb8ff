package org.cepstra.device.items;

/**
 * Linear prediction from the autocorrelation r of one frame of a {@link FrameTile}. From {@code E = r(0)}, for each
 * order i:
 *
 * <pre>
 * k_i = (r(i) - sum_j a_j r(i-j)) / E
 * a_j = a_j - k_i a_i-j,  a_i = k_i
 * E   = (1 - k_i^2) E
 * </pre>
 *
 * Each step needs the one before, so one worker takes a frame, and the tile's frames run side by side. The sums cancel
 * by as much as {@code r(0) / E}, so they are kept in {@link Pairs}.
 *
 * <p>The first phase leaves this in the frame's other buffer: r(0), one unused float, then pairs: three temporary ones,
 * and {@code [a_i, k_i]} for each i from 1. The second phase adds a pair for each cepstral coefficient.
 */
public final class LevinsonDurbin {
    // The forms of the result. Add WITH_ENERGY to put the log of r(0) before it.
    public static final int PREDICTOR = 0;
    public static final int CEPSTRUM = 1;
    public static final int REFLECTION = 2;
    public static final int LOG_AREA_RATIO = 3;
    public static final int WITH_ENERGY = 4;

    private static final int SUM = 2;
    private static final int ERROR = 4;
    private static final int REMAINDER = 6;

    /** The recursion stops before the error falls to this share of r(0). */
    private static final float LEAST_ERROR = 1e-6f;

    private static final float LEAST_ENERGY = 1e-30f;

    private LevinsonDurbin() {}

    /** Returns the floats that a frame needs, for that order and that many coefficients in the result. */
    public static int floats(int order, int count) {
        return a(0, order + 1) + 2 * count;
    }

    private static int a(int state, int i) {
        return state + 4 + 4 * i;
    }

    private static int k(int state, int i) {
        return state + 6 + 4 * i;
    }

    static void solve(int worker, float[] tile, int r, int state, int order) {
        if (worker == 0) {
            // Scaling by a power of two is exact, and keeps both floats of a pair within range.
            float scale = tile[r] > 0x1p40f ? 0x1p-64f : 1;
            scale = tile[r] < 0x1p-40f ? 0x1p64f : scale;
            float least = LEAST_ERROR * (tile[r] * scale);
            tile[state] = tile[r];
            Pairs.set(tile, state + ERROR, tile[r] * scale, 0);
            for (int i = 1; i <= order; i++) {
                Pairs.set(tile, state + SUM, tile[r + i] * scale, 0);
                for (int j = 1; j < i; j++) {
                    int a = a(state, j);
                    Pairs.addProduct(tile, state + SUM, tile[a], tile[a + 1], -scale * tile[r + i - j], 0);
                }
                reflect(tile, state, i, least);
                update(tile, state, i);
            }
        }
    }

    /** Divides the sum by the error to give k_i, and lowers the error. Once the recursion has stopped, k_i is zero. */
    private static void reflect(float[] tile, int state, int i, float least) {
        float sum = tile[state + SUM];
        float sumLow = tile[state + SUM + 1];
        float error = tile[state + ERROR];
        float k = sum / error;
        Pairs.set(tile, state + REMAINDER, sum, sumLow);
        Pairs.addProduct(tile, state + REMAINDER, -k, 0, error, tile[state + ERROR + 1]);
        float kLow = tile[state + REMAINDER] / error;
        Pairs.addProduct(tile, state + ERROR, -k, -kLow, sum, sumLow);
        if (tile[state + ERROR] > least) {
            Pairs.set(tile, k(state, i), k, kLow);
        } else {
            Pairs.set(tile, k(state, i), 0, 0);
            Pairs.set(tile, state + ERROR, 0, 0); // every later order then fails the test too
        }
    }

    /** Updates the predictor in place, from both ends at once. */
    private static void update(float[] tile, int state, int i) {
        float k = tile[k(state, i)];
        float kLow = tile[k(state, i) + 1];
        for (int j = 1; 2 * j <= i; j++) {
            int near = a(state, j);
            int far = a(state, i - j);
            float nearHigh = tile[near];
            float nearLow = tile[near + 1];
            float farHigh = tile[far];
            float farLow = tile[far + 1];
            Pairs.addProduct(tile, near, -k, -kLow, farHigh, farLow);
            Pairs.set(tile, far, farHigh, farLow); // in the middle, near and far are the same pair
            Pairs.addProduct(tile, far, -k, -kLow, nearHigh, nearLow);
        }
        Pairs.set(tile, a(state, i), k, kLow);
    }

    /** Writes {@code count} coefficients in one of the forms. The table holds a weight for each. */
    static void convert(int worker, float[] tile, int state, int y, int table, int order, int count, int form) {
        if (worker == 0) {
            tile[y] = Elementary.log(tile[state], LEAST_ENERGY); // overwritten if the energy is not wanted
            int out = y + form / WITH_ENERGY;
            int kind = form % WITH_ENERGY;
            for (int n = 1; n <= count; n++) {
                float value;
                if (kind == CEPSTRUM) {
                    value = cepstrum(tile, state, order, n);
                } else if (kind == LOG_AREA_RATIO) {
                    float k = tile[k(state, n)];
                    float kLow = tile[k(state, n) + 1];
                    value = Elementary.log((1 - k - kLow) / (1 + k + kLow), Float.MIN_NORMAL);
                } else {
                    int at = kind == PREDICTOR ? a(state, n) : k(state, n);
                    value = tile[at] + tile[at + 1];
                }
                tile[out + n - 1] = value * tile[table + n - 1];
            }
        }
    }

    /** Returns c_n, and keeps {@code n c_n = n a_n + sum_j j c_j a_n-j} for the coefficients that follow. */
    private static float cepstrum(float[] tile, int state, int order, int n) {
        int c = a(state, order + 1) - 2;
        int own = a(state, Math.min(n, order));
        Pairs.set(tile, c + 2 * n, 0, 0);
        Pairs.addProduct(tile, c + 2 * n, tile[own], tile[own + 1], (float) (n <= order ? n : 0), 0);
        for (int j = Math.max(1, n - order); j < n; j++) {
            int a = a(state, n - j);
            Pairs.addProduct(tile, c + 2 * n, tile[c + 2 * j], tile[c + 2 * j + 1], tile[a], tile[a + 1]);
        }
        return tile[c + 2 * n] / (float) n;
    }
}
