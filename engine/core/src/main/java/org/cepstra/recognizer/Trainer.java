package org.cepstra.recognizer;

import java.util.List;
import java.util.OptionalLong;
import org.cepstra.corpus.Utterance;
import org.cepstra.features.FeatureOptions;
import org.cepstra.features.FrontEnd;
import org.cepstra.gmmhmm.WordModels;
import org.cepstra.gmmhmm.WordTrainer;
import org.cepstra.io.InputException;
import org.cepstra.kernels.Backend;
import org.cepstra.parallel.Workers;

/** Trains a {@link Model} from labelled recordings. On one backend and machine, equal inputs give equal bytes. */
public final class Trainer {
    /** With fewer frames than this for each Gaussian, the defaults go to fewer mixtures, then to wider variances. */
    private static final int FRAMES_PER_GAUSSIAN = 40;

    private static final double MOST_FLOOR_FACTOR = 4;

    /** Speech has little above 8 kHz that tells words apart, and wider bands would blur what is below. */
    private static final int HIGHEST_DEFAULT_RATE = 16_000;

    private static final double SHORTEST_WORD_SECONDS = 0.12;

    private final TrainingOptions options;
    private final Backend backend;
    private final Workers workers;

    public Trainer(TrainingOptions options, Backend backend, Workers workers) {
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
        FeatureOptions features = options.features.orElseGet(
                () -> FeatureOptions.named(CorpusFeatures.areFeatures(corpus) ? FrontEnd.EXTERNAL : "mfcc"));
        FrontEnd frontEnd = CorpusFeatures.choose(features, corpus, HIGHEST_DEFAULT_RATE, workers);
        int states = options.states.orElse(Math.clamp(
                Math.round(SHORTEST_WORD_SECONDS * frontEnd.sampleRate() / frontEnd.frameShift()),
                1,
                TrainingOptions.DEFAULT_STATES));
        TrainingSet set = TrainingSet.read(
                corpus,
                frontEnd.on(backend),
                new TrainingSet.Plan(states, OptionalLong.of(options.seed), Clip.filesInTask(backend)),
                workers,
                listener);
        int framesPerState = set.medianFrames() / states;
        int mixtures = options.mixtures.orElse(
                Math.clamp(framesPerState / FRAMES_PER_GAUSSIAN, 1, TrainingOptions.DEFAULT_MIXTURES));
        double varianceFloor = options.varianceFloor.orElse(
                Math.clamp((double) FRAMES_PER_GAUSSIAN / framesPerState, 1, MOST_FLOOR_FACTOR)
                        * TrainingOptions.DEFAULT_VARIANCE_FLOOR);
        WordModels words = new WordTrainer(
                        set.examples(), set.dimension(), frontEnd.loudness(), varianceFloor, backend, workers)
                .train(
                        states,
                        mixtures,
                        options.iterations,
                        (done, total, _) -> listener.progress("training", done, total));
        return new Model(set.labels(), frontEnd, set.calibration(), words);
    }
}
