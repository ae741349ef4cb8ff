package org.cepstra.vq;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.cepstra.kernels.Backend;
import org.cepstra.kernels.Batch;
import org.cepstra.kernels.Scratch;

/**
 * The algorithm of Linde, Buzo and Gray: start from the mean, split each codeword y into {@code y (1 + e)} and
 * {@code y (1 - e)}, refine by {@link KMeans}, and repeat. It draws no random numbers. If the size is not a power of
 * two, the last round splits the cells with the most distortion.
 */
public final class BinarySplit {
    public static final double USUAL_EPSILON = 0.02;

    /** After a split that is not the last, since the next will move the codewords again. */
    private static final int INTERIM_ITERATIONS = 15;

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
        KMeans.checkSize(vectors, size);
        if (!(epsilon > 0 && epsilon < 1)) {
            throw new IllegalArgumentException("epsilon must be between 0 and 1, not " + epsilon);
        }
        Partition partition = KMeans.refine(
                new Partition(vectors, new float[][] {vectors.row(0)}, distance, backend, new Scratch()), 1);
        while (partition.codebook().size() < size) {
            float[][] children = split(partition, size, epsilon);
            partition = KMeans.refine(
                    partition.under(children), children.length == size ? KMeans.MOST_ITERATIONS : INTERIM_ITERATIONS);
        }
        return partition.codebook();
    }

    private static float[][] split(Partition partition, int size, double epsilon) {
        float[][] parents = partition.codebook().codewords();
        double[] distortions = partition.cellDistortions();
        List<Integer> worstFirst = IntStream.range(0, parents.length)
                .boxed()
                .sorted(Comparator.comparingDouble(cell -> -distortions[cell]))
                .toList();
        float[][] children = Arrays.copyOf(parents, Math.min(size, 2 * parents.length));
        for (int k = parents.length; k < children.length; k++) {
            int parent = worstFirst.get(k - parents.length);
            float[][] pair = pair(parents[parent], epsilon);
            children[parent] = pair[0];
            children[k] = pair[1];
        }
        return children;
    }

    static float[][] pair(float[] codeword, double epsilon) {
        return new float[][] {scaled(codeword, 1 - epsilon), scaled(codeword, 1 + epsilon)};
    }

    private static float[] scaled(float[] codeword, double factor) {
        float[] scaled = new float[codeword.length];
        for (int d = 0; d < scaled.length; d++) {
            scaled[d] = (float) (codeword[d] * factor);
        }
        return scaled;
    }
}
