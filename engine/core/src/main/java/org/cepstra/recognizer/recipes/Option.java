package org.cepstra.recognizer.recipes;

import java.util.List;
import org.cepstra.io.text.Log;
import org.cepstra.io.text.TextFile;

/**
 * One option of a method. The command line makes its flag and its help text from this.
 *
 * @param <T> the type of its values
 * @param name the flag without its dashes
 * @param domain the values that are allowed
 * @param usual the default; a recipe may adapt it to the data, and then says how in {@code defaultText}
 * @param meaning a sentence for the help text
 */
public record Option<T>(String name, Domain<T> domain, T usual, String meaning, String defaultText) {
    /** Converts a value, or its text, to an allowed value. */
    public interface Domain<T> {
        /** Throws an {@link IllegalArgumentException} that names the option if the value is not allowed. */
        T parse(String option, Object value);
    }

    /** Whole numbers in a range that includes both ends. */
    record Counts(int least, int most) implements Domain<Integer> {
        @Override
        public Integer parse(String option, Object value) {
            String text = value.toString();
            if (!text.matches("\\+?\\d{1,9}") || Integer.parseInt(text) < least || Integer.parseInt(text) > most) {
                throw new IllegalArgumentException(option + " must be from " + least + " to " + most + ", not " + text);
            }
            return Integer.valueOf(text);
        }
    }

    /** Real numbers in a range that includes both ends. */
    record Reals(int least, int most) implements Domain<Double> {
        @Override
        public Double parse(String option, Object value) {
            String text = value.toString();
            double number = TextFile.DECIMAL
                            .matcher(text.strip().replaceFirst("[fFdD]$", ""))
                            .matches()
                    ? Double.parseDouble(text)
                    : Double.NaN;
            if (!(number >= least && number <= most)) {
                throw new IllegalArgumentException(
                        "the " + option.replace('-', ' ') + " must be from " + least + " to " + most + ", not " + text);
            }
            return number;
        }
    }

    /** A list of values, which are recognised by their text in any letter case. */
    record Choices<T>(List<T> values) implements Domain<T> {
        @Override
        public T parse(String option, Object value) {
            return values.stream()
                    .filter(choice -> choice.toString().equalsIgnoreCase(value.toString()))
                    .findFirst()
                    .orElseThrow(() -> new IllegalArgumentException("there is no " + option + " " + value
                            + "; choose one of "
                            + Log.some(values.stream().map(Object::toString).toList())));
        }
    }

    Option(String name, Domain<T> domain, T usual, String meaning) {
        this(name, domain, usual, meaning, usual.toString());
    }

    /** Returns this option with a description of a default that depends on the data or on other options. */
    Option<T> byDefault(String text) {
        return new Option<>(name, domain, usual, meaning, text);
    }
}
