package org.cepstra.cli;

import org.cepstra.features.MfccOptions;
import org.cepstra.recognizer.TrainingOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of training, which {@code train} and {@code crossval} share. */
final class TrainingFlags {

    @Option(names = "--method", paramLabel = "NAME", description = "gmm-hmm (the default).")
    private String method = "gmm-hmm";

    @Option(names = "--features", paramLabel = "NAME", description = "mfcc (the default).")
    private String features = "mfcc";

    @Option(names = "--states", paramLabel = "N", description = "States in a word. Default: ${DEFAULT-VALUE}.")
    private int states = TrainingOptions.DEFAULT_STATES;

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
            names = "--sample-rate",
            paramLabel = "HZ",
            description = "The model's rate. Default: the data's commonest, 16000 at most.")
    private @Nullable Integer sampleRate;

    @Option(
            names = "--seed",
            paramLabel = "N",
            description = "For the noise that teaches the silence model. Default: 0.")
    private long seed;

    TrainingOptions options() {
        if (!method.equals("gmm-hmm")) {
            throw new IllegalArgumentException("there is no method " + method + "; use gmm-hmm");
        }
        if (!features.equals("mfcc")) {
            throw new IllegalArgumentException("there is no front end " + features + "; use mfcc");
        }
        TrainingOptions options = TrainingOptions.defaults()
                .withStates(states)
                .withIterations(iterations)
                .withSeed(seed);
        if (mixtures != null) {
            options = options.withMixtures(mixtures);
        }
        if (varianceFloor != null) {
            options = options.withVarianceFloor(varianceFloor);
        }
        return sampleRate == null ? options : options.withFeatures(MfccOptions.forRate(sampleRate));
    }
}
