package org.cepstra.vq;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.cepstra.kernels.Backend;
import org.cepstra.kernels.Batch;
import org.cepstra.kernels.Scratch;

/**
 * Lloyd's algorithm: assign each vector to its nearest codeword, move each codeword to its cell's centroid, and repeat
 * until the distortion stops falling. With fewer distinct vectors than codewords, some codewords repeat.
 */
public final class KMeans {
    static final int MOST_ITERATIONS = 100;
    private static final double LEAST_RELATIVE_GAIN = 1e-4;
    private static final int ADVISED_VECTORS_PER_CODEWORD = 10;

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
        checkSize(vectors, size);
        Random random = new Random(seed); // its sequence is specified, so a seed means the same on every JDK
        Scratch scratch = new Scratch();
        float[][] codewords = new float[size][];
        double[] nearest = new double[vectors.rows()];
        Arrays.fill(nearest, Double.POSITIVE_INFINITY);
        int drawn = random.nextInt(vectors.rows());
        for (int k = 0; k < size; k++) {
            codewords[k] = vectors.row(drawn);
            Partition latest = new Partition(vectors, new float[][] {codewords[k]}, distance, backend, scratch);
            double total = 0;
            for (int row = 0; row < nearest.length; row++) {
                nearest[row] = Math.min(nearest[row], latest.distance(row));
                total += nearest[row];
            }
            double left = random.nextDouble() * total;
            for (drawn = 0; drawn < nearest.length - 1 && left >= nearest[drawn]; drawn++) {
                left -= nearest[drawn];
            }
        }
        return refine(new Partition(vectors, codewords, distance, backend, scratch), MOST_ITERATIONS)
                .codebook();
    }

    /** A codebook of different rows drawn at random: the cheapest design, and a start for {@link #improve}. */
    public static Codebook random(Batch vectors, int size, long seed, Distance distance, Backend backend) {
        checkSize(vectors, size);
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

    static Partition refine(Partition start, int mostIterations) {
        Partition partition = start;
        double distortion = partition.codebook().distortion();
        for (int iteration = 0; iteration < mostIterations; iteration++) {
            partition = partition.under(partition.centroids());
            double before = distortion;
            distortion = partition.codebook().distortion();
            if (before - distortion <= LEAST_RELATIVE_GAIN * before) {
                break;
            }
        }
        return partition;
    }

    static void checkSize(Batch vectors, int size) {
        if (size < 1 || size > vectors.rows()) {
            throw new IllegalArgumentException(
                    "cannot design " + size + " codewords from " + vectors.rows() + " vectors");
        }
        if (vectors.rows() / size < ADVISED_VECTORS_PER_CODEWORD) {
            System.getLogger(KMeans.class.getName())
                    .log(
                            System.Logger.Level.WARNING,
                            "{0} vectors are too few for {1} codewords; have 10 or more for each",
                            vectors.rows(),
                            size);
        }
    }
}
