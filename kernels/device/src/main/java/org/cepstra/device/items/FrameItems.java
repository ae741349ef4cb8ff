package org.cepstra.device.items;

/** The front end's work within a frame. An item is one value of the result. */
public final class FrameItems {
    /** Samples in a partial sum. One long sum of equal floats would drift past the tolerance. */
    private static final int BLOCK = 256;

    private FrameItems() {}

    /**
     * Pre-emphasis, window and zero padding. Table: the coefficient rounded to 0 or 1, what that added, then the
     * weights. The first product is exact, so a slow signal, whose terms nearly cancel, keeps its digits. Own argument:
     * the number of weights.
     */
    public static void window(int item, int[] args, float[] m) {
        int rows = args[Launch.ROWS];
        int n = item / rows;
        float value = 0;
        if (n < args[Launch.OWN]) {
            int i = args[Launch.IN] + item;

            int table = args[Launch.TABLE];
            float previous = m[i - Math.min(n, 1) * rows];
            value = (m[i] - m[table] * previous + m[table + 1] * previous) * m[table + 2 + n];
        }
        m[args[Launch.OUT] + item] = value;
    }

    /** Own argument: the length of a frame. */
    public static void autocorrelation(int item, int[] args, float[] m) {
        int rows = args[Launch.ROWS];
        int terms = args[Launch.OWN] - item / rows;
        int early = args[Launch.IN] + item % rows;
        int late = args[Launch.IN] + item;
        float sum = 0;
        for (int first = 0; first < terms; first += BLOCK) {
            int end = Math.min(terms, first + BLOCK);
            float part = 0;
            for (int n = first; n < end; n++) {
                part += m[early + n * rows] * m[late + n * rows];
            }
            sum += part;
        }
        m[args[Launch.OUT] + item] = sum;
    }

    /** Table: for each output its first input, number of weights and their place in the table; then the weights. */
    public static void linearMap(int item, int[] args, float[] m) {
        int rows = args[Launch.ROWS];
        int entry = args[Launch.TABLE] + 3 * (item / rows);
        int in = args[Launch.IN] + rows * (int) m[entry] + item % rows;
        int count = (int) m[entry + 1];
        int weights = args[Launch.TABLE] + (int) m[entry + 2];
        float sum = 0;
        for (int j = 0; j < count; j++) {
            sum += m[weights + j] * m[in + j * rows];
        }
        m[args[Launch.OUT] + item] = sum;
    }

    /** Table: [filter][tap]. Own arguments: the taps, and the outputs of each filter. */
    public static void convolution(int item, int[] args, float[] m) {
        int rows = args[Launch.ROWS];
        int taps = args[Launch.OWN];
        int filter = args[Launch.TABLE] + item / rows / args[Launch.OWN + 1] * taps;
        int newest = args[Launch.IN] + (item / rows % args[Launch.OWN + 1] + taps - 1) * rows + item % rows;
        float sum = 0;
        for (int k = 0; k < taps; k++) {
            sum += m[filter + k] * m[newest - k * rows];
        }
        m[args[Launch.OUT] + item] = sum;
    }

    /** Table: the threshold, and what a negative value is multiplied by. */
    public static void rectifier(int item, int[] args, float[] m) {
        float x = m[args[Launch.IN] + item];
        m[args[Launch.OUT] + item] = Math.max(Math.max(x, x * m[args[Launch.TABLE] + 1]) - m[args[Launch.TABLE]], 0);
    }

    /** Table: the floor. */
    public static void logarithm(int item, int[] args, float[] m) {
        float x = m[args[Launch.IN] + item];
        float floor = m[args[Launch.TABLE]];
        float result = x;
        if (x <= Float.MAX_VALUE) {
            result = Elementary.log(x < floor ? floor : x);
        }
        m[args[Launch.OUT] + item] = result;
    }
}
