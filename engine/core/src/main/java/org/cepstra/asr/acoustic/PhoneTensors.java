package org.cepstra.asr.acoustic;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import java.util.ArrayList;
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

/** Stores {@link PhoneModels} in a model file, and reads them back. docs/model-file.md gives the tensors' shapes. */
public final class PhoneTensors {
    private static final String PAIRS = "language.bigrams";

    private PhoneTensors() {}

    static Map<String, String> metadata(PhoneModels models) {
        JsonArray names = new JsonArray();
        models.acoustic()
                .context()
                .units()
                .forEach(unit -> names.add(unit.context().toString()));
        return Map.of("units", names.toString(), "lexicon", models.lexicon().toString());
    }

    static Map<String, Tensor> tensors(PhoneModels models) {
        Map<String, Tensor> tensors = new HashMap<>();
        AcousticModel<TriphoneTable> acoustic = models.acoustic();
        List<GaussianMixture> mixtures = acoustic.densities();
        putIntegers(tensors, "units.states", acoustic.context().units().stream().mapToInt(TriphoneTable.Unit::states));
        putIntegers(tensors, "states.gaussians", mixtures.stream().mapToInt(GaussianMixture::components));
        put(tensors, "states.stay", acoustic.states().stream().mapToDouble(EmittingState::stay));
        MixtureTensors.encode(tensors, "gaussians", mixtures, acoustic.gaussians());
        Bigram language = models.language();
        put(tensors, "language.unigrams", IntStream.range(0, language.size()).mapToDouble(language::unigram));
        put(tensors, "language.backoffs", IntStream.range(0, language.size()).mapToDouble(language::backoff));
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
        put(tensors, "search", DoubleStream.of(search.order(), search.weight(), search.penalty(), search.beam()));
        return tensors;
    }

    private static void putIntegers(Map<String, Tensor> tensors, String name, IntStream values) {
        tensors.put(name, Tensor.ofIntegers(values.toArray()));
    }

    private static void put(Map<String, Tensor> tensors, String name, DoubleStream values) {
        double[] vector = values.toArray();
        tensors.put(name, Tensor.ofDoubles(vector, vector.length));
    }

    /**
     * Reads the parameters of a model whose language model has the given words.
     *
     * @throws IllegalArgumentException if its parts do not fit together or hold impossible values
     */
    public static PhoneModels decode(Safetensors file, List<String> words, int dimension) {
        AcousticModel<TriphoneTable> acoustic = acoustic(file, dimension);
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
                acoustic,
                Lexicon.decode(file.text("lexicon"))
                        .filtered((_, phones) -> acoustic.context().canSay(phones)),
                language,
                new SearchSettings((int) search[0], search[1], search[2], search[3]));
    }

    private static AcousticModel<TriphoneTable> acoustic(Safetensors file, int dimension) {
        JsonArray names = JsonParser.parseString(file.text("units")).getAsJsonArray();
        Sequences states = Sequences.ofLengths(file.tensor("units.states").integers(names.size()));
        Sequences gaussians =
                Sequences.ofLengths(file.tensor("states.gaussians").integers(states.frames()));
        double[] stays = file.tensor("states.stay").doubles(states.frames());
        List<GaussianMixture> mixtures =
                MixtureTensors.decode(file, "gaussians", new int[] {gaussians.frames()}, dimension, gaussians::length);
        List<TriphoneTable.Unit> units = new ArrayList<>();
        for (JsonElement name : names) {
            String[] phones = name.getAsString().split(" ", 3);
            Triphone context = phones.length == 3
                    ? new Triphone(phones[0], phones[1], phones[2])
                    : Triphone.monophone(name.getAsString());
            units.add(new TriphoneTable.Unit(context, states.length(units.size())));
        }
        List<EmittingState> pool = new ArrayList<>();
        mixtures.forEach(mixture -> pool.add(new EmittingState(mixture, stays[pool.size()])));
        return new AcousticModel<>(pool, new TriphoneTable(units));
    }
}
