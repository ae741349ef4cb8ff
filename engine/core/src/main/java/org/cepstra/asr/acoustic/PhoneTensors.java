package org.cepstra.asr.acoustic;

import com.google.gson.JsonArray;
import com.google.gson.JsonParser;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cepstra.asr.language.Bigram;
import org.cepstra.asr.language.Lexicon;
import org.cepstra.asr.model.MixtureTensors;
import org.cepstra.io.safetensors.Safetensors;
import org.cepstra.io.safetensors.Tensor;
import org.cepstra.kernels.GaussianMixture;
import org.cepstra.kernels.Sequences;

/** {@link PhoneModels} as the contents of a model file. docs/model-file.md gives their shapes. */
public final class PhoneTensors {
    private static final String PAIRS = "language.bigrams";

    private PhoneTensors() {}

    static Map<String, String> metadata(PhoneModels models) {
        JsonArray names = new JsonArray();
        models.units().all().forEach(unit -> names.add(unit.name()));
        return Map.of("units", names.toString(), "lexicon", models.lexicon().toString());
    }

    static Map<String, Tensor> tensors(PhoneModels models) {
        Map<String, Tensor> tensors = new HashMap<>();
        List<Unit> units = models.units().all();
        List<GaussianMixture> mixtures = models.units().mixtures();
        tensors.put(
                "units.states",
                Tensor.ofIntegers(
                        units.stream().mapToInt(unit -> unit.states().size()).toArray()));
        tensors.put(
                "states.gaussians",
                Tensor.ofIntegers(
                        mixtures.stream().mapToInt(GaussianMixture::components).toArray()));
        tensors.put(
                "states.stay",
                Tensor.ofDoubles(
                        units.stream()
                                .flatMap(unit -> unit.stays().stream())
                                .mapToDouble(Double::doubleValue)
                                .toArray(),
                        mixtures.size()));
        MixtureTensors.encode(tensors, "gaussians", mixtures, models.units().gaussians());
        Bigram language = models.language();
        tensors.put(
                "language.unigrams",
                Tensor.ofDoubles(
                        IntStream.range(0, language.size())
                                .mapToDouble(language::unigram)
                                .toArray(),
                        language.size()));
        tensors.put(
                "language.backoffs",
                Tensor.ofDoubles(
                        IntStream.range(0, language.size())
                                .mapToDouble(language::backoff)
                                .toArray(),
                        language.size()));
        if (!language.pairs().isEmpty()) {
            tensors.put(
                    PAIRS,
                    Tensor.ofDoubles(
                            language.pairs().stream()
                                    .flatMapToDouble(pair ->
                                            DoubleStream.of(pair.history(), pair.successor(), pair.logProbability()))
                                    .toArray(),
                            language.pairs().size(),
                            3));
        }
        SearchSettings search = models.search();
        tensors.put(
                "search",
                Tensor.ofDoubles(new double[] {search.order(), search.weight(), search.penalty(), search.beam()}, 4));
        return tensors;
    }

    /**
     * Reads the model of these words.
     *
     * @throws IllegalArgumentException if its parts do not fit together or hold impossible values
     */
    public static PhoneModels decode(Safetensors file, List<String> words, int dimension) {
        Units units = units(file, dimension);
        int size = words.size() + 1;
        double[] pairs = file.tensors().containsKey(PAIRS)
                ? file.tensor(PAIRS).doubles(file.tensor(PAIRS).extent(0), 3)
                : new double[0];
        Bigram language = new Bigram(
                Stream.concat(Stream.of(""), words.stream()).toList(),
                file.tensor("language.unigrams").doubles(size),
                file.tensor("language.backoffs").doubles(size),
                IntStream.range(0, pairs.length / 3)
                        .mapToObj(i -> new Bigram.Pair((int) pairs[3 * i], (int) pairs[3 * i + 1], pairs[3 * i + 2]))
                        .toList());
        double[] search = file.tensor("search").doubles(4);
        return new PhoneModels(
                units,
                Lexicon.decode(file.text("lexicon")).filtered((_, phones) -> units.canSay(phones)),
                language,
                new SearchSettings((int) search[0], search[1], search[2], search[3]));
    }

    private static Units units(Safetensors file, int dimension) {
        JsonArray names = JsonParser.parseString(file.text("units")).getAsJsonArray();
        Sequences states = Sequences.ofLengths(file.tensor("units.states").integers(names.size()));
        Sequences gaussians =
                Sequences.ofLengths(file.tensor("states.gaussians").integers(states.frames()));
        double[] stays = file.tensor("states.stay").doubles(states.frames());
        List<GaussianMixture> mixtures =
                MixtureTensors.decode(file, "gaussians", new int[] {gaussians.frames()}, dimension, gaussians::length);
        List<Unit> units = new ArrayList<>();
        for (int u = 0; u < names.size(); u++) {
            int end = states.start(u) + states.length(u);
            units.add(new Unit(
                    names.get(u).getAsString(),
                    mixtures.subList(states.start(u), end),
                    Arrays.stream(stays, states.start(u), end).boxed().toList()));
        }
        return new Units(units);
    }
}
