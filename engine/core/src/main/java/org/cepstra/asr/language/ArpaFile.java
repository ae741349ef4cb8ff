package org.cepstra.asr.language;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cepstra.io.InputException;
import org.cepstra.io.files.Trouble;
import org.cepstra.io.text.Log;
import org.cepstra.io.text.TextFile;

/**
 * Reads a language model in the ARPA format. Whatever precedes the line {@code \data\} is a comment. After that line
 * comes a section for each order. Each line of a section has a base-10 log probability, the words, and perhaps a
 * back-off weight. Orders above two are ignored.
 */
public final class ArpaFile {
    private static final Pattern SECTION = Pattern.compile("\\\\(\\d{1,2})-grams:");
    private static final double LN_10 = Math.log(10);

    private final Predicate<String> wanted;
    private final List<String> words = new ArrayList<>(List.of(""));
    private final List<double[]> values = new ArrayList<>(List.of(new double[2])); // [unigram, backoff]
    private final Map<String, Integer> numbers = new HashMap<>();
    private final List<String> skipped = new ArrayList<>();

    /** If several pairs differ only in letter case, the likeliest is kept. */
    private final Map<Long, Bigram.Pair> pairs = new HashMap<>();

    /** The lines before {@code \data\}, by their numbers. If the file has no such line, they are the model itself. */
    private final SortedMap<Integer, String> preamble = new TreeMap<>();

    private boolean begun;
    private int order;
    private boolean ended;

    private ArpaFile(Predicate<String> wanted) {
        this.wanted = wanted;
    }

    /** Reads the part of a model that concerns the wanted words. A warning names the other words. */
    public static Bigram read(Path file, Predicate<String> wanted, Consumer<String> warnings) throws InputException {
        ArpaFile arpa = new ArpaFile(wanted);
        Consumer<String> named = warning -> warnings.accept(file + ": " + warning);
        try {
            TextFile.forEach(file, named, arpa::read);
            return arpa.model(named);
        } catch (IOException trouble) {
            throw Trouble.about(file, trouble);
        }
    }

    private void read(String line, int number) throws InputException {
        if (begun) {
            parse(line, number);
        } else if (line.equalsIgnoreCase("\\data\\")) {
            begun = true;
            preamble.clear();
        } else if (!preamble.isEmpty() || SECTION.matcher(line).matches()) {
            preamble.put(number, line);
        }
    }

    private void parse(String line, int number) throws InputException {
        Matcher section = SECTION.matcher(line);
        if (section.matches()) {
            order = Integer.parseInt(section.group(1));
        } else if (line.equals("\\end\\")) {
            ended = true;
        } else if (!ended && (order == 1 || order == 2)) {
            List<String> cells = TextFile.words(line);
            if (cells.size() <= order || cells.size() > order + 2) {
                throw new InputException("line " + number + " is not a log probability, " + order
                        + (order == 1 ? " word" : " words") + " and perhaps a backoff weight");
            }
            double probability = logarithm(cells.getFirst(), 1e-3, number);
            if (order == 1) {
                addWord(cells.get(1), probability, cells.size() > 2 ? logarithm(cells.get(2), 100, number) : 0);
            } else {
                addPair(cells.get(1), cells.get(2), probability);
            }
        }
    }

    private static double logarithm(String text, double most, int line) throws InputException {
        if (text.equalsIgnoreCase("-inf")) {
            return Double.NEGATIVE_INFINITY;
        }
        if (!TextFile.DECIMAL.matcher(text).matches() || Double.parseDouble(text) > most) {
            throw new InputException(
                    "line " + line + " has " + text + " where the logarithm of a probability is needed");
        }
        return LN_10 * Double.parseDouble(text);
    }

    private void addWord(String word, double probability, double backoff) {
        String key = Words.key(word);
        if (key.equals(Words.START)) {
            values.getFirst()[1] = backoff;
        } else if (key.equals(Words.END)) {
            values.getFirst()[0] = probability;
        } else if (!wanted.test(word)) {
            if (!Words.isMark(word) && !key.equals(Words.UNKNOWN)) {
                skipped.add(word);
            }
        } else if (numbers.putIfAbsent(key, words.size()) == null) {
            words.add(word);
            values.add(new double[] {probability, backoff});
        } else { // The word has been seen in another letter case.
            double[] known = values.get(numbers.getOrDefault(key, 0));
            known[1] = probability > known[0] ? backoff : known[1];
            known[0] = Math.log(Math.exp(known[0]) + Math.exp(probability));
        }
    }

    private void addPair(String history, String successor, double probability) {
        int v = Words.key(history).equals(Words.START) ? Bigram.EDGE : numbers.getOrDefault(Words.key(history), -1);
        int w = Words.key(successor).equals(Words.END) ? Bigram.EDGE : numbers.getOrDefault(Words.key(successor), -1);
        if (v >= 0 && w >= 0) {
            pairs.merge(
                    v * 2_654_435_761L + w,
                    new Bigram.Pair(v, w, probability),
                    (old, pair) -> old.logProbability() < probability ? pair : old);
        }
    }

    private Bigram model(Consumer<String> warnings) throws InputException {
        for (Map.Entry<Integer, String> line : preamble.entrySet()) {
            parse(line.getValue(), line.getKey());
        }
        if (order == 0) {
            throw new InputException("not a language model in ARPA's format: it has no \\1-grams:");
        }
        if (!ended) {
            throw new InputException("cut off before its \\end\\; copy it again");
        }
        if (words.size() == 1) {
            throw new InputException("none of its words is in the lexicon");
        }
        if (!skipped.isEmpty()) {
            warnings.accept("the lexicon lacks these words, so they cannot be recognised: " + Log.some(skipped));
        }
        if (order > 2) {
            warnings.accept("only its unigrams and bigrams are used");
        }
        return new Bigram(
                words,
                values.stream().mapToDouble(value -> value[0]).toArray(),
                values.stream().mapToDouble(value -> value[1]).toArray(),
                List.copyOf(pairs.values()));
    }
}
