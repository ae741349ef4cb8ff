package org.cepstra.gmmhmm;

import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cepstra.kernels.GaussianMixture;
import org.cepstra.kernels.Transitions;
import org.cepstra.safetensors.Safetensors;
import org.cepstra.safetensors.Tensor;

/** {@link WordModels} as the tensors of a model file. docs/model-file.md gives their shapes. */
public final class WordTensors {
    private WordTensors() {}

    public static Map<String, Tensor> encode(WordModels models) {
        int words = models.words().size();
        int all = models.states() + 2;
        double[] start = new double[words * all];
        double[] moves = new double[words * all * 2];
        double[] end = new double[words * all];
        List<GaussianMixture> mixtures = new ArrayList<>();
        for (int w = 0; w < words; w++) {
            Transitions transitions = models.words().get(w).transitions();
            for (int j = 0; j < all; j++) {
                int i = w * all + j;
                start[i] = transitions.start(j);
                moves[2 * i] = transitions.move(j, j);
                moves[2 * i + 1] = transitions.move(j, j + 1);
                end[i] = transitions.end(j);
            }
            mixtures.addAll(models.words().get(w).states());
        }
        Map<String, Tensor> tensors = new HashMap<>();
        tensors.put("transitions.start", Tensor.ofDoubles(start, words, all));
        tensors.put("transitions.moves", Tensor.ofDoubles(moves, words, all, 2));
        tensors.put("transitions.end", Tensor.ofDoubles(end, words, all));
        encode(tensors, "words", mixtures, words, models.states(), models.mixtures());
        encode(tensors, "silence", List.of(models.silence()), models.silence().components());
        return tensors;
    }

    private static void encode(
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

    /**
     * Reads the models of the given number of words.
     *
     * @throws IllegalArgumentException if the tensors do not fit together or hold impossible values
     */
    public static WordModels decode(Safetensors file, int words, int dimension) {
        int[] shape = file.tensor("words.weights").shape();
        int[] silenceShape = file.tensor("silence.weights").shape();
        if (shape.length != 3 || shape[0] != words || silenceShape.length != 1) {
            throw new IllegalArgumentException("its tensors do not match its labels");
        }
        int states = shape[1];
        int all = states + 2;
        List<GaussianMixture> mixtures = decode(file, "words", shape, dimension);
        double[] start = file.tensor("transitions.start").doubles(words, all);
        double[] moves = file.tensor("transitions.moves").doubles(words, all, 2);
        double[] end = file.tensor("transitions.end").doubles(words, all);
        List<WordModels.Word> models = new ArrayList<>();
        for (int w = 0; w < words; w++) {
            int first = w * all;
            Transitions transitions = Transitions.banded(
                    Arrays.copyOfRange(start, first, first + all),
                    0,
                    1,
                    (from, to) -> moves[2 * (first + from) + to - from],
                    Arrays.copyOfRange(end, first, first + all));
            models.add(new WordModels.Word(transitions, mixtures.subList(w * states, (w + 1) * states)));
        }
        return new WordModels(
                models, decode(file, "silence", silenceShape, dimension).getFirst());
    }

    private static List<GaussianMixture> decode(Safetensors file, String prefix, int[] shape, int dimension) {
        FloatBuffer allWeights = file.tensor(prefix + ".weights").floats(shape);
        FloatBuffer allMeans = file.tensor(prefix + ".means").floats(append(shape, dimension));
        FloatBuffer allVariances = file.tensor(prefix + ".variances").floats(append(shape, dimension));
        int components = shape[shape.length - 1];
        float[] weights = new float[components];
        float[][] means = new float[components][dimension];
        float[][] variances = new float[components][dimension];
        List<GaussianMixture> mixtures = new ArrayList<>();
        while (allWeights.hasRemaining()) {
            allWeights.get(weights);
            for (int m = 0; m < components; m++) {
                allMeans.get(means[m]);
                allVariances.get(variances[m]);
            }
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
