package org.cepstra.bench;

import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.cepstra.corpus.Listener;
import org.cepstra.corpus.Utterance;
import org.cepstra.kernels.Backend;
import org.cepstra.parallel.Workers;
import org.cepstra.recognizer.Recognizer;

/**
 * Connected speech on AN4, against the clock: training as a whole process on two threads, or warm decoding of the test
 * part on one, from cached files and with the pass that normalises by speaker. The answer is the word error rate.
 */
record ConnectedWorkload(An4 corpus, boolean training) implements Workload {
    @Override
    public String name() {
        return training ? "an4-train" : "an4-decode";
    }

    @Override
    public String item() {
        return "second of audio";
    }

    @Override
    public int items() {
        return corpus.seconds(training ? "train" : "test");
    }

    @Override
    public Job on(Backend backend) {
        List<Utterance> test = corpus.split("test");
        Workers workers = new Workers(1);
        ToDoubleFunction<Recognizer> errors = recognizer -> recognizer
                .evaluate(test, workers, Listener.SILENT)
                .wordErrors()
                .orElseThrow()
                .rate();
        if (training) {
            return new Job(corpus::train, () -> new double[] {errors.applyAsDouble(corpus.recognizer(backend))});
        }
        Recognizer recognizer = corpus.recognizer(backend);
        double[] rate = new double[1];
        return new Job(() -> rate[0] = errors.applyAsDouble(recognizer), rate::clone);
    }

    @Override
    public double[] expected() {
        return new double[] {0};
    }

    @Override
    public double disagreement(double[] expected, double[] actual) {
        return actual[0] / An4.WORD_ERROR_RATE;
    }

    @Override
    public List<Peer> peers() {
        return List.of(new Peer.RealTime(training ? 60 : 500));
    }

    @Override
    public Kind kind() {
        return training ? Kind.COLD : Kind.SCALING;
    }

    @Override
    public boolean isLong() {
        return true;
    }

    @Override
    public Optional<String> obstacle() {
        return corpus.obstacle();
    }
}
