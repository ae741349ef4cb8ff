package org.cepstra.bench;

import java.util.List;
import java.util.stream.IntStream;
import org.cepstra.kernels.Backend;
import org.cepstra.kernels.Batch;
import org.cepstra.vq.Distance;
import org.cepstra.vq.KMeans;

/**
 * Runs ten Lloyd iterations on 100,000 vectors of 39 values. Every side starts from the same 256 codewords. The answer
 * is the final distortion.
 */
final class KMeansWorkload implements Workload {
    private static final int VECTORS = 100_000;
    private static final int DIMENSION = 39;
    private static final int CODEWORDS = 256;
    private static final int ITERATIONS = 10;

    @Override
    public Description description() {
        return new Description("kmeans", "vector and iteration");
    }

    @Override
    public int items() {
        return VECTORS * ITERATIONS;
    }

    @Override
    public double flopsPerItem() {
        return 2.0 * CODEWORDS * DIMENSION;
    }

    /** Returns noise scattered around 64 centres, so that there are clusters to find. */
    private static Batch vectors() {
        float[] values = Data.noise(VECTORS * DIMENSION);
        float[] centres = Data.noise(64 * DIMENSION);
        for (int i = 0; i < values.length; i++) {
            values[i] += centres[i % centres.length];
        }
        return Batch.of(values, DIMENSION);
    }

    @Override
    public Job on(Backend backend) {
        Batch vectors = vectors();
        float[][] start = IntStream.range(0, CODEWORDS).mapToObj(vectors::row).toArray(float[][]::new);
        double[] distortion = new double[1];
        return new Job(
                () -> distortion[0] = KMeans.improve(vectors, start, ITERATIONS, Distance.l2(), backend)
                        .distortion(),
                distortion::clone);
    }

    @Override
    public List<Peer> peers() {
        return List.of(new Peer.InPython("faiss", 2, "faiss_kmeans", folder -> {
            Data.write(folder.resolve("shape"), DIMENSION, CODEWORDS, ITERATIONS);
            Data.write(folder.resolve("vectors"), Data.doubles(vectors().data()));
        }));
    }

    /** The distortions must agree within 0.1%. */
    @Override
    public double disagreement(double[] expected, double[] actual) {
        return Data.worstError(expected, actual) / 1e-3;
    }
}
