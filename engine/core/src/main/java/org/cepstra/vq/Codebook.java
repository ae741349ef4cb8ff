package org.cepstra.vq;

import java.util.Arrays;
import org.cepstra.kernels.Backend;

/** Immutable codewords, and the mean distance from the training vectors to their nearest one. */
public final class Codebook {
    private final float[][] codewords;
    private final double distortion;

    Codebook(float[][] codewords, double distortion) {
        this.codewords = codewords;
        this.distortion = distortion;
    }

    public int size() {
        return codewords.length;
    }

    /** A copy [codeword][dimension], ready for {@link Backend#nearestCodeword}. */
    public float[][] codewords() {
        return Arrays.stream(codewords).map(float[]::clone).toArray(float[][]::new);
    }

    public double distortion() {
        return distortion;
    }

    /** The length of a code that chooses among so many. */
    static double bits(int choices) {
        return Math.log(choices) / Math.log(2);
    }
}
