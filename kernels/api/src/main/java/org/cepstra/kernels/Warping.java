package org.cepstra.kernels;

/**
 * Which paths dynamic time warping may take through a query of N frames and a template of M.
 *
 * @param band how far a path may stray from the line between the two corners, in frames of the shorter sequence. The
 *     line slants with the lengths, so a path always exists.
 * @param freeEnds the frames that a path may leave out at either end of the template
 */
public record Warping(int band, int freeEnds) {
    /** Any path from corner to corner. */
    public static final Warping UNLIMITED = new Warping(Integer.MAX_VALUE, 0);

    /** Requires a band of at least 1. */
    public Warping {
        if (band < 1 || freeEnds < 0) {
            throw new IllegalArgumentException("warping needs a band of at least 1 and free ends of at least 0");
        }
    }

    /**
     * The first template frame that query frame i may meet: the band is {@code |i (M-1) - j (N-1)| <= band max(N-1,
     * M-1)}.
     */
    public int first(int i, int n, int m) {
        return n == 1 ? 0 : (int) Math.max(0, Math.ceilDiv((long) i * (m - 1) - reach(n, m), n - 1));
    }

    /** The last one. */
    public int last(int i, int n, int m) {
        return n == 1 ? m - 1 : (int) Math.min(m - 1, ((long) i * (m - 1) + reach(n, m)) / (n - 1));
    }

    private long reach(int n, int m) {
        return (long) band * (Math.max(n, m) - 1);
    }
}
