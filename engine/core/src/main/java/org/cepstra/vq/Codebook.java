package org.cepstra.vq;

import java.util.Arrays;
import org.cepstra.kernels.Backend;

/** An immutable set of codewords, as {@link KMeans} or {@link BinarySplit} designed it. */
public final class Codebook {
    private final float[][] codewords;
    private final double distortion;

    Codebook(float[][] codewords, double distortion) {
        this.codewords = codewords;
        this.distortion = distortion;
    }

    /** Returns the number of codewords. */
    public int size() {
        return codewords.length;
    }

    /**
     * Returns a copy of the codewords as [codeword][dimension], which is the form that {@link Backend#nearestCodeword}
     * takes.
     */
    public float[][] codewords() {
        return Arrays.stream(codewords).map(float[]::clone).toArray(float[][]::new);
    }

    /** Returns the mean distance from a training vector to its nearest codeword. */
    public double distortion() {
        return distortion;
    }

    /** Returns the number of bits needed to name one of the given number of choices. */
    static double bits(int choices) {
        return Math.log(choices) / Math.log(2);
    }
}
