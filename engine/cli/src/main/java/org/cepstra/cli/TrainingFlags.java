package org.cepstra.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.cepstra.corpus.Utterance;
import org.cepstra.io.InputException;
import org.cepstra.recognizer.Method;
import org.cepstra.recognizer.Target;
import org.cepstra.recognizer.TrainingOptions;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of training, which {@code train} and {@code crossval} share. */
public final class TrainingFlags {
    /** Made after parsing, so that a refusal is not wrapped in the parser's words. */
    private final List<UnaryOperator<TrainingOptions>> changes = new ArrayList<>();

    @Mixin
    private FeatureFlags features;

    @Mixin
    private DecodingFlags decoding;

    public TrainingFlags() {}

    /** Those that it reads. */
    List<Path> files() {
        return Stream.concat(features.files().stream(), decoding.files().stream())
                .toList();
    }

    public TrainingOptions options(List<Utterance> corpus, Console console) throws InputException {
        TrainingOptions options = TrainingOptions.defaults().withDecoding(decoding.options());
        for (UnaryOperator<TrainingOptions> change : changes) {
            options = change.apply(options);
        }
        return options.withFeatures(features.options(options.features(corpus), console));
    }

    @Option(
            names = "--method",
            paramLabel = "NAME",
            order = 10,
            description = "gmm-hmm (the default), vq-hmm, dtw, vq, lp-hmm or, for connected speech, phone-hmm.")
    void method(String value) {
        changes.add(options -> options.withMethod(Method.named(value)));
    }

    @Option(
            names = "--target",
            paramLabel = "WHAT",
            order = 11,
            description = "What to tell apart: label (the default) or speaker.")
    void target(Target value) {
        changes.add(options -> options.withTarget(value));
    }

    @Option(
            names = "--states",
            paramLabel = "N",
            order = 12,
            description = "HMMs: states for each label or phone. Default: 8; 5 for lp-hmm; 3 for a phone.")
    void states(int value) {
        changes.add(options -> options.withStates(value));
    }

    @Option(
            names = "--iterations",
            paramLabel = "N",
            order = 13,
            description = "HMMs: rounds of Baum-Welch at each size or start. Default: from 3 to 20.")
    void iterations(int value) {
        changes.add(options -> options.withIterations(value));
    }

    @Option(
            names = "--mixtures",
            paramLabel = "N",
            order = 14,
            description =
                    "gmm-hmm, phone-hmm: Gaussians in a state. Default: 8, or 16 for phones; fewer for little data.")
    void mixtures(int value) {
        changes.add(options -> options.withMixtures(value));
    }

    @Option(
            names = "--variance-floor",
            paramLabel = "F",
            order = 15,
            description = "gmm-hmm, phone-hmm: least variance, as a fraction of that of all data.")
    void varianceFloor(double value) {
        changes.add(options -> options.withVarianceFloor(value));
    }

    @Option(
            names = "--max-jump",
            paramLabel = "N",
            order = 16,
            description = "vq-hmm: states to move on by in one frame. Default: 1.")
    void maxJump(int value) {
        changes.add(options -> options.withMaxJump(value));
    }

    @Option(
            names = "--codebooks",
            paramLabel = "N",
            order = 17,
            description = "vq-hmm: codebooks side by side; by default 2 parts cepstra from deltas. Default: 1.")
    void codebooks(int value) {
        changes.add(options -> options.withCodebooks(value));
    }

    @Option(
            names = "--codewords",
            paramLabel = "N",
            order = 18,
            description = "vq-hmm, vq: the size of a codebook. dtw: works on indices into one.")
    void codewords(int value) {
        changes.add(options -> options.withCodewords(value));
    }

    @Option(
            names = "--distance",
            paramLabel = "NAME",
            order = 19,
            description = "vq-hmm, vq, dtw: l2, weighted (the default) or mahalanobis.")
    void distance(String value) {
        changes.add(options -> options.withDistance(value));
    }

    @Option(
            names = "--templates",
            paramLabel = "N",
            order = 20,
            description = "dtw: the most to keep for a label. Default: 100.")
    void templates(int value) {
        changes.add(options -> options.withTemplates(value));
    }

    @Option(
            names = {"--neighbours", "--neighbors"},
            paramLabel = "K",
            order = 21,
            description = "dtw: the nearest templates of a label to average. Default: 2.")
    void neighbours(int value) {
        changes.add(options -> options.withNeighbours(value));
    }

    @Option(
            names = "--band",
            paramLabel = "FRAMES",
            order = 22,
            description = "dtw: how far a path may stray from the diagonal. Default: 12.")
    void band(int value) {
        changes.add(options -> options.withBand(value));
    }

    @Option(
            names = "--free-ends",
            paramLabel = "FRAMES",
            order = 23,
            description = "dtw: what a path may leave out of a template's ends. Default: 0.")
    void freeEnds(int value) {
        changes.add(options -> options.withFreeEnds(value));
    }

    @Option(
            names = "--restarts",
            paramLabel = "N",
            order = 24,
            description = "lp-hmm: random starts, of which the best is kept. Default: 5.")
    void restarts(int value) {
        changes.add(options -> options.withRestarts(value));
    }

    @Option(
            names = "--seed",
            paramLabel = "N",
            order = 25,
            description = "For synthetic noise and random starts. Default: 0.")
    void seed(long value) {
        changes.add(options -> options.withSeed(value));
    }

    @Option(
            names = "--monophones",
            order = 26,
            description = "phone-hmm: one model for each phone, whatever its neighbours.")
    void monophones(boolean value) {
        changes.add(options -> options.withContexts(!value));
    }
}
