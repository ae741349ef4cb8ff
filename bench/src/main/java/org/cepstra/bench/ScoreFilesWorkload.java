package org.cepstra.bench;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cepstra.corpus.Listener;
import org.cepstra.corpus.Utterance;
import org.cepstra.kernels.Backend;
import org.cepstra.parallel.Workers;
import org.cepstra.recognizer.Recognizer;

/** Cached files to decisions, on one thread. Any count takes the same 300 test digits, round and round. */
record ScoreFilesWorkload(Digits digits, int items) implements Workload {
    @Override
    public String name() {
        return "score-" + items + "-files";
    }

    @Override
    public String item() {
        return "file";
    }

    @Override
    public Job on(Backend backend) {
        Recognizer recognizer = digits.recognizer(backend);
        List<Utterance> test = digits.split(true);
        List<Utterance> corpus = IntStream.range(0, items)
                .mapToObj(i -> test.get(i % test.size()))
                .toList();
        Workers workers = new Workers(1);
        double[] correct = new double[1];
        return new Job(
                () -> correct[0] =
                        recognizer.evaluate(corpus, workers, Listener.SILENT).correct(),
                correct::clone);
    }

    @Override
    public List<Peer> peers() {
        return List.of();
    }

    @Override
    public Optional<String> obstacle() {
        return digits.obstacle();
    }
}
