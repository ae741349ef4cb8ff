package org.cepstra.asr.acoustic;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.cepstra.asr.isolated.WordModels;
import org.cepstra.asr.language.Bigram;
import org.cepstra.asr.language.Lexicon;
import org.cepstra.asr.language.Words;
import org.cepstra.asr.model.Parameters;
import org.cepstra.features.frontends.Settings;
import org.cepstra.io.safetensors.Tensor;
import org.cepstra.io.text.TextFile;

/**
 * {@code phone-hmm}: units, a lexicon that builds words of them, and a language model over some of those words.
 *
 * @param lexicon only pronunciations that the units can say
 */
public record PhoneModels(Units units, Lexicon lexicon, Bigram language, SearchSettings search) implements Parameters {
    public static final String METHOD = "phone-hmm";

    /** Checks that the parts fit together. */
    public PhoneModels {
        lexicon.require(language.words());
    }

    /** A view of word models that can be aligned with: each word is a unit, and so is their silence. */
    public static PhoneModels of(WordModels models, List<String> labels) {
        List<String> words = labels.stream()
                .map(label -> String.join("_", TextFile.words(label)))
                .toList();
        List<Unit> units = new ArrayList<>(List.of(new Unit(
                Units.SILENCE,
                List.of(models.silence()),
                List.of(models.words().getFirst().transitions().move(0, 0)))));
        for (int w = 0; w < words.size(); w++) {
            WordModels.Word word = models.words().get(w);
            units.add(new Unit(
                    Words.key(words.get(w)),
                    word.states(),
                    IntStream.rangeClosed(1, models.states())
                            .mapToObj(j -> word.transitions().move(j, j))
                            .toList()));
        }
        return new PhoneModels(
                new Units(units),
                Lexicon.ofWholeWords(words),
                new Bigram(List.of(""), new double[1], new double[1], List.of()),
                SearchSettings.DEFAULTS);
    }

    @Override
    public String method() {
        return METHOD;
    }

    @Override
    public int leastFrames() {
        return units.get(0).states().size();
    }

    @Override
    public double flops() {
        return 4.0 * units.mixtures().getFirst().dimension() * units.gaussians();
    }

    @Override
    public Map<String, Tensor> tensors() {
        return PhoneTensors.tensors(this);
    }

    @Override
    public Map<String, String> metadata() {
        return PhoneTensors.metadata(this);
    }

    @Override
    public Map<String, String> describe() {
        long contexts =
                units.all().stream().filter(unit -> unit.name().contains(" ")).count();
        Map<String, String> sizes = new LinkedHashMap<>();
        sizes.put(
                "units",
                "silence and " + (units.all().size() - 1 - contexts) + " others of "
                        + units.get(1).states().size() + " states, and " + contexts + " in context");
        sizes.put("gaussians", units.gaussians() + " in " + units.mixtures().size() + " states");
        sizes.put("lexicon", lexicon.words().size() + " words");
        sizes.put(
                "decoding",
                (search.order() == 1 ? "unigram" : "bigram") + ", weight " + Settings.plain(search.weight())
                        + ", insertion penalty " + Settings.plain(search.penalty()) + ", beam "
                        + Settings.plain(search.beam()));
        return sizes;
    }
}
