package org.cepstra.recognizer;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cepstra.recognizer.recipes.DtwRecipe;
import org.cepstra.recognizer.recipes.GmmHmmRecipe;
import org.cepstra.recognizer.recipes.LpHmmRecipe;
import org.cepstra.recognizer.recipes.Option;
import org.cepstra.recognizer.recipes.PhoneHmmRecipe;
import org.cepstra.recognizer.recipes.Recipe;
import org.cepstra.recognizer.recipes.VqHmmRecipe;
import org.cepstra.recognizer.recipes.VqRecipe;

/** The recognition methods. docs/recognizers.md says which suits what. */
public enum Method {
    /** Each word has a left-right HMM of Gaussian mixtures. */
    GMM_HMM,
    /** Each word has a discrete left-right HMM, over codebooks that all words share. */
    VQ_HMM,
    /** The label whose templates are nearest under dynamic time warping wins. */
    DTW,
    /** Each label has a codebook. This is meant for speakers. */
    VQ,
    /** Each label has one of Poritz's linear predictive HMMs. This is meant for speakers. */
    LP_HMM,
    /** HMMs of phones, or of whole words, are joined to recognise connected speech. */
    PHONE_HMM;

    /** Returns the method's recipe. A switch, unlike a field, loads the classes of only the method that is used. */
    Recipe recipe() {
        return switch (this) {
            case GMM_HMM -> new GmmHmmRecipe();
            case VQ_HMM -> new VqHmmRecipe();
            case DTW -> new DtwRecipe();
            case VQ -> new VqRecipe();
            case LP_HMM -> new LpHmmRecipe();
            case PHONE_HMM -> new PhoneHmmRecipe();
        };
    }

    /**
     * Finds a method by the name that {@link #toString} gives, in any letter case.
     *
     * @throws IllegalArgumentException if there is no such method
     */
    public static Method named(String name) {
        return Stream.of(values())
                .filter(method -> method.toString().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("there is no method " + name + "; choose one of "
                        + Stream.of(values()).map(Method::toString).collect(Collectors.joining(", "))));
    }

    /** Tells whether the method answers with a sequence of words, and not with one label. */
    public boolean isConnected() {
        return recipe().isConnected();
    }

    /** Lists the names of the method's options, which {@link TrainingOptions#with} sets. */
    public List<String> options() {
        return recipe().options().stream().map(Option::name).toList();
    }

    /**
     * Explains one of the method's options and its default. The text is for people, and its wording may change.
     *
     * @throws IllegalArgumentException if the method does not have the option
     */
    public String describe(String option) {
        Option<?> found = option(option);
        return found.meaning() + " Default: " + found.defaultText() + ".";
    }

    Option<?> option(String name) {
        int index = options().indexOf(name);
        if (index < 0) {
            throw new IllegalArgumentException(
                    "the method " + this + " has no option " + name + "; it has " + String.join(", ", options()));
        }
        return recipe().options().get(index);
    }

    /** Throws an {@link IllegalArgumentException} if the options set anything and the method has no decoder. */
    void check(DecodingOptions options) {
        if (!options.isEmpty() && !isConnected()) {
            throw new IllegalArgumentException(
                    "the method " + this + " has no lexicon, language model or beam; those are for phone-hmm");
        }
    }

    /** Returns the name that the command line and model files use, such as {@code gmm-hmm}. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
