package org.cepstra.features.frontends;

import java.math.BigDecimal;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.cepstra.io.text.TextFile;
import org.cepstra.kernels.Backend;

/** A front end's settings. Asking for one declares it and notes its value, so a default stands where it is used. */
public final class Settings {

    final int sampleRate;

    private final Map<String, String> given;
    private final Map<String, Object> used = new LinkedHashMap<>();

    Settings(Map<String, String> given, int sampleRate) {
        this.given = given;
        this.sampleRate = sampleRate;
    }

    /** Every setting that applies: integers, doubles, booleans and words. */
    Map<String, Object> used() {
        return Collections.unmodifiableMap(used);
    }

    void refuseUnused(String frontEnd) {
        for (String key : given.keySet()) {
            if (!used.containsKey(key)) {
                throw new IllegalArgumentException("the front end " + frontEnd + " has no setting " + key + "; it has "
                        + String.join(", ", used.keySet()));
            }
        }
    }

    /** Whether a setting that is usually a number has been given as this word. */
    boolean is(String key, String word) {
        boolean matches = word.equalsIgnoreCase(given.get(key));
        if (matches) {
            used.put(key, word);
        }
        return matches;
    }

    double number(String key, double otherwise, double least, double most) {
        String text = given.get(key);
        double value = text == null ? otherwise : parse(text);
        if (!(value >= least && value <= most)) {
            throw wrong(key, "a number from " + plain(least) + " to " + plain(most), value);
        }
        used.put(key, value);
        return value;
    }

    int integer(String key, int otherwise, int least, int most) {
        String text = given.get(key);
        return whole(key, text == null ? otherwise : parse(text), least, most, "a whole number");
    }

    /** A count of samples, which may be given as in {@code 25ms}; that is rounded down, as HTK and Kaldi do. */
    int samples(String key, int otherwise, int least) {
        String text = given.get(key);
        double value = text == null
                ? otherwise
                : text.endsWith("ms")
                        ? Math.floor(parse(text.substring(0, text.length() - 2).strip()) * sampleRate / 1000 + 1e-6)
                        : parse(text);
        return whole(key, value, least, Backend.MAX_FFT_SIZE, "a time such as 25ms, or a number of samples");
    }

    private int whole(String key, double value, int least, int most, String kind) {
        if (!(value >= least && value <= most && value == Math.rint(value))) {
            throw wrong(key, kind + " from " + least + " to " + most, value);
        }
        used.put(key, (int) value);
        return (int) value;
    }

    boolean flag(String key, boolean otherwise) {
        boolean value = word(key, Boolean.toString(otherwise), "true", "false").equals("true");
        used.put(key, value);
        return value;
    }

    String word(String key, String otherwise, String... choices) {
        String value = given.getOrDefault(key, otherwise).toLowerCase(Locale.ROOT);
        if (!List.of(choices).contains(value)) {
            throw wrong(key, "one of " + String.join(", ", choices), 0);
        }
        used.put(key, value);
        return value;
    }

    /** The nearest number of samples. */
    int millis(double milliseconds) {
        return (int) Math.round(milliseconds * sampleRate / 1000);
    }

    private static double parse(String text) {
        return TextFile.DECIMAL.matcher(text).matches() ? Double.parseDouble(text) : Double.NaN;
    }

    private IllegalArgumentException wrong(String key, String wanted, double value) {
        String found = given.containsKey(key) ? given.get(key) : "its default of " + plain(value);
        return new IllegalArgumentException(key + " must be " + wanted + ", not " + found);
    }

    /** With no needless zeros. */
    public static String plain(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }
}
