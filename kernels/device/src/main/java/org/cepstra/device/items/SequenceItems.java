package org.cepstra.device.items;

/** The front end's work across the frames of a sequence. The side holds these values for each row. */
public final class SequenceItems {
    private static final int FIRST_ROW = 1;
    private static final int LAST_ROW = 2;
    private static final int PEAK = 3;

    private SequenceItems() {}

    /** Finds the ends of a row's sequence by bisection. An item is a row. */
    public static void locate(int item, int[] args, float[] m) {
        int bounds = args[Launch.BOUNDS];
        int low = 0;
        for (int count = args[Launch.SEQUENCES]; count > 1; count -= count / 2) {
            int middle = low + count / 2;
            low = (int) m[bounds + middle] <= item ? middle : low;
        }
        m[args[Launch.SIDE] + FIRST_ROW * args[Launch.ROWS] + item] = m[bounds + low];
        m[args[Launch.SIDE] + LAST_ROW * args[Launch.ROWS] + item] = m[bounds + low + 1] - 1;
    }

    /** The greatest of a row's first values. An item is a row. Own argument: how many values. */
    public static void rowPeak(int item, int[] args, float[] m) {
        int rows = args[Launch.ROWS];
        int in = args[Launch.IN] + item;
        int columns = args[Launch.OWN];
        float peak = m[in];
        for (int c = 1; c < columns; c++) {
            peak = Math.max(peak, m[in + c * rows]);
        }
        m[args[Launch.SIDE] + PEAK * rows + item] = peak;
    }

    /** Leaves the greatest of a sequence's row peaks at its first row. An item is a sequence. */
    public static void sequencePeak(int item, int[] args, float[] m) {
        int peaks = args[Launch.SIDE] + PEAK * args[Launch.ROWS];
        int first = (int) m[args[Launch.BOUNDS] + item];
        int end = (int) m[args[Launch.BOUNDS] + item + 1];
        float peak = m[peaks + first];
        for (int row = first + 1; row < end; row++) {
            peak = Math.max(peak, m[peaks + row]);
        }
        m[peaks + first] = peak;
    }

    /** An item is a value. Table: the floor. Own argument: 1 to divide by the peak, 0 to subtract it from column 0. */
    public static void applyPeak(int item, int[] args, float[] m) {
        int rows = args[Launch.ROWS];
        int first = (int) m[args[Launch.SIDE] + FIRST_ROW * rows + item % rows];
        float peak = m[args[Launch.SIDE] + PEAK * rows + first];
        float value = m[args[Launch.IN] + item];
        if (args[Launch.OWN] == 1) {
            value = value / Math.max(peak, Float.MIN_NORMAL) + m[args[Launch.TABLE]];
        } else if (item < rows) {
            value -= peak;
        }
        m[args[Launch.OUT] + item] = value;
    }

    /**
     * Copies the columns, and appends the slopes of the last ones. An item is a value. Own arguments: the columns to
     * copy, those to append, and the window.
     */
    public static void deltas(int item, int[] args, float[] m) {
        int rows = args[Launch.ROWS];
        int row = item % rows;
        float value = 0;
        if (item / rows < args[Launch.OWN]) {
            value = m[args[Launch.IN] + item];
        } else {
            int column = args[Launch.IN] + item - row - args[Launch.OWN + 1] * rows;
            int window = args[Launch.OWN + 2];
            int first = (int) m[args[Launch.SIDE] + FIRST_ROW * rows + row];
            int last = (int) m[args[Launch.SIDE] + LAST_ROW * rows + row];
            for (int k = 1; k <= window; k++) {
                value += (float) k * (m[column + Math.min(row + k, last)] - m[column + Math.max(row - k, first)]);
            }
            value *= 3f / (float) (window * (window + 1) * (2 * window + 1));
        }
        m[args[Launch.OUT] + item] = value;
    }
}
