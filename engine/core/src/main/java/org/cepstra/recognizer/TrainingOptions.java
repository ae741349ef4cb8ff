package org.cepstra.recognizer;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.cepstra.asr.isolated.Metric;
import org.cepstra.corpus.Utterance;
import org.cepstra.features.FeatureOptions;

/**
 * How to train. Immutable: start from {@link #defaults}, and each {@code with} method gives a changed copy. What is not
 * set has the method's default, which docs/recognizers.md gives. Training refuses a size that its method does not have.
 */
public final class TrainingOptions {
    private final Method method;
    private final Target target;
    private final Optional<FeatureOptions> features;
    private final long seed;
    private final Map<String, Object> sizes;
    private final DecodingOptions decoding;

    private TrainingOptions(
            Method method,
            Target target,
            Optional<FeatureOptions> features,
            long seed,
            Map<String, Object> sizes,
            DecodingOptions decoding) {
        this.decoding = decoding;
        this.method = method;
        this.target = target;
        this.features = features;
        this.seed = seed;
        this.sizes = sizes;
    }

    public static TrainingOptions defaults() {
        return new TrainingOptions(
                Method.GMM_HMM, Target.LABEL, Optional.empty(), 0, Map.of(), DecodingOptions.defaults());
    }

    public TrainingOptions withMethod(Method value) {
        return new TrainingOptions(value, target, features, seed, sizes, decoding);
    }

    public TrainingOptions withTarget(Target value) {
        return new TrainingOptions(method, value, features, seed, sizes, decoding);
    }

    /** The front end. Its default rate is the corpus's commonest, 16 kHz at most. */
    public TrainingOptions withFeatures(FeatureOptions options) {
        return new TrainingOptions(method, target, Optional.of(options), seed, sizes, decoding);
    }

    /** Decides the noise from which a silence model learns, and random starts. */
    public TrainingOptions withSeed(long value) {
        return new TrainingOptions(method, target, features, value, sizes, decoding);
    }

    /** For phone-hmm: pronunciations, as in the CMU dictionary. Without them it makes a model of each whole word. */
    public TrainingOptions withLexicon(Path file) {
        return withDecoding(decoding.withLexicon(file));
    }

    /** For phone-hmm: the lexicon, and the language model and search that the model will have. */
    public TrainingOptions withDecoding(DecodingOptions options) {
        return new TrainingOptions(method, target, features, seed, sizes, options);
    }

    /** For phone-hmm: whether a phone gets further models for its common neighbours within words. */
    public TrainingOptions withContexts(boolean wanted) {
        return with("contexts", wanted);
    }

    /** States for each label or phone, not counting silence. */
    public TrainingOptions withStates(int count) {
        return with("states", count, 1, 1000);
    }

    /** Gaussians in each state. */
    public TrainingOptions withMixtures(int count) {
        return with("mixtures", count, 1, 1024);
    }

    /** Baum-Welch iterations, at each size of mixture or from each start. */
    public TrainingOptions withIterations(int count) {
        return with("iterations", count, 1, 1000);
    }

    /** The least variance, as a fraction of that of all the data. */
    public TrainingOptions withVarianceFloor(double fraction) {
        if (!(fraction >= 0 && fraction <= 10)) {
            throw new IllegalArgumentException("the variance floor must be from 0 to 10, not " + fraction);
        }
        return with("variance-floor", fraction);
    }

    /** The most states that a left-right model may move on by in one frame. */
    public TrainingOptions withMaxJump(int states) {
        return with("max-jump", states, 1, 1000);
    }

    /** The size of each codebook. With this, dtw works on codeword indices. */
    public TrainingOptions withCodewords(int count) {
        return with("codewords", count, 1, 8192);
    }

    /** Codebooks side by side, each for an equal share of a frame's values. */
    public TrainingOptions withCodebooks(int count) {
        return with("codebooks", count, 1, 1000);
    }

    /** {@code l2}, {@code weighted} (by the reciprocal of each value's variance) or {@code mahalanobis}. */
    public TrainingOptions withDistance(String name) {
        return with("distance", Metric.named(name).name().toLowerCase(Locale.ROOT));
    }

    /** The most templates to keep for a label. */
    public TrainingOptions withTemplates(int count) {
        return with("templates", count, 1, 1_000_000);
    }

    /** The nearest templates of a label whose distances are averaged. */
    public TrainingOptions withNeighbours(int count) {
        return with("neighbours", count, 1, 1000);
    }

    /** How many frames a warping may stray from the diagonal. */
    public TrainingOptions withBand(int frames) {
        return with("band", frames, 1, 1_000_000);
    }

    /** The frames that a warping may leave out at either end of a template, within the band. */
    public TrainingOptions withFreeEnds(int frames) {
        return with("free-ends", frames, 0, 1_000_000);
    }

    /** Random starts, of which the best is kept. */
    public TrainingOptions withRestarts(int count) {
        return with("restarts", count, 1, 1000);
    }

    private TrainingOptions with(String name, int count, int least, int most) {
        if (count < least || count > most) {
            throw new IllegalArgumentException(name + " must be from " + least + " to " + most + ", not " + count);
        }
        return with(name, count);
    }

    private TrainingOptions with(String name, Object value) {
        Map<String, Object> changed = new TreeMap<>(sizes);
        changed.put(name, value);
        return new TrainingOptions(method, target, features, seed, changed, decoding);
    }

    public Method method() {
        return method;
    }

    public Target target() {
        return target;
    }

    /** Those that were set; else the method's usual ones, or the external front end if the corpus is feature files. */
    public FeatureOptions features(List<Utterance> corpus) {
        return features.orElseGet(() -> method.features(
                corpus, decoding.lexicon().isPresent() || !decoding.words().isEmpty()));
    }

    public long seed() {
        return seed;
    }

    public DecodingOptions decoding() {
        return decoding;
    }

    /** The sizes that have been set, by the names of the command line's options. */
    public Map<String, Object> sizes() {
        return Collections.unmodifiableMap(sizes);
    }
}
