package org.cepstra.recognizer;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cepstra.asr.acoustic.PhoneModels;
import org.cepstra.asr.isolated.DiscreteWords;
import org.cepstra.asr.isolated.LabelCodebooks;
import org.cepstra.asr.isolated.NearestTemplates;
import org.cepstra.asr.isolated.PredictiveModels;
import org.cepstra.asr.isolated.WordModels;
import org.cepstra.corpus.Utterance;
import org.cepstra.corpus.reading.FrontEndChoice;
import org.cepstra.features.FeatureOptions;
import org.cepstra.features.FrontEnd;

/** The kinds of recogniser. docs/recognizers.md says which suits what. */
public enum Method {
    /** A left-right HMM of Gaussian mixtures for each word. */
    GMM_HMM(WordModels.METHOD, "mfcc", "states", "mixtures", "iterations", "variance-floor"),
    /** A discrete left-right HMM for each word, over shared codebooks. */
    VQ_HMM(DiscreteWords.METHOD, "lpcc", "states", "max-jump", "iterations", "codewords", "codebooks", "distance"),
    /** The nearest templates under dynamic time warping. */
    DTW(NearestTemplates.METHOD, "mfcc", "templates", "neighbours", "band", "free-ends", "codewords", "distance"),
    /** A codebook for each label; for speakers. */
    VQ(LabelCodebooks.METHOD, "mfcc", "codewords", "distance"),
    /** Poritz's linear predictive HMM; for speakers. */
    LP_HMM(PredictiveModels.METHOD, "covariance", "states", "iterations", "restarts"),
    /** Models of phones, or of whole words, joined into connected speech. */
    PHONE_HMM(PhoneModels.METHOD, "mfcc", "states", "mixtures", "iterations", "variance-floor", "contexts");

    private final String text;
    private final String frontEnd;

    @SuppressWarnings("ImmutableEnumChecker") // List.of
    private final List<String> options;

    Method(String text, String frontEnd, String... options) {
        this.text = text;
        this.frontEnd = frontEnd;
        this.options = List.of(options);
    }

    /** By the name that {@link #toString} gives. */
    public static Method named(String name) {
        return Stream.of(values())
                .filter(method -> method.text.equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("there is no method " + name + "; choose one of "
                        + Stream.of(values()).map(Method::toString).collect(Collectors.joining(", "))));
    }

    FeatureOptions features(List<Utterance> corpus, boolean hasLexicon) {
        if (FrontEndChoice.areFeatures(corpus) && this != LP_HMM) {
            return FeatureOptions.named(FrontEnd.EXTERNAL);
        }
        FeatureOptions named = FeatureOptions.named(frontEnd);
        return switch (this) {
            case GMM_HMM, LP_HMM -> named;
            // Weak consonants lie far below a sentence's loudest vowel.
            case PHONE_HMM -> hasLexicon ? named.with("floor_decibels", 90).with("normalize", "speaker") : named;
            case VQ_HMM, DTW -> named.with("deltas", 1);
            // A voice shows in the finer shape of the spectrum, and hardly in how that moves.
            case VQ -> named.with("deltas", 0).with("cepstra", 20);
        };
    }

    /** The names of the {@linkplain TrainingOptions#sizes sizes} that it has. */
    public List<String> options() {
        return options;
    }

    /** Such as {@code gmm-hmm}. */
    @Override
    public String toString() {
        return text;
    }
}
