package org.cepstra.vq;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.cepstra.hmm.stats.Weights;
import org.cepstra.kernels.Backend;
import org.cepstra.kernels.Batch;
import org.cepstra.kernels.Scratch;
import org.cepstra.vq.design.Lloyd;

/**
 * Lloyd's algorithm: assign each vector to its nearest codeword, move each codeword to its cell's centroid, and repeat
 * until the distortion stops falling. With fewer distinct vectors than codewords, some codewords repeat.
 */
public final class KMeans {

    private KMeans() {}

    /** Under squared Euclidean distance. */
    public static Codebook train(Batch vectors, int size, long seed, Backend backend) {
        return train(vectors, size, seed, Distance.l2(), backend);
    }

    /**
     * Designs a codebook from the k-means++ start, which draws each codeword from the vectors with a probability in
     * proportion to their distance from the codewords so far.
     *
     * @throws IllegalArgumentException if there are fewer vectors than codewords, or one is not finite
     */
    public static Codebook train(Batch vectors, int size, long seed, Distance distance, Backend backend) {
        Lloyd.checkSize(vectors.rows(), size);
        Random random = new Random(seed); // its sequence is specified, so a seed means the same on every JDK
        Scratch scratch = new Scratch();
        float[][] codewords = new float[size][];
        double[] nearest = new double[vectors.rows()];
        Arrays.fill(nearest, Double.POSITIVE_INFINITY);
        int drawn = random.nextInt(vectors.rows());
        for (int k = 0; k < size; k++) {
            codewords[k] = vectors.row(drawn);
            Partition latest = new Partition(vectors, new float[][] {codewords[k]}, distance, backend, scratch);

            for (int row = 0; row < nearest.length; row++) {
                nearest[row] = Math.min(nearest[row], latest.distance(row));
            }
            drawn = Weights.draw(nearest, random);
        }
        return Lloyd.refine(new Partition(vectors, codewords, distance, backend, scratch), Lloyd.MOST_ITERATIONS)
                .codebook();
    }

    /** A codebook of different rows drawn at random: the cheapest design, and a start for {@link #improve}. */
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
        return new Partition(vectors, codewords, distance, backend, new Scratch()).codebook();
    }

    /** Exactly that many of Lloyd's iterations from some codewords. */
    public static Codebook improve(Batch vectors, float[][] start, int iterations, Distance distance, Backend backend) {
        Partition partition = new Partition(vectors, Rows.toArrays(Rows.of(start)), distance, backend, new Scratch());
        for (int iteration = 0; iteration < iterations; iteration++) {
            partition = partition.under(partition.centroids());
        }
        return partition.codebook();
    }
}
