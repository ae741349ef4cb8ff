package org.cepstra.cli;

import java.util.List;
import org.cepstra.corpus.Utterance;
import org.cepstra.features.FeatureOptions;
import org.cepstra.features.FrontEnd;
import org.cepstra.io.InputException;
import org.cepstra.recognizer.CorpusFeatures;
import org.cepstra.recognizer.TrainingOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of training, which {@code train} and {@code crossval} share. */
final class TrainingFlags {

    @Option(names = "--method", paramLabel = "NAME", description = "gmm-hmm (the default).")
    private String method = "gmm-hmm";

    @Mixin
    private FeatureFlags features;

    @Option(
            names = "--states",
            paramLabel = "N",
            description = "States in a word. Default: " + TrainingOptions.DEFAULT_STATES + ".")
    private @Nullable Integer states;

    @Option(
            names = "--mixtures",
            paramLabel = "N",
            description = "Gaussians in a state. Default: " + TrainingOptions.DEFAULT_MIXTURES
                    + ", or fewer for little data.")
    private @Nullable Integer mixtures;

    @Option(
            names = "--iterations",
            paramLabel = "N",
            description = "Baum-Welch iterations at each size of mixture. Default: ${DEFAULT-VALUE}.")
    private int iterations = TrainingOptions.DEFAULT_ITERATIONS;

    @Option(
            names = "--variance-floor",
            paramLabel = "F",
            description = "Least variance, as a fraction of that of all data. Default: "
                    + TrainingOptions.DEFAULT_VARIANCE_FLOOR + ", or more for little data.")
    private @Nullable Double varianceFloor;

    @Option(
            names = "--seed",
            paramLabel = "N",
            description = "For the noise that teaches the silence model. Default: 0.")
    private long seed;

    TrainingOptions options(List<Utterance> corpus, Console console) throws InputException {
        if (!method.equals("gmm-hmm")) {
            throw new IllegalArgumentException("there is no method " + method + "; use gmm-hmm");
        }

        TrainingOptions options =
                TrainingOptions.defaults().withIterations(iterations).withSeed(seed);

        if (states != null) {
            options = options.withStates(states);
        }
        if (mixtures != null) {
            options = options.withMixtures(mixtures);
        }
        if (varianceFloor != null) {
            options = options.withVarianceFloor(varianceFloor);
        }
        return options.withFeatures(features.options(
                FeatureOptions.named(CorpusFeatures.areFeatures(corpus) ? FrontEnd.EXTERNAL : "mfcc"), console));
    }
}
