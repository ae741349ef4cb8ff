package org.cepstra.recognizer.recipes;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.cepstra.asr.acoustic.PhoneModels;
import org.cepstra.asr.acoustic.SearchSettings;
import org.cepstra.asr.acoustic.Units;
import org.cepstra.asr.language.ArpaFile;
import org.cepstra.asr.language.Bigram;
import org.cepstra.asr.language.Lexicon;
import org.cepstra.io.InputException;
import org.cepstra.io.text.Log;
import org.cepstra.recognizer.DecodingOptions;

/** Changes the lexicon, the language model and the search of a {@code phone-hmm}. */
public final class Decoding {
    private Decoding() {}

    /** The words that the options give. */
    static Lexicon lexicon(DecodingOptions options, Consumer<String> warnings) throws InputException {
        Optional<Path> file = options.lexicon();
        return (file.isPresent() ? Lexicon.read(file.get(), warnings) : Lexicon.EMPTY)
                .with(Lexicon.of(options.words()));
    }

    /**
     * The model with what the options set.
     *
     * @throws IllegalArgumentException if they set anything, and it is of another method
     */
    public static ModelData apply(ModelData model, DecodingOptions options, Consumer<String> warnings)
            throws InputException {
        if (!(model.parameters() instanceof PhoneModels phones)) {
            refuse(options, model.parameters().method());
            return model;
        }
        PhoneModels changed = apply(phones, lexicon(options, warnings), options, warnings);
        return new ModelData(
                changed.language().words(), model.target(), model.frontEnd(), model.calibration(), changed);
    }

    static void refuse(DecodingOptions options, String method) {
        if (!options.isEmpty()) {
            throw new IllegalArgumentException(
                    "the method " + method + " has no lexicon, language model or beam; those are for phone-hmm");
        }
    }

    static PhoneModels apply(PhoneModels models, Lexicon more, DecodingOptions options, Consumer<String> warnings)
            throws InputException {
        Lexicon sayable = sayable(more, models.units(), warnings);
        Lexicon lexicon = models.lexicon().with(sayable);
        Optional<Path> arpa = options.languageModel();
        Bigram language = arpa.isPresent() ? ArpaFile.read(arpa.get(), lexicon::has, warnings) : models.language();
        SearchSettings search = models.search();
        return new PhoneModels(
                models.units(),
                lexicon,
                language.with(sayable.words().stream()
                        // An ARPA file decides which of the words that the model knows may be said.
                        .filter(word -> arpa.isEmpty() || !models.lexicon().has(word))
                        .toList()),
                new SearchSettings(
                        options.order().orElse(arpa.isPresent() ? 2 : search.order()),
                        options.weight().orElse(search.weight()),
                        options.insertionPenalty().orElse(search.penalty()),
                        options.beam().orElse(search.beam())));
    }

    static Lexicon sayable(Lexicon lexicon, Units units, Consumer<String> warnings) {
        Lexicon sayable = lexicon.filtered((_, phones) -> units.canSay(phones));
        List<String> lost =
                lexicon.words().stream().filter(word -> !sayable.has(word)).toList();
        if (!lost.isEmpty()) {
            List<String> phones = lost.stream()
                    .flatMap(word -> lexicon.pronunciations(word).getFirst().stream())
                    .filter(phone -> !units.canSay(List.of(phone)))
                    .distinct()
                    .toList();
            warnings.accept("the model was not trained on the phones " + Log.some(phones)
                    + ", so it leaves out the given pronunciations of " + Log.some(lost));
        }
        return sayable;
    }
}
