package org.cepstra.vq;

import org.cepstra.kernels.Backend;
import org.cepstra.kernels.Batch;
import org.cepstra.kernels.Scratch;
import org.cepstra.vq.design.Lloyd;

/**
 * The algorithm of Linde, Buzo and Gray: start from the mean, split each codeword y into {@code y (1 + e)} and
 * {@code y (1 - e)}, refine by {@link KMeans}, and repeat. It draws no random numbers. If the size is not a power of
 * two, the last round splits the cells with the most distortion.
 */
public final class BinarySplit {
    public static final double USUAL_EPSILON = 0.02;

    private BinarySplit() {}

    /** Under squared Euclidean distance. */
    public static Codebook train(Batch vectors, int size, double epsilon, Backend backend) {
        return train(vectors, size, epsilon, Distance.l2(), backend);
    }

    /**
     * Designs a codebook.
     *
     * @param epsilon the e above, usually 0.01 to 0.05
     * @throws IllegalArgumentException if there are fewer vectors than codewords, or one is not finite
     */
    public static Codebook train(Batch vectors, int size, double epsilon, Distance distance, Backend backend) {
        Lloyd.checkSize(vectors.rows(), size);
        if (!(epsilon > 0 && epsilon < 1)) {
            throw new IllegalArgumentException("epsilon must be between 0 and 1, not " + epsilon);
        }
        Partition one = new Partition(vectors, new float[][] {vectors.row(0)}, distance, backend, new Scratch());
        return Lloyd.binarySplit(one, size, epsilon).codebook();
    }
}
