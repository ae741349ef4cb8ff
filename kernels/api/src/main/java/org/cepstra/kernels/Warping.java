package org.cepstra.kernels;

/**
 * Limits the paths that dynamic time warping may take through a query of N frames and a template of M frames.
 *
 * @param band how far a path may stray from the straight line between the first and the last pair of frames, in frames
 *     of the shorter sequence. The line's slope follows the two lengths, so a path always exists.
 * @param freeEnds how many frames a path may leave out at each end of the template
 */
public record Warping(int band, int freeEnds) {
    /** Allows every path from the first pair of frames to the last. */
    public static final Warping UNLIMITED = new Warping(Integer.MAX_VALUE, 0);

    /** Checks that the band is at least 1 and that {@code freeEnds} is not negative. */
    public Warping {
        if (band < 1 || freeEnds < 0) {
            throw new IllegalArgumentException("warping needs a band of at least 1 and free ends of at least 0");
        }
    }

    /**
     * Returns the first template frame j that query frame i may be matched with, for a query of n frames and a template
     * of m. The band holds the pairs with {@code |i (m-1) - j (n-1)| <= band max(n-1, m-1)}.
     */
    public int first(int i, int n, int m) {
        return n == 1 ? 0 : (int) Math.max(0, Math.ceilDiv((long) i * (m - 1) - reach(n, m), n - 1));
    }

    /** Returns the last template frame that query frame i may be matched with; see {@link #first}. */
    public int last(int i, int n, int m) {
        return n == 1 ? m - 1 : (int) Math.min(m - 1, ((long) i * (m - 1) + reach(n, m)) / (n - 1));
    }

    private long reach(int n, int m) {
        return (long) band * (Math.max(n, m) - 1);
    }
}
