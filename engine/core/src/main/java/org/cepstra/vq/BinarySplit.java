package org.cepstra.vq;

import org.cepstra.kernels.Backend;
import org.cepstra.kernels.Batch;
import org.cepstra.kernels.Scratch;
import org.cepstra.vq.Partition.TrainingSet;
import org.cepstra.vq.design.Lloyd;

/**
 * Designs a codebook by the binary split, also called the LBG algorithm. It uses no random numbers.
 *
 * <ol>
 * <li>Begin with one codeword, the centroid of all the training vectors.
 * <li>Split each codeword y into {@code y (1 - e)} and {@code y (1 + e)}.
 * <li>Refine the codewords by Lloyd's algorithm, as {@link KMeans} does.
 * <li>Repeat from step 2 until the codebook has the wanted size.
 * </ol>
 *
 * <p>If the size is not a power of two, the last round splits only the cells with the most distortion.
 *
 * <p>Source: Y. Linde, A. Buzo and R. M. Gray, "An algorithm for vector quantizer design", IEEE Transactions on
 * Communications 28(1), 1980.
 */
public final class BinarySplit {
    /** The customary splitting parameter e. */
    public static final double USUAL_EPSILON = 0.02;

    private BinarySplit() {}

    /**
     * Designs a codebook of {@code size} codewords from vectors [vector][dimension], under squared Euclidean distance.
     */
    public static Codebook train(Batch vectors, int size, double epsilon, Backend backend) {
        return train(vectors, size, epsilon, Distance.l2(), backend);
    }

    /**
     * Designs a codebook of {@code size} codewords from vectors [vector][dimension].
     *
     * @param epsilon the splitting parameter e, usually 0.01 to 0.05
     * @throws IllegalArgumentException if there are fewer vectors than codewords, or a vector is not finite
     */
    public static Codebook train(Batch vectors, int size, double epsilon, Distance distance, Backend backend) {
        Lloyd.checkSize(vectors.rows(), size);
        if (!(epsilon > 0 && epsilon < 1)) {
            throw new IllegalArgumentException("epsilon must be between 0 and 1, not " + epsilon);
        }
        Partition one = new TrainingSet(vectors, distance, backend, new Scratch()).partition(vectors.row(0));
        return Lloyd.binarySplit(one, size, epsilon).codebook();
    }
}
