package org.cepstra.device.items;

/**
 * Forward, backward and Viterbi. An item is a state of a pair of a sequence and a model. A pair's items lie in one work
 * group, which waits for all of them after each frame. Scores and lattices are [frame][state].
 *
 * <p>A value of the lattice is the sum of two floats, high and low, which has about 48 bits. Renormalising would not
 * do: a state far behind the leader loses its digits, and may still win in the end.
 *
 * <p>The table holds two zeros, then for each model [columns, start, end, diagonals][state]. Diagonal d holds the moves
 * that jump by {@code maxJump - d}, by the state that they arrive at.
 */
public final class TrellisItems {
    /** The steps that this launch takes. Step t is frame t, and the one after a sequence's last frame is its total. */
    public static final int FIRST_STEP = Launch.OWN;

    public static final int END_STEP = Launch.OWN + 1;

    /** Items for each pair: a power of two, up to a group. Each takes every so manyth state. */
    public static final int WIDTH = Launch.OWN + 2;

    public static final int MODELS = Launch.OWN + 3;
    public static final int STATES = Launch.OWN + 4;
    public static final int DIAGONALS = Launch.OWN + 5;
    public static final int MAX_JUMP = Launch.OWN + 6;
    public static final int COLUMNS = Launch.OWN + 7;
    public static final int SWEEP = Launch.OWN + 8;

    /** [pair][odd or even frame][state][high, low] */
    public static final int FRAMES = Launch.OWN + 9;

    /** [frame][state][high, low], or for Viterbi the back pointers [frame][state]. */
    public static final int LATTICE = Launch.OWN + 10;

    /** For each frame, its state on the best path. The output itself is [pair][high, low]. */
    public static final int PATH = Launch.OWN + 11;

    // The sweeps. The backward one is the forward one of the reversed chain, with the frames taken from the last.
    public static final int TOTALS = 0;
    public static final int ALPHA = 1;
    public static final int BETA = 2;
    public static final int VITERBI = 3;

    /** Anything lower is impossible. */
    public static final float LEAST_SCORE = Elementary.LOG_ZERO / 2;

    private TrellisItems() {}

    /** One step of one item. Items that only fill a group are called too, because all of it must reach the barrier. */
    public static void step(int item, int t, int[] args, float[] m) {
        int width = args[WIDTH];
        int states = args[STATES];
        int pair = Math.min(item, args[Launch.ITEMS] - 1) / width;
        int bounds = args[Launch.BOUNDS] + pair / args[MODELS];
        int first = (int) m[bounds];
        int length = (int) m[bounds + 1] - first;
        int end = t < length ? states : Math.max(0, length + 1 - t);
        end = item < args[Launch.ITEMS] ? end : 0;
        for (int j = item % width; j < end; j += width) {
            arrive(pair, j, t, first, length, args, m);
        }
    }

    /** Combines the ways into state j: from the start, from the frame before, or from the last frame into the end. */
    private static void arrive(int pair, int j, int t, int first, int length, int[] args, float[] m) {
        int states = args[STATES];
        int sweep = args[SWEEP];
        int model = args[Launch.TABLE] + 2 + pair % args[MODELS] * (3 + args[DIAGONALS]) * states;
        int previous = args[FRAMES] + 2 * states * (2 * pair + (t + 1) % 2);
        int lowest = Math.max(0, j - args[MAX_JUMP]);
        int count = Math.min(states, j - args[MAX_JUMP] + args[DIAGONALS]) - lowest;
        int source = previous + 2 * lowest;
        int weight = model + (3 + lowest - j + args[MAX_JUMP]) * states + j;
        int stride = states;
        if (t == 0) {
            count = 1;
            source = args[Launch.TABLE];
            weight = model + states + j;
        }
        if (t == length) {
            count = states;
            weight = model + 2 * states;
            stride = 1;
        }

        float high = Elementary.LOG_ZERO;
        float low = 0;
        float move = Elementary.LOG_ZERO;
        float sum = 1; // of e^(term - best)
        int best = lowest;
        for (int i = 0; i < count; i++) {
            float otherHigh = m[source + 2 * i];
            float otherLow = m[source + 2 * i + 1];
            float otherMove = m[weight + i * stride];
            float lead = (otherHigh - high) + ((otherLow - low) + (otherMove - move));
            float share = Elementary.decay(Math.abs(lead));
            if (lead > 0) {
                sum = sum * share + 1;
                high = otherHigh;
                low = otherLow;
                move = otherMove;
                best = lowest + i;
            } else {
                sum += share;
            }
        }
        move += Elementary.logOfSum(sweep == VITERBI ? 1 : sum);

        int current = args[FRAMES] + 2 * (states * (2 * pair + t % 2) + j);
        if (t == length) {
            add(high, low, move, args[Launch.OUT] + 2 * pair, m);
            m[current] = (float) best;
        } else {
            int row = first + (sweep == BETA ? length - 1 - t : t);
            int cell = row * states + j;
            add(high, low, move, current, m);
            if (sweep == BETA) {
                m[args[LATTICE] + 2 * cell] = m[current];
                m[args[LATTICE] + 2 * cell + 1] = m[current + 1];
            }
            float score = m[args[Launch.IN] + row * args[COLUMNS] + (int) m[model + j]];
            add(m[current], m[current + 1], Math.max(score, Elementary.LOG_ZERO), current, m);
            if (sweep == ALPHA) {
                m[args[LATTICE] + 2 * cell] = m[current];
                m[args[LATTICE] + 2 * cell + 1] = m[current + 1];
            }
            if (sweep == VITERBI) {
                m[args[LATTICE] + cell] = (float) best;
            }
        }
    }

    /**
     * Stores {@code high + low + x} as a new high and low. Knuth's two-sum recovers what the rounding of a sum lost.
     */
    private static void add(float high, float low, float x, int to, float[] m) {
        float sum = high + x;
        float part = sum - high;
        float lost = (high - (sum - part)) + (x - part) + low;
        float total = sum + lost;
        m[to] = total < LEAST_SCORE ? Elementary.LOG_ZERO : total;
        m[to + 1] = total < LEAST_SCORE ? 0 : lost - (total - sum);
    }

    /** Follows the back pointers. An item is a sequence. */
    public static void backtrack(int item, int[] args, float[] m) {
        int states = args[STATES];
        int first = (int) m[args[Launch.BOUNDS] + item];
        int end = (int) m[args[Launch.BOUNDS] + item + 1];
        int state = (int) m[args[FRAMES] + 2 * states * (2 * item + (end - first) % 2)];
        for (int row = end - 1; row >= first; row--) {
            m[args[PATH] + row] = (float) state;
            state = (int) m[args[LATTICE] + row * states + state];
        }
    }
}
