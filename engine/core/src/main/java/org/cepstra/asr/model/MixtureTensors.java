package org.cepstra.asr.model;

import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import org.cepstra.io.safetensors.Safetensors;
import org.cepstra.io.safetensors.Tensor;
import org.cepstra.kernels.GaussianMixture;

/** Stores Gaussian mixtures as three tensors of a model file: their weights, means and variances. */
public final class MixtureTensors {
    private MixtureTensors() {}

    /** Adds the three tensors, with names that begin with the prefix. The shape is that of the weights. */
    public static void encode(
            Map<String, Tensor> tensors, String prefix, List<GaussianMixture> mixtures, int... shape) {
        List<float[]> weights = new ArrayList<>();
        List<float[]> means = new ArrayList<>();
        List<float[]> variances = new ArrayList<>();
        for (GaussianMixture mixture : mixtures) {
            for (int m = 0; m < mixture.components(); m++) {
                weights.add(new float[] {mixture.weight(m)});
                means.add(mixture.mean(m));
                variances.add(mixture.variance(m));
            }
        }
        int[] vectors = append(shape, mixtures.getFirst().dimension());
        tensors.put(prefix + ".weights", Tensor.ofFloats(weights, shape));
        tensors.put(prefix + ".means", Tensor.ofFloats(means, vectors));
        tensors.put(prefix + ".variances", Tensor.ofFloats(variances, vectors));
    }

    /** Reads the mixtures back. {@code sizes} gives the number of Gaussians for each mixture's index. */
    public static List<GaussianMixture> decode(
            Safetensors file, String prefix, int[] shape, int dimension, IntUnaryOperator sizes) {
        FloatBuffer allWeights = file.tensor(prefix + ".weights").floats(shape);
        FloatBuffer allMeans = file.tensor(prefix + ".means").floats(append(shape, dimension));
        FloatBuffer allVariances = file.tensor(prefix + ".variances").floats(append(shape, dimension));
        List<GaussianMixture> mixtures = new ArrayList<>();
        while (allWeights.hasRemaining()) {
            float[] weights = new float[sizes.applyAsInt(mixtures.size())];
            float[][] means = new float[weights.length][dimension];
            float[][] variances = new float[weights.length][dimension];
            allWeights.get(weights);
            Stream.of(means).forEach(allMeans::get);
            Stream.of(variances).forEach(allVariances::get);
            mixtures.add(new GaussianMixture(weights, means, variances));
        }
        return mixtures;
    }

    private static int[] append(int[] shape, int extent) {
        int[] longer = Arrays.copyOf(shape, shape.length + 1);
        longer[shape.length] = extent;
        return longer;
    }
}
