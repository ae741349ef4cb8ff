package org.cepstra.asr.acoustic;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cepstra.asr.isolated.WordModels;
import org.cepstra.asr.language.Bigram;
import org.cepstra.asr.language.Lexicon;
import org.cepstra.asr.language.Words;
import org.cepstra.asr.model.Parameters;
import org.cepstra.features.frontends.Settings;
import org.cepstra.io.safetensors.Tensor;
import org.cepstra.io.text.TextFile;

/**
 * The parameters of {@code phone-hmm}. The acoustic model says how phones sound, the lexicon builds words from phones,
 * and the language model says which sequences of words are likely.
 *
 * @param lexicon holds only pronunciations whose phones the acoustic model has
 * @param language covers some or all of the lexicon's words
 */
public record PhoneModels(
        AcousticModel<TriphoneTable> acoustic, Lexicon lexicon, Bigram language, SearchSettings search)
        implements Parameters {
    /** Checks that the lexicon has every word of the language model. */
    public PhoneModels {
        lexicon.require(language.words());
    }

    /** Converts whole-word models for forced alignment. Each word becomes one phone. */
    public static PhoneModels of(WordModels models, List<String> labels) {
        List<String> words = labels.stream()
                .map(label -> String.join("_", TextFile.words(label)))
                .toList();
        List<TriphoneTable.Unit> units = new ArrayList<>();
        List<EmittingState> states = new ArrayList<>();
        units.add(new TriphoneTable.Unit(Triphone.monophone(TriphoneTable.SILENCE), 1));
        states.add(new EmittingState(
                models.silence(), models.words().getFirst().transitions().move(0, 0)));
        for (int w = 0; w < words.size(); w++) {
            WordModels.Word word = models.words().get(w);
            units.add(new TriphoneTable.Unit(Triphone.monophone(Words.key(words.get(w))), models.states()));
            for (int j = 1; j <= models.states(); j++) {
                states.add(new EmittingState(
                        word.states().get(j - 1), word.transitions().move(j, j)));
            }
        }
        return new PhoneModels(
                new AcousticModel<>(states, new TriphoneTable(units)),
                Lexicon.ofWholeWords(words),
                new Bigram(List.of(""), new double[1], new double[1], List.of()),
                SearchSettings.DEFAULTS);
    }

    @Override
    public int leastFrames() {
        return acoustic.context().silence().size();
    }

    @Override
    public double flops() {
        return 4.0 * acoustic.states().getFirst().density().dimension() * acoustic.gaussians();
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
        List<TriphoneTable.Unit> units = acoustic.context().units();
        long triphones =
                units.stream().filter(unit -> !unit.context().isMonophone()).count();
        Map<String, String> sizes = new LinkedHashMap<>();
        sizes.put(
                "units",
                "silence and " + (units.size() - 1 - triphones) + " others of "
                        + units.get(1).states() + " states, and " + triphones + " in context");
        sizes.put("gaussians", acoustic.gaussians() + " in " + acoustic.states().size() + " states");
        sizes.put("lexicon", lexicon.words().size() + " words");
        sizes.put(
                "decoding",
                (search.order() == 1 ? "unigram" : "bigram") + ", weight " + Settings.plain(search.weight())
                        + ", insertion penalty " + Settings.plain(search.penalty()) + ", beam "
                        + Settings.plain(search.beam()));
        return sizes;
    }
}
