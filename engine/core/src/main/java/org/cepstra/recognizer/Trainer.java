package org.cepstra.recognizer;

import java.util.List;
import org.cepstra.corpus.Utterance;
import org.cepstra.features.Mfcc;
import org.cepstra.features.MfccOptions;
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
        MfccOptions features =
                options.features.orElseGet(() -> MfccOptions.forRate(TrainingSet.sampleRate(corpus, workers)));
        TrainingSet set = TrainingSet.read(
                corpus, new Mfcc(features, backend), options, Clip.filesInTask(backend), workers, listener);
        int framesPerState = set.medianFrames() / options.states;
        int mixtures = options.mixtures.orElse(
                Math.clamp(framesPerState / FRAMES_PER_GAUSSIAN, 1, TrainingOptions.DEFAULT_MIXTURES));
        double varianceFloor = options.varianceFloor.orElse(
                Math.clamp((double) FRAMES_PER_GAUSSIAN / framesPerState, 1, MOST_FLOOR_FACTOR)
                        * TrainingOptions.DEFAULT_VARIANCE_FLOOR);
        WordModels words = new WordTrainer(set.examples(), features.dimension(), varianceFloor, backend, workers)
                .train(
                        options.states,
                        mixtures,
                        options.iterations,
                        (done, total, _) -> listener.progress("training", done, total));
        return new Model(set.labels(), features, words);
    }
}
