package org.cepstra.cli;

import java.util.List;
import org.cepstra.corpus.Utterance;
import org.cepstra.corpus.reading.Recordings;
import org.cepstra.features.FrontEnd;
import org.cepstra.kernels.Backends;
import org.cepstra.recognizer.Model;

/** Rough counts of a job's floating-point operations, by which {@code auto} chooses a backend. */
final class JobSize {
    /**
     * Audio is taken to have 16 bits at 8 kHz. Denser audio then counts as longer, which favours the faster backend.
     */
    private static final double BYTES_PER_SECOND = 16_000;

    /** The cost of training on one second of audio, with the default options. */
    private static final double TRAINING_FLOPS_PER_SECOND = 3e7;

    private JobSize() {}

    static double ofScoring(Model model, List<Utterance> corpus) {
        return model.flopsPerSecond() * seconds(corpus);
    }

    static double ofFeatures(FrontEnd frontEnd, List<Utterance> corpus) {
        return frontEnd.flops() * frontEnd.sampleRate() / frontEnd.frameShift() * seconds(corpus);
    }

    /** Training passes over its data dozens of times, so it never counts as less than an ordinary job. */
    static double ofTraining(List<Utterance> corpus) {
        return Math.max(Backends.ORDINARY_FLOPS, TRAINING_FLOPS_PER_SECOND * seconds(corpus));
    }

    private static double seconds(List<Utterance> corpus) {
        return Recordings.meanBytes(corpus) * corpus.size() / BYTES_PER_SECOND;
    }
}
