package org.cepstra.device.items;

/**
 * The sums of Baum-Welch training, from the lattices that {@link TrellisColumn} left in global memory:
 *
 * <pre>
 * gamma_t(j) = alpha_t(j) beta_t(j) / P(O)                           the posterior of state j at frame t
 * share_t(g) = gamma_t(j) w_g N_g(o_t) / b_j(o_t)                    the posterior of its Gaussian g
 * xi_t(i, j) = alpha_t(i) a_ij b_j(o_t+1) beta_t+1(j) / P(O)         the posterior of the move from i to j
 * </pre>
 *
 * Each Gaussian gets the sums of {@code share}, {@code share (o - mean)} and {@code share (o - mean)^2}. Taking them
 * about the present mean keeps the variance from cancelling in single precision.
 *
 * <p>Atomic additions would add in an order that changes from run to run. Here a work group adds up one tile of frames
 * in order, and a second kernel, {@link #addTiles}, adds up the tiles in order.
 *
 * <p><b>Tile and phases.</b> Each phase fills the tile for the next:
 *
 * <pre>
 * 0  POINTS  [frame][dimension];  PLACES [frame][ln P(O) high, low, is first, is last]
 * 1  GAMMAS  [frame][state]
 * 2  SHARES  [frame][Gaussian]
 * 3  writes  [Gaussian][count, sums, sums of squares], then [state][start, end, moves by jump]
 * </pre>
 *
 * The table holds each Gaussian's state, then the means [Gaussian][dimension], then ln a as [from][jump].
 */
public final class StatisticsTile {
    /** The frames in a tile. */
    public static final int FRAMES = Args.OWN;

    public static final int DIMENSION = Args.OWN + 1;
    public static final int GAUSSIANS = Args.OWN + 2;
    public static final int STATES = Args.OWN + 3;
    public static final int JUMPS = Args.OWN + 4;

    /** The number of jumps that lead to a lower state. */
    public static final int BACK_JUMPS = Args.OWN + 5;

    // Addresses in global memory: ln b [frame][state], ln w N [frame][Gaussian], both lattices, and ln P(O).
    public static final int SCORES = Args.OWN + 6;
    public static final int DENSITIES = Args.OWN + 7;
    public static final int ALPHA = Args.OWN + 8;
    public static final int BETA = Args.OWN + 9;
    public static final int TOTALS = Args.OWN + 10;

    /** The number of sums that one tile writes. */
    public static final int SUMS = Args.OWN + 11;

    // Addresses in the tile.
    public static final int POINTS = Args.OWN + 12;
    public static final int PLACES = Args.OWN + 13;
    public static final int GAMMAS = Args.OWN + 14;
    public static final int SHARES = Args.OWN + 15;

    private StatisticsTile() {}

    static void run(int phase, int item, int items, int[] args, float[] tile, float[] m) {
        int first = args[Args.GROUP] * args[FRAMES];
        int frames = Math.min(args[FRAMES], args[Args.ROWS] - first);
        if (phase == 0) {
            int dimension = args[DIMENSION];
            Phases.copy(item, items, m, args[Args.IN] + first * dimension, tile, args[POINTS], frames * dimension);
            for (int frame = item; frame < frames; frame += items) {
                locate(first + frame, args[PLACES] + 4 * frame, args, tile, m);
            }
        } else if (phase == 1) {
            for (int i = item; i < frames * args[STATES]; i += items) {
                int cell = first * args[STATES] + i;
                int place = args[PLACES] + 4 * (i / args[STATES]);
                tile[args[GAMMAS] + i] = posterior(cell, cell, 0, 0, place, args, tile, m);
            }
        } else if (phase == 2) {
            shares(first, frames, item, items, args, tile, m);
        } else {
            addGaussians(frames, item, items, args, tile, m);
            addTransitions(first, frames, item, items, args, tile, m);
        }
    }

    /** Finds a row's sequence by bisection. An impossible sequence gets a huge total, which makes its shares zero. */
    private static void locate(int row, int place, int[] args, float[] tile, float[] m) {
        int bounds = args[Args.BOUNDS];
        int sequence = 0;
        for (int count = args[Args.SEQUENCES]; count > 1; count -= count >> 1) {
            int middle = sequence + (count >> 1);
            sequence = (int) m[bounds + middle] <= row ? middle : sequence;
        }
        float total = m[args[TOTALS] + 2 * sequence];
        tile[place] = total < TrellisColumn.LEAST_SCORE ? -Elementary.LOG_ZERO : total;
        tile[place + 1] = m[args[TOTALS] + 2 * sequence + 1];
        tile[place + 2] = (int) m[bounds + sequence] == row ? 1f : 0f;
        tile[place + 3] = (int) m[bounds + sequence + 1] == row + 1 ? 1f : 0f;
    }

    /**
     * Returns {@code exp(alpha + score + move + beta - ln P(O))}. The large terms cancel before the small are added.
     */
    private static float posterior(
            int alphaCell, int betaCell, float score, float move, int place, int[] args, float[] tile, float[] m) {
        int alpha = args[ALPHA] + 2 * alphaCell;
        int beta = args[BETA] + 2 * betaCell;
        float sum = m[alpha] + m[beta];
        float small = Pairs.lost(m[alpha], m[beta], sum) + (m[alpha + 1] + m[beta + 1] - tile[place + 1]);
        return exp((sum - tile[place] + score) + (small + move));
    }

    /** The exponential of a log-probability. Squaring doubles the range of {@link Elementary#decay}. */
    private static float exp(float log) {
        float root = Elementary.decay(log > 0 ? 0 : -0.5f * log);
        return root * root;
    }

    private static void shares(int first, int frames, int item, int items, int[] args, float[] tile, float[] m) {
        int gaussians = args[GAUSSIANS];
        for (int i = item; i < frames * gaussians; i += items) {
            int frame = i / gaussians;
            int cell = frame * args[STATES] + (int) m[args[Args.TABLE] + i - frame * gaussians];
            float log = m[args[DENSITIES] + first * gaussians + i] - m[args[SCORES] + first * args[STATES] + cell];
            tile[args[SHARES] + i] = tile[args[GAMMAS] + cell] * exp(log);
        }
    }

    /** A work item takes one dimension of one Gaussian, and keeps its three sums in registers. */
    private static void addGaussians(int frames, int item, int items, int[] args, float[] tile, float[] m) {
        int dimension = args[DIMENSION];
        int gaussians = args[GAUSSIANS];
        for (int i = item; i < gaussians * dimension; i += items) {
            int g = i / dimension;
            int d = i - g * dimension;
            int shares = args[SHARES] + g;
            int points = args[POINTS] + d;
            float mean = m[args[Args.TABLE] + gaussians + i];
            float count = 0;
            float sum = 0;
            float squares = 0;
            for (int frame = 0; frame < frames; frame++) {
                float share = tile[shares + frame * gaussians];
                float difference = tile[points + frame * dimension] - mean;
                difference = share > 0 ? difference : 0; // an impossible frame may not be finite
                count += share;
                sum += share * difference;
                squares += share * difference * difference;
            }
            int out = args[Args.OUT] + args[Args.GROUP] * args[SUMS] + g * (1 + 2 * dimension);
            m[out + 1 + d] = sum;
            m[out + 1 + dimension + d] = squares;
            if (d == 0) {
                m[out] = count;
            }
        }
    }

    /** A work item takes the starts, the ends or one jump of one state. */
    private static void addTransitions(
            int first, int frames, int item, int items, int[] args, float[] tile, float[] m) {
        int states = args[STATES];
        int kinds = 2 + args[JUMPS];
        int moves = args[Args.TABLE] + args[GAUSSIANS] * (1 + args[DIMENSION]);
        int out = args[Args.OUT] + (args[Args.GROUP] + 1) * args[SUMS] - states * kinds;
        for (int i = item; i < states * kinds; i += items) {
            int from = i / kinds;
            int kind = i - from * kinds;
            float sum = 0;
            if (kind < 2) {
                for (int frame = 0; frame < frames; frame++) {
                    sum += tile[args[PLACES] + 4 * frame + 2 + kind] * tile[args[GAMMAS] + frame * states + from];
                }
                m[out + i] = sum;
            } else {
                // A jump out of the chain has the log of zero for its move, so any state may stand in for its target.
                int to = Math.max(0, Math.min(states - 1, from + kind - 2 - args[BACK_JUMPS]));
                float move = m[moves + from * args[JUMPS] + kind - 2];
                for (int frame = 0; frame < frames; frame++) {
                    int place = args[PLACES] + 4 * frame;
                    int cell = (first + frame) * states;
                    if ((1 - tile[place + 3]) * tile[args[GAMMAS] + frame * states + from] > 0) {
                        float score = m[args[SCORES] + cell + states + to];
                        sum += posterior(cell + from, cell + states + to, score, move, place, args, tile, m);
                    }
                }
                m[out + i] = sum;
            }
        }
    }

    /** The second kernel. A work item adds up one sum over all the tiles, which are the rows of its input. */
    static void addTiles(int sum, int[] args, float[] m) {
        int sums = args[SUMS];
        if (sum < sums) {
            float high = 0;
            float low = 0;
            for (int row = 0; row < args[Args.ROWS]; row++) {
                float term = m[args[Args.IN] + row * sums + sum];
                float next = high + term;
                low += Pairs.lost(high, term, next);
                high = next;
            }
            Pairs.set(m, args[Args.OUT] + 2 * sum, high, low);
        }
    }
}
