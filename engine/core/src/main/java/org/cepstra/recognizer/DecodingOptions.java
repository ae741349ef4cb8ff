package org.cepstra.recognizer;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The lexicon, language model and search of a {@link Method#PHONE_HMM}. Immutable: start from {@link #defaults}, and
 * each {@code with} method gives a changed copy. What is not set stays as the model has it. Files are read, and values
 * are checked, when the options are applied.
 *
 * {@snippet :
 * Model grown = Model.load(Path.of("phones.model"))
 *         .withDecoding(DecodingOptions.defaults().withWord("SEVENS", "S EH V AH N Z").withOrder(2));
 * }
 */
public final class DecodingOptions {
    private final Map<String, Object> settings;
    private final List<String> words;

    private DecodingOptions(Map<String, Object> settings, List<String> words) {
        this.settings = settings;
        this.words = words;
    }

    /** Sets nothing. */
    public static DecodingOptions defaults() {
        return new DecodingOptions(Map.of(), List.of());
    }

    /** Pronunciations, as in the CMU dictionary. For a trained model they add words, and replace those that it has. */
    public DecodingOptions withLexicon(Path file) {
        return with("lexicon", file);
    }

    /** One more pronunciation, with spaces between its phones. */
    public DecodingOptions withWord(String word, String phones) {
        return new DecodingOptions(
                settings,
                Stream.concat(words.stream(), Stream.of(word + " " + phones)).toList());
    }

    /** A language model in ARPA's format, in place of the one estimated from the training transcripts. */
    public DecodingOptions withLanguageModel(Path file) {
        return with("language-model", file);
    }

    /** 1 for a unigram, 2 for a bigram. */
    public DecodingOptions withOrder(int order) {
        return with("order", order);
    }

    /** What the language model's log probabilities are multiplied by. */
    public DecodingOptions withWeight(double factor) {
        return with("weight", factor);
    }

    /** What each word takes off a sentence's natural log score; more gives fewer words. */
    public DecodingOptions withInsertionPenalty(double penalty) {
        return with("penalty", penalty);
    }

    /** How far below the best natural log score a path is dropped; wider is slower and surer. */
    public DecodingOptions withBeam(double width) {
        return with("beam", width);
    }

    private DecodingOptions with(String name, Object value) {
        Map<String, Object> changed = new HashMap<>(settings);
        changed.put(name, value);
        return new DecodingOptions(changed, words);
    }

    /** Whether nothing is set. */
    public boolean isEmpty() {
        return settings.isEmpty() && words.isEmpty();
    }

    public Optional<Path> lexicon() {
        return get("lexicon", Path.class);
    }

    /** Those of {@link #withWord}, as lines of a lexicon. */
    public List<String> words() {
        return words;
    }

    public Optional<Path> languageModel() {
        return get("language-model", Path.class);
    }

    public Optional<Integer> order() {
        return get("order", Integer.class);
    }

    public Optional<Double> weight() {
        return get("weight", Double.class);
    }

    public Optional<Double> insertionPenalty() {
        return get("penalty", Double.class);
    }

    public Optional<Double> beam() {
        return get("beam", Double.class);
    }

    private <T> Optional<T> get(String name, Class<T> type) {
        return Optional.ofNullable(settings.get(name)).map(type::cast);
    }
}
