package org.cepstra.device.items;

/**
 * The forward, backward and Viterbi recursions:
 *
 * <pre>
 * alpha_t(j) = ln sum_i exp(alpha_t-1(i) + ln a_ij) + ln b_j(o_t)
 * </pre>
 *
 * Viterbi takes the greatest term in place of the sum. The backward recursion is the forward one of the reversed chain,
 * over the frames in reverse order. Values are {@link Pairs}. Renormalising single floats would not do, because a state
 * far behind the leader loses its digits and may still win in the end.
 *
 * <p><b>Tile.</b> A trellis is one sequence with one model. A work item takes one state, so a group runs several small
 * trellises side by side. For each of them the tile holds:
 *
 * <pre>
 * the sequence's first row and its length
 * the model     [score column, ln start, ln end, diagonals of ln a][state]
 * two columns   [even, odd step][state][high, low]
 * </pre>
 *
 * Diagonal d holds the moves that jump by {@code MAX_JUMP - d}, under the state at which they arrive. A step reads one
 * score for each state from global memory, and writes there only if a lattice is wanted.
 *
 * <p><b>Phases.</b> Pass 0 loads the models. Pass 1 has a round for each step: step t is frame t, and the step after
 * the last frame gives the total. Pass 2 follows Viterbi's back pointers. A very long sequence takes several launches,
 * and then pass 2 saves the columns and pass 0 restores them.
 */
public final class TrellisColumn {
    /** The first step that this launch takes, and the step after its last. */
    public static final int FIRST_STEP = Args.OWN;

    public static final int END_STEP = Args.OWN + 1;

    /** The base-2 logarithm of the number of work items for each trellis. */
    public static final int SHIFT = Args.OWN + 2;

    /** The trellises in a work group. */
    public static final int TRELLISES = Args.OWN + 3;

    public static final int MODELS = Args.OWN + 4;
    public static final int STATES = Args.OWN + 5;
    public static final int DIAGONALS = Args.OWN + 6;
    public static final int MAX_JUMP = Args.OWN + 7;

    /** The columns of the score matrix. */
    public static final int COLUMNS = Args.OWN + 8;

    /** The recursion to run: {@link #TOTALS}, {@link #ALPHA}, {@link #BETA} or {@link #VITERBI}. */
    public static final int SWEEP = Args.OWN + 9;

    /** The address of the lattice [frame][state][high, low], or of Viterbi's back pointers [frame][state]. */
    public static final int LATTICE = Args.OWN + 10;

    /** The address of each frame's state on the best path. The output itself is the totals, [trellis][high, low]. */
    public static final int PATH = Args.OWN + 11;

    /** The address of the columns between launches. */
    public static final int SAVED = Args.OWN + 12;

    /** The address in the tile of the first trellis. */
    public static final int FIRST = Args.OWN + 13;

    // The sweeps. TOTALS is the forward recursion with no lattice stored.
    public static final int TOTALS = 0;
    public static final int ALPHA = 1;
    public static final int BETA = 2;
    public static final int VITERBI = 3;

    /** Any lower score is impossible. */
    public static final float LEAST_SCORE = Elementary.LOG_ZERO / 2;

    private TrellisColumn() {}

    /** Returns the size of one trellis in the tile. */
    public static int floats(int states, int diagonals) {
        return 2 + (7 + diagonals) * states;
    }

    static void run(int pass, int round, int item, int items, int[] args, float[] tile, float[] m) {
        int states = args[STATES];
        int width = Math.min(items, 1 << args[SHIFT]);
        int lane = item & (width - 1);
        int slot = item >> args[SHIFT];
        int first = args[Args.GROUP] * args[TRELLISES];
        int count = Math.min(args[TRELLISES], args[Args.SEQUENCES] * args[MODELS] - first);
        int at = args[FIRST] + slot * floats(states, args[DIAGONALS]);
        if (slot < count) {
            if (pass == 1) {
                int t = args[FIRST_STEP] + round;
                int length = (int) tile[at + 1];
                int end = t < length ? states : Math.max(0, length + 1 - t);
                for (int j = lane; j < end; j += width) {
                    arrive(first + slot, at, j, t, length, args, tile, m);
                }
            } else if (pass == 0) {
                begin(first + slot, at, lane, width, args, tile, m);
                countSteps(first, item == 0 ? count : 0, args, m);
            } else {
                finish(first + slot, at, lane, width, args, tile, m);
            }
        }
    }

    private static int columns(int at, int[] args) {
        return at + 2 + (3 + args[DIAGONALS]) * args[STATES];
    }

    private static void begin(int trellis, int at, int lane, int width, int[] args, float[] tile, float[] m) {
        int size = (3 + args[DIAGONALS]) * args[STATES];
        Phases.copy(lane, width, m, args[Args.TABLE] + trellis % args[MODELS] * size, tile, at + 2, size);
        int saved = args[FIRST_STEP] > 0 ? 4 * args[STATES] : 0;
        Phases.copy(lane, width, m, args[SAVED] + trellis * saved, tile, columns(at, args), saved);
        if (lane == 0) {
            int bounds = args[Args.BOUNDS] + trellis / args[MODELS];
            tile[at] = m[bounds];
            tile[at + 1] = m[bounds + 1] - m[bounds];
        }
    }

    /**
     * All items of a group must reach every barrier, so the group takes as many steps as its longest sequence needs.
     */
    private static void countSteps(int first, int count, int[] args, float[] m) {
        int longest = 0;
        for (int trellis = first; trellis < first + count; trellis++) {
            int bounds = args[Args.BOUNDS] + trellis / args[MODELS];
            longest = Math.max(longest, (int) (m[bounds + 1] - m[bounds]));
            args[Args.ROUNDS + 1] = Math.min(args[END_STEP], longest + 1) - args[FIRST_STEP];
        }
    }

    /** Combines the ways into state j from the frame before, or after the last frame the ways into the end. */
    private static void arrive(int trellis, int at, int j, int t, int length, int[] args, float[] tile, float[] m) {
        int states = args[STATES];
        int model = at + 2;
        int lowest = Math.max(0, j - args[MAX_JUMP]);
        int count = Math.min(states, j - args[MAX_JUMP] + args[DIAGONALS]) - lowest;
        int source = columns(at, args) + 2 * (states * ((t + 1) & 1) + lowest);
        int weight = model + (3 + lowest - j + args[MAX_JUMP]) * states + j;
        count = t == length ? states : count;
        weight = t == length ? model + 2 * states : weight;
        int stride = t == length ? 1 : states;
        count = t == 0 ? 0 : count;

        // The best way so far is high + low + move. The first frame has only one, from the start.
        float high = t == 0 ? 0 : Elementary.LOG_ZERO;
        float low = 0;
        float start = tile[model + states + j];
        float move = t == 0 ? start : Elementary.LOG_ZERO;
        float sum = 1; // of e^(way - best way)
        int best = lowest;
        for (int i = 0; i < count; i++) {
            float otherHigh = tile[source + 2 * i];
            float otherLow = tile[source + 2 * i + 1];
            float otherMove = tile[weight + i * stride];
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
        int sweep = args[SWEEP];
        move += Elementary.logOfSum(sweep == VITERBI ? 1 : sum);

        int current = columns(at, args) + 2 * (states * (t & 1) + j);
        add(high, low, move, tile, current);
        if (t == length) {
            Pairs.set(m, args[Args.OUT] + 2 * trellis, tile[current], tile[current + 1]);
            tile[current] = (float) best; // the last state of the best path
        } else {
            int row = (int) tile[at] + (sweep == BETA ? length - 1 - t : t);
            int cell = row * states + j;
            if (sweep == BETA) {
                Pairs.set(m, args[LATTICE] + 2 * cell, tile[current], tile[current + 1]);
            }
            float score = m[args[Args.IN] + row * args[COLUMNS] + (int) tile[model + j]];
            add(tile[current], tile[current + 1], Math.max(score, Elementary.LOG_ZERO), tile, current);
            if (sweep == ALPHA) {
                Pairs.set(m, args[LATTICE] + 2 * cell, tile[current], tile[current + 1]);
            }
            if (sweep == VITERBI) {
                m[args[LATTICE] + cell] = (float) best;
            }
        }
    }

    /**
     * Stores {@code high + low + x} as a pair. An impossible score stays at the log of zero, and so cannot overflow.
     */
    private static void add(float high, float low, float x, float[] tile, int to) {
        float sum = high + x;
        float lost = Pairs.lost(high, x, sum) + low;
        float total = sum + lost;
        tile[to] = total < LEAST_SCORE ? Elementary.LOG_ZERO : total;
        tile[to + 1] = total < LEAST_SCORE ? 0 : lost - (total - sum);
    }

    private static void finish(int trellis, int at, int lane, int width, int[] args, float[] tile, float[] m) {
        int states = args[STATES];
        int length = (int) tile[at + 1];
        int saved = length >= args[END_STEP] ? 4 * states : 0;
        Phases.copy(lane, width, tile, columns(at, args), m, args[SAVED] + trellis * saved, saved);

        // One item follows the back pointers, in the launch that has taken the sequence's last step.
        int frames = length < args[END_STEP] ? length : 0;
        frames = length >= args[FIRST_STEP] ? frames : 0;
        frames = args[SWEEP] == VITERBI ? frames : 0;
        frames = lane == 0 ? frames : 0;
        int first = (int) tile[at];
        int state = (int) tile[columns(at, args) + 2 * states * (length & 1)];
        for (int row = first + frames - 1; row >= first; row--) {
            m[args[PATH] + row] = (float) state;
            state = (int) m[args[LATTICE] + row * states + state];
        }
    }
}
