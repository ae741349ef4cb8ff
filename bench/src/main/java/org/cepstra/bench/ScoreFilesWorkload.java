package org.cepstra.bench;

import java.util.List;
import org.cepstra.corpus.Listener;
import org.cepstra.corpus.Utterance;
import org.cepstra.kernels.Backend;
import org.cepstra.parallel.Workers;
import org.cepstra.recognizer.Recognizer;

/** Recognises cached files on one thread. The list repeats the 300 test digits until it has {@code items} files. */
record ScoreFilesWorkload(Digits digits, int items) implements DigitWorkload {
    @Override
    public Description description() {
        return new Description("score-" + items + "-files", "file");
    }

    @Override
    public Job on(Backend backend) {
        Recognizer recognizer = digits.recognizer(backend);
        List<Utterance> corpus = digits.repeatedTest(items);
        Workers workers = new Workers(1);
        double[] correct = new double[1];
        return new Job(
                () -> correct[0] =
                        recognizer.evaluate(corpus, workers, Listener.SILENT).correct(),
                correct::clone);
    }
}
