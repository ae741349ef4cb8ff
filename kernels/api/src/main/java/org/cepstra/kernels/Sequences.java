package org.cepstra.kernels;

/** An immutable division of a batch's rows into consecutive sequences, each of at least one frame. */
public final class Sequences {
    private final int[] bounds;

    private Sequences(int[] bounds) {
        this.bounds = bounds;
    }

    /** Returns consecutive sequences of these lengths, in frames. */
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

    /** Returns the number of sequences. */
    public int count() {
        return bounds.length - 1;
    }

    /** Returns the row of the batch that holds a sequence's first frame. */
    public int start(int sequence) {
        return bounds[sequence];
    }

    /** Returns the number of frames in a sequence. */
    public int length(int sequence) {
        return bounds[sequence + 1] - bounds[sequence];
    }

    /** Returns the number of frames in all the sequences together. */
    public int frames() {
        return bounds[bounds.length - 1];
    }
}
