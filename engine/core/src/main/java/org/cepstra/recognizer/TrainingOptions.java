package org.cepstra.recognizer;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.cepstra.features.FeatureOptions;

/** How to train. Immutable: start from {@link #defaults}, and each {@code with} method gives a changed copy. */
public final class TrainingOptions {
    public static final int DEFAULT_STATES = 8;
    public static final int DEFAULT_MIXTURES = 8;
    public static final int DEFAULT_ITERATIONS = 6;
    public static final double DEFAULT_VARIANCE_FLOOR = 0.2;

    final OptionalInt states;
    final OptionalInt mixtures;
    final int iterations;
    final OptionalDouble varianceFloor;
    final Optional<FeatureOptions> features;
    final long seed;

    private TrainingOptions(
            OptionalInt states,
            OptionalInt mixtures,
            int iterations,
            OptionalDouble varianceFloor,
            Optional<FeatureOptions> features,
            long seed) {
        this.states = states;
        this.mixtures = mixtures;
        this.iterations = iterations;
        this.varianceFloor = varianceFloor;
        this.features = features;
        this.seed = seed;
    }

    public static TrainingOptions defaults() {
        return new TrainingOptions(
                OptionalInt.empty(),
                OptionalInt.empty(),
                DEFAULT_ITERATIONS,
                OptionalDouble.empty(),
                Optional.empty(),
                0);
    }

    /**
     * States in each word, not counting silence. If this is not set, there are {@value #DEFAULT_STATES}, or fewer for
     * frames far apart.
     */
    public TrainingOptions withStates(int count) {
        return new TrainingOptions(
                OptionalInt.of(upTo(1000, "states", count)), mixtures, iterations, varianceFloor, features, seed);
    }

    /** Gaussians in each state. If this is not set, there are {@value #DEFAULT_MIXTURES}, or fewer for little data. */
    public TrainingOptions withMixtures(int count) {
        return new TrainingOptions(
                states, OptionalInt.of(upTo(1024, "mixtures", count)), iterations, varianceFloor, features, seed);
    }

    /** Baum-Welch iterations at each size of mixture. */
    public TrainingOptions withIterations(int count) {
        return new TrainingOptions(states, mixtures, upTo(1000, "iterations", count), varianceFloor, features, seed);
    }

    /**
     * The least variance, as a fraction of that of all the data. If this is not set, it is {@value
     * #DEFAULT_VARIANCE_FLOOR}, or more for little data.
     */
    public TrainingOptions withVarianceFloor(double fraction) {
        if (!(fraction >= 0 && fraction <= 10)) {
            throw new IllegalArgumentException("the variance floor must be from 0 to 10, not " + fraction);
        }
        return new TrainingOptions(states, mixtures, iterations, OptionalDouble.of(fraction), features, seed);
    }

    /**
     * The front end. If this is not set, it is mfcc, or external for feature files. Its default rate is the corpus's
     * commonest, 16 kHz at most.
     */
    public TrainingOptions withFeatures(FeatureOptions options) {
        return new TrainingOptions(states, mixtures, iterations, varianceFloor, Optional.of(options), seed);
    }

    /** Decides the noise from which the silence model learns. */
    public TrainingOptions withSeed(long value) {
        return new TrainingOptions(states, mixtures, iterations, varianceFloor, features, value);
    }

    private static int upTo(int most, String what, int count) {
        if (count < 1 || count > most) {
            throw new IllegalArgumentException(what + " must be from 1 to " + most + ", not " + count);
        }
        return count;
    }
}
