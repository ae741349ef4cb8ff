package org.cepstra.vq;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.cepstra.hmm.stats.Weights;
import org.cepstra.kernels.Backend;
import org.cepstra.kernels.Batch;
import org.cepstra.kernels.Scratch;
import org.cepstra.vq.Partition.TrainingSet;
import org.cepstra.vq.design.Lloyd;

/**
 * Designs a codebook by k-means, which is Lloyd's algorithm. It repeats two steps until the distortion stops falling:
 *
 * <pre>
 * C_k = the vectors x whose nearest codeword is y_k
 * y_k = the centroid of C_k, which for squared Euclidean distance is the mean
 * </pre>
 *
 * <p>The result depends on the first codewords. The k-means++ start draws them from the training vectors one at a time,
 * each with a probability in proportion to its distance from the nearest codeword so far. If there are fewer distinct
 * vectors than codewords, some codewords are repeated.
 *
 * <p>Sources: S. P. Lloyd, "Least squares quantization in PCM", IEEE Transactions on Information Theory 28(2), 1982;
 * D. Arthur and S. Vassilvitskii, "k-means++: the advantages of careful seeding", SODA 2007.
 */
public final class KMeans {

    private KMeans() {}

    /**
     * Designs a codebook of {@code size} codewords from vectors [vector][dimension], under squared Euclidean distance.
     */
    public static Codebook train(Batch vectors, int size, long seed, Backend backend) {
        return train(vectors, size, seed, Distance.l2(), backend);
    }

    /**
     * Designs a codebook of {@code size} codewords from vectors [vector][dimension], with the k-means++ start.
     *
     * @throws IllegalArgumentException if there are fewer vectors than codewords, or a vector is not finite
     */
    public static Codebook train(Batch vectors, int size, long seed, Distance distance, Backend backend) {
        Lloyd.checkSize(vectors.rows(), size);
        Random random = new Random(seed); // its sequence is specified, so a seed means the same on every JDK
        TrainingSet training = new TrainingSet(vectors, distance, backend, new Scratch());
        float[][] codewords = new float[size][];
        double[] nearest = new double[vectors.rows()];
        Arrays.fill(nearest, Double.POSITIVE_INFINITY);
        int drawn = random.nextInt(vectors.rows());
        for (int k = 0; k < size; k++) {
            codewords[k] = vectors.row(drawn);
            float[] distances = training.partition(codewords[k]).distances();
            for (int row = 0; row < nearest.length; row++) {
                nearest[row] = Math.min(nearest[row], distances[row]);
            }
            drawn = Weights.draw(nearest, random);
        }
        return Lloyd.refine(training.partition(codewords), Lloyd.MOST_ITERATIONS)
                .codebook();
    }

    /**
     * Returns a codebook of {@code size} training vectors, drawn at random without replacement. This is the cheapest
     * design, and can be a start for {@link #improve}.
     */
    public static Codebook random(Batch vectors, int size, long seed, Distance distance, Backend backend) {
        Lloyd.checkSize(vectors.rows(), size);
        Random random = new Random(seed);
        int[] rows = IntStream.range(0, vectors.rows()).toArray();
        float[][] codewords = new float[size][];
        for (int k = 0; k < size; k++) {
            int drawn = k + random.nextInt(rows.length - k);
            codewords[k] = vectors.row(rows[drawn]);
            rows[drawn] = rows[k];
        }
        return new TrainingSet(vectors, distance, backend, new Scratch())
                .partition(codewords)
                .codebook();
    }

    /**
     * Runs exactly {@code iterations} iterations of Lloyd's algorithm, from the codewords {@code start}
     * [codeword][dimension].
     */
    public static Codebook improve(Batch vectors, float[][] start, int iterations, Distance distance, Backend backend) {
        TrainingSet training = new TrainingSet(vectors, distance, backend, new Scratch());
        Partition partition = training.partition(Rows.toArrays(Rows.of(start)));
        for (int iteration = 0; iteration < iterations; iteration++) {
            partition = partition.under(partition.centroids());
        }
        return partition.codebook();
    }
}
