package org.cepstra.recognizer;

import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import org.cepstra.corpus.Utterance;
import org.cepstra.features.FeatureOptions;
import org.cepstra.features.FrontEnd;
import org.cepstra.gmmhmm.WordModels;
import org.cepstra.gmmhmm.WordTrainer;
import org.cepstra.io.InputException;
import org.cepstra.kernels.Backend;
import org.cepstra.kernels.Warping;
import org.cepstra.method.Classifier;
import org.cepstra.method.DiscreteWords;
import org.cepstra.method.Examples;
import org.cepstra.method.LabelCodebooks;
import org.cepstra.method.Metric;
import org.cepstra.method.NearestTemplates;
import org.cepstra.method.PredictiveModels;
import org.cepstra.parallel.Workers;

/** Trains a {@link Model} from labelled recordings. On one backend and machine, equal inputs give equal bytes. */
public final class Trainer {
    /** Speech has little above 8 kHz that tells words apart, and wider bands would blur what is below. */
    private static final int HIGHEST_DEFAULT_RATE = 16_000;

    private static final double SHORTEST_WORD_SECONDS = 0.12;

    /** With fewer frames than this for each Gaussian, the defaults go to fewer mixtures, then to wider variances. */
    private static final int FRAMES_PER_GAUSSIAN = 40;

    private static final int FRAMES_PER_CODEWORD = 20;

    private final TrainingOptions options;
    private final Backend backend;
    private final Workers workers;

    /**
     * Takes the options.
     *
     * @throws IllegalArgumentException if they set a size that their method does not have
     */
    public Trainer(TrainingOptions options, Backend backend, Workers workers) {
        options.refuseForeignSizes();
        this.options = options;
        this.backend = backend;
        this.workers = workers;
    }

    /**
     * Trains on the recordings that can be used, and tells the listener of the others.
     *
     * @throws InputException if there are no labels, or a label has no usable recording
     */
    public Model train(List<Utterance> corpus, Listener listener) throws InputException {
        List<Utterance> labelled = options.target().labelled(corpus);
        if (labelled.stream().allMatch(utterance -> utterance.label() == null)) {
            throw new InputException("no recording has a " + options.target() + "; add a column named "
                    + options.target() + " to the manifest");
        }
        FrontEnd frontEnd = frontEnd(corpus);
        Method method = options.method();
        int states = options.count(
                "states",
                method == Method.LP_HMM
                        ? 5
                        : Math.clamp(
                                Math.round(SHORTEST_WORD_SECONDS * frontEnd.sampleRate() / frontEnd.frameShift()),
                                1,
                                8));
        int leastFrames = switch (method) {
            case GMM_HMM -> states;
            case VQ_HMM -> DiscreteWords.leastFrames(states, options.count("max-jump", 1));
            case DTW, VQ, LP_HMM -> 1;
        };
        OptionalLong padding = method == Method.GMM_HMM ? OptionalLong.of(options.seed()) : OptionalLong.empty();
        TrainingSet set = TrainingSet.read(
                labelled,
                frontEnd.on(backend),
                new TrainingSet.Plan(leastFrames, padding, Clip.filesInTask(backend), options.target()),
                workers,
                listener);
        Examples examples = new Examples(set.examples(), set.dimension());
        Examples.Progress progress = (done, total) -> listener.progress("training", done, total);
        Classifier classifier = switch (method) {
            case GMM_HMM -> mixtures(set, frontEnd, states, progress);
            case VQ_HMM ->
                DiscreteWords.train(
                        examples,
                        new DiscreteWords.Shape(
                                options.metric(Metric.WEIGHTED),
                                options.count("codebooks", 1),
                                codewords(512, set.frames().sum()),
                                states,
                                options.count("max-jump", 1),
                                options.count("iterations", 8)),
                        backend,
                        workers,
                        progress);
            case DTW ->
                NearestTemplates.train(
                        examples,
                        new NearestTemplates.Shape(
                                options.metric(Metric.WEIGHTED),
                                options.count("templates", 100),
                                options.count("codewords", 0) == 0
                                        ? 0
                                        : codewords(0, set.frames().sum()),
                                options.count("neighbours", 2),
                                new Warping(options.count("band", 12), options.count("free-ends", 0))),
                        backend);
            case VQ ->
                LabelCodebooks.train(
                        examples,
                        options.metric(Metric.WEIGHTED),
                        codewords(128, set.frames().min().orElseThrow()),
                        backend,
                        workers,
                        progress);
            case LP_HMM ->
                PredictiveModels.train(
                        examples,
                        new PredictiveModels.Shape(
                                states,
                                ModelFile.count(frontEnd, "order"),
                                ModelFile.count(frontEnd, "frame_length"),
                                options.count("iterations", 20),
                                options.count("restarts", 5),
                                options.seed()),
                        backend,
                        workers,
                        progress);
        };
        return new Model(set.labels(), options.target(), frontEnd, set.calibration(), classifier);
    }

    private FrontEnd frontEnd(List<Utterance> corpus) {
        Method method = options.method();
        FeatureOptions features = options.features().orElseGet(() -> method.features(corpus));
        // These have no model of silence, so they get their speech cut out unless that is turned off.
        if (Set.of(Method.VQ_HMM, Method.DTW, Method.VQ).contains(method)
                && !features.name().equals(FrontEnd.EXTERNAL)
                && !features.settings().containsKey("trim")) {
            features = features.with("trim", true);
        }
        FrontEnd frontEnd = CorpusFeatures.choose(features, corpus, HIGHEST_DEFAULT_RATE, workers);
        if (method == Method.LP_HMM && (!frontEnd.name().equals("covariance") || frontEnd.needsCalibration())) {
            throw new IllegalArgumentException(
                    "lp-hmm works straight on the waveform, through the plain front end covariance");
        }
        if (options.target() == Target.SPEAKER && frontEnd.normalizesBySpeaker()) {
            throw new IllegalArgumentException(
                    "normalising by speaker needs the speaker that is to be found; leave it out");
        }
        return frontEnd;
    }

    private WordModels mixtures(TrainingSet set, FrontEnd frontEnd, int states, Examples.Progress progress) {
        int[] frames = set.frames().sorted().toArray();
        int framesPerState = frames[frames.length / 2] / states;
        // With the differences between speakers gone, half the Gaussians do better on a new one.
        boolean alike = frontEnd.normalizesBySpeaker();
        int mixtures = options.count("mixtures", Math.clamp(framesPerState / FRAMES_PER_GAUSSIAN, 1, alike ? 4 : 8));
        double varianceFloor =
                options.varianceFloor(0.2 * Math.clamp((double) FRAMES_PER_GAUSSIAN / framesPerState, 1, 4));
        return new WordTrainer(set.examples(), set.dimension(), frontEnd.loudness(), varianceFloor, backend, workers)
                .train(
                        states,
                        mixtures,
                        options.count("iterations", alike ? 10 : 6),
                        (done, total, _) -> progress.advanced(done, total));
    }

    /** The size that is asked for, or the largest power of two up to the usual one that the frames can fill. */
    private int codewords(int usual, int frames) {
        int size = options.count(
                "codewords", Math.min(usual, Integer.highestOneBit(Math.max(1, frames / FRAMES_PER_CODEWORD))));
        if (size > frames) {
            throw new IllegalArgumentException(
                    "cannot design " + size + " codewords from " + frames + " frames; ask for fewer");
        }
        return size;
    }
}
