package org.cepstra.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.cepstra.io.InputException;
import org.cepstra.recognizer.DecodingOptions;
import org.cepstra.recognizer.Model;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The lexicon, language model and search of connected speech. */
public final class DecodingFlags {
    @Option(
            names = "--lexicon",
            paramLabel = "FILE",
            order = 40,
            description = "phone-hmm: pronunciations, as in the CMU dictionary. For a trained model it adds words.")
    private @Nullable Path lexicon;

    @Option(
            names = "--lm",
            paramLabel = "WHICH",
            order = 41,
            description = "phone-hmm: unigram (the default) or bigram, from the training transcripts; or an ARPA file.")
    private @Nullable String language;

    @Option(
            names = "--lm-weight",
            paramLabel = "W",
            order = 42,
            description = "phone-hmm: the factor of the language model's log probabilities.")
    private @Nullable Double weight;

    @Option(
            names = "--insertion-penalty",
            paramLabel = "P",
            order = 43,
            description = "phone-hmm: what each word costs; more gives fewer words.")
    private @Nullable Double penalty;

    @Option(
            names = "--beam",
            paramLabel = "B",
            order = 44,
            description = "phone-hmm: how far below the best a path is dropped.")
    private @Nullable Double beam;

    public DecodingFlags() {}

    DecodingOptions options() {
        DecodingOptions options = DecodingOptions.defaults();
        options = lexicon == null ? options : options.withLexicon(lexicon);
        options = weight == null ? options : options.withWeight(weight);
        options = penalty == null ? options : options.withInsertionPenalty(penalty);
        options = beam == null ? options : options.withBeam(beam);
        return language == null
                ? options
                : switch (language.toLowerCase(Locale.ROOT)) {
                    case "unigram" -> options.withOrder(1);
                    case "bigram" -> options.withOrder(2);
                    default -> options.withLanguageModel(Path.of(language));
                };
    }

    /** Reads a model, and applies the options to it. */
    public Model load(Path file, Console console) throws InputException {
        return Model.load(file).withDecoding(options(), console::warning);
    }

    /** Those that it reads. */
    List<Path> files() {
        return Stream.concat(options().lexicon().stream(), options().languageModel().stream())
                .toList();
    }
}
