package org.cepstra.asr.isolated;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cepstra.asr.model.MixtureTensors;
import org.cepstra.io.safetensors.Safetensors;
import org.cepstra.io.safetensors.Tensor;
import org.cepstra.kernels.GaussianMixture;
import org.cepstra.kernels.Transitions;

/** Stores {@link WordModels} in a model file, and reads them back. docs/model-file.md gives the tensors' shapes. */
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
        MixtureTensors.encode(tensors, "words", mixtures, words, models.states(), models.mixtures());
        MixtureTensors.encode(
                tensors, "silence", List.of(models.silence()), models.silence().components());
        return tensors;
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
        List<GaussianMixture> mixtures = MixtureTensors.decode(file, "words", shape, dimension, _ -> shape[2]);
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
                models,
                MixtureTensors.decode(file, "silence", silenceShape, dimension, _ -> silenceShape[0])
                        .getFirst());
    }
}
