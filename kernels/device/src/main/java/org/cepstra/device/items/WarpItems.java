package org.cepstra.device.items;

/**
 * Dynamic time warping: {@code D(i,j) = d(i,j) + min(D(i-1,j-1), D(i-1,j), D(i,j-1))}, with the costs in {@link Pairs}.
 *
 * <p>Each work item warps one query to one template, in a single phase and with no tile. Neighbouring items have
 * templates of similar length, so they finish together. Their templates and their rows of D are interleaved in global
 * memory, so they read neighbouring addresses.
 *
 * <p>The table holds each template's length and place, then the distances between symbols if there are any, then groups
 * of templates as [frame][column][lane].
 */
public final class WarpItems {
    /** Templates in a group. */
    public static final int LANES = 32;

    /** Stands for infinity. */
    public static final float NO_PATH = 3e38f;

    /** The number of work items for each query, which is the number of templates. */
    public static final int SLOTS = Args.OWN;

    public static final int DIMENSION = Args.OWN + 1;

    /** The number of symbols, or 0 if the frames are vectors. */
    public static final int SYMBOLS = Args.OWN + 2;

    public static final int BAND = Args.OWN + 3;
    public static final int FREE_ENDS = Args.OWN + 4;

    /** The address of the cost above which a work item stops early. */
    public static final int BOUND = Args.OWN + 5;

    /** One row of the recursion, which each new row overwrites: [template frame][high, low][item]. */
    public static final int ROW = Args.OWN + 6;

    /** The pairs of a query and a template in this launch. */
    public static final int PAIRS = Args.OWN + 7;

    public static final int FREE_QUERY_ENDS = Args.OWN + 8;

    private WarpItems() {}

    /** Here {@code item} counts through all groups. */
    static void run(int item, int[] args, float[] m) {
        if (item < args[PAIRS]) {
            warp(item, args, m);
        }
    }

    /** Reads queries [frame][column], and writes [item][high, low]. */
    private static void warp(int item, int[] args, float[] m) {
        int items = args[PAIRS];
        int entry = args[Args.TABLE] + 2 * (item % args[SLOTS]);
        int length = (int) m[entry];
        int template = args[Args.TABLE] + (int) m[entry + 1];
        int first = (int) m[args[Args.BOUNDS] + item / args[SLOTS]];
        int n = (int) m[args[Args.BOUNDS] + item / args[SLOTS] + 1] - first;
        int row = args[ROW] + item;
        for (int j = 0; j < length; j++) {
            m[row + 2 * j * items] = j < args[FREE_ENDS] ? 0 : NO_PATH;
            m[row + (2 * j + 1) * items] = 0;
        }
        long reach = (long) args[BAND] * (Math.max(n, length) - 1);
        int done = 0; // the cells before this have left the band
        int end = n;
        float cost = NO_PATH;
        float costLow = 0;
        for (int i = 0; i < end; i++) {
            long centre = (long) i * (length - 1);
            long steps = Math.max(1, n - 1);
            int from = (int) ((Math.max(0, centre - reach) + steps - 1) / steps);
            int to = (int) Math.min(length, (centre + reach) / steps + 1);
            // The cell diagonally before the first of this row. Before the first row, that is where every path starts.
            int corner = row + 2 * Math.max(0, from - 1) * items;
            float diagonal = from > done ? m[corner] : NO_PATH;
            // A path may also start in a later row, if the band still holds the first frame of the template.
            int lastStart = from == 0 ? args[FREE_QUERY_ENDS] : 0;
            diagonal = i <= lastStart ? 0 : diagonal;
            float diagonalLow = from > done ? m[corner + items] : 0;
            float left = NO_PATH;
            float leftLow = 0;
            float least = NO_PATH;
            for (int j = from; j < to; j++) {
                int cell = row + 2 * j * items;
                float up = m[cell];
                float upLow = m[cell + items];
                float lead = (up - diagonal) + (upLow - diagonalLow);
                float high = lead < 0 ? up : diagonal;
                float low = lead < 0 ? upLow : diagonalLow;
                lead = (left - high) + (leftLow - low);
                high = lead < 0 ? left : high;
                low = lead < 0 ? leftLow : low;
                float x = distance(
                        args[Args.IN] + (first + i) * args[DIMENSION], template + j * args[DIMENSION] * LANES, args, m);
                float sum = high + x;
                float lost = Pairs.lost(high, x, sum) + low;
                left = sum < NO_PATH ? sum + lost : NO_PATH;
                leftLow = sum < NO_PATH ? lost - (left - sum) : 0;
                m[cell] = left;
                m[cell + items] = leftLow;
                least = Math.min(least, left);
                diagonal = up;
                diagonalLow = upLow;
            }
            // Free starts beyond the first row's band are no part of it.
            for (int j = i == 0 ? to : length; j < length; j++) {
                m[row + 2 * j * items] = NO_PATH;
            }
            // A path may end in one of the last rows, if it has reached the last frame of the template.
            int firstEnd = to == length ? n - 1 - args[FREE_QUERY_ENDS] : n;
            float ending = i >= firstEnd ? left : NO_PATH;
            costLow = ending < cost ? leftLow : costLow;
            cost = Math.min(cost, ending);
            float limit = i >= args[FREE_QUERY_ENDS] ? m[args[BOUND]] : Float.MAX_VALUE;
            done = least > limit ? length : from;
            end = least > limit ? 0 : n;
        }
        for (int j = Math.max(done, length - 1 - args[FREE_ENDS]); j < length; j++) {
            float high = m[row + 2 * j * items];
            costLow = high < cost ? m[row + (2 * j + 1) * items] : costLow;
            cost = Math.min(cost, high);
        }
        m[args[Args.OUT] + 2 * item] = cost;
        m[args[Args.OUT] + 2 * item + 1] = costLow;
    }

    private static float distance(int query, int frame, int[] args, float[] m) {
        float sum = 0;
        if (args[SYMBOLS] > 0) {
            sum = m[args[Args.TABLE] + 2 * args[SLOTS] + args[SYMBOLS] * (int) m[query] + (int) m[frame]];
        } else {
            int dimension = args[DIMENSION];
            for (int c = 0; c < dimension; c++) {
                float difference = m[query + c] - m[frame + c * LANES];
                sum += difference * difference;
            }
        }
        return sum;
    }
}
