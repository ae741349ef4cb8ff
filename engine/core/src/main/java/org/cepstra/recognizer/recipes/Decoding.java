package org.cepstra.recognizer.recipes;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.cepstra.asr.acoustic.ContextDependency;
import org.cepstra.asr.acoustic.PhoneModels;
import org.cepstra.asr.acoustic.SearchSettings;
import org.cepstra.asr.language.ArpaFile;
import org.cepstra.asr.language.Bigram;
import org.cepstra.asr.language.Lexicon;
import org.cepstra.io.InputException;
import org.cepstra.io.text.Log;
import org.cepstra.recognizer.DecodingOptions;

/** Applies {@link DecodingOptions} to a model of connected speech. Nothing is retrained. */
public final class Decoding {
    /** More words than this, with no probabilities of their own, swamp the search. */
    static final int MOST_UNSEEN_WORDS = 1000;

    private Decoding() {}

    /** Reads the pronunciations that the options give. */
    static Lexicon lexicon(DecodingOptions options, Consumer<String> warnings) throws InputException {
        Optional<Path> file = options.lexicon();
        return (file.isPresent() ? Lexicon.read(file.get(), warnings) : Lexicon.EMPTY)
                .with(Lexicon.of(options.words()));
    }

    /** Returns a model of connected speech with the words, language model and search settings of the options. */
    public static ModelData apply(ModelData model, DecodingOptions options, Consumer<String> warnings)
            throws InputException {
        return model.with(apply((PhoneModels) model.parameters(), lexicon(options, warnings), options, warnings));
    }

    static PhoneModels apply(PhoneModels models, Lexicon more, DecodingOptions options, Consumer<String> warnings)
            throws InputException {
        Lexicon sayable = sayable(more, models.acoustic().context(), warnings);
        Lexicon lexicon = models.lexicon().with(sayable);
        Optional<Path> arpa = options.languageModel();
        Bigram language = arpa.isPresent() ? ArpaFile.read(arpa.get(), lexicon::has, warnings) : models.language();
        Bigram grown = language.with(sayable.words());
        int added = grown.size() - language.size();
        if (arpa.isPresent() && added > 0) {
            warnings.accept(
                    arpa.get() + ": sets the vocabulary, so " + added + " of the given lexicon's words are not used");
        } else if (added > MOST_UNSEEN_WORDS) {
            warnings.accept("the lexicon adds " + added + " words to the vocabulary, which makes recognition slow and"
                    + " less accurate; give only the words that may be said, or an ARPA file that lists them");
        }
        SearchSettings search = models.search();
        return new PhoneModels(
                models.acoustic(),
                lexicon,
                arpa.isPresent() ? language : grown,
                new SearchSettings(
                        options.order().orElse(arpa.isPresent() ? 2 : search.order()),
                        options.weight().orElse(search.weight()),
                        options.insertionPenalty().orElse(search.penalty()),
                        options.beam().orElse(search.beam())));
    }

    /** Keeps the pronunciations whose phones all have a model, and warns of the words that are lost. */
    static Lexicon sayable(Lexicon lexicon, ContextDependency context, Consumer<String> warnings) {
        Lexicon sayable = lexicon.filtered((_, phones) -> context.canSay(phones));
        List<String> lost =
                lexicon.words().stream().filter(word -> !sayable.has(word)).toList();
        if (!lost.isEmpty()) {
            List<String> phones = lost.stream()
                    .flatMap(word -> lexicon.pronunciations(word).getFirst().stream())
                    .filter(phone -> !context.has(phone))
                    .distinct()
                    .toList();
            warnings.accept("the model was not trained on the phones " + Log.some(phones)
                    + ", so it leaves out the given pronunciations of " + Log.some(lost));
        }
        return sayable;
    }
}
