package org.cepstra.kernels;

/** Cuts the rows of a batch into consecutive sequences, each of at least one frame. Immutable. */
public final class Sequences {
    private final int[] bounds;

    private Sequences(int[] bounds) {
        this.bounds = bounds;
    }

    public static Sequences ofLengths(int... lengths) {
        int[] bounds = new int[lengths.length + 1];
        for (int s = 0; s < lengths.length; s++) {
            if (lengths[s] < 1 || lengths[s] > Integer.MAX_VALUE - bounds[s]) {
                throw new IllegalArgumentException("sequence " + s + " cannot have " + lengths[s] + " frames");
            }
            bounds[s + 1] = bounds[s] + lengths[s];
        }
        return new Sequences(bounds);
    }

    public int count() {
        return bounds.length - 1;
    }

    /** The row of a sequence's first frame. */
    public int start(int sequence) {
        return bounds[sequence];
    }

    public int length(int sequence) {
        return bounds[sequence + 1] - bounds[sequence];
    }

    /** Frames in all sequences together. */
    public int frames() {
        return bounds[bounds.length - 1];
    }
}
