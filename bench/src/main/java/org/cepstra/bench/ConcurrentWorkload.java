package org.cepstra.bench;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.cepstra.audio.Audio;
import org.cepstra.kernels.Backend;
import org.cepstra.kernels.Backends;
import org.cepstra.recognizer.Recognition;
import org.cepstra.recognizer.Recognizer;
import org.cepstra.serving.AsyncScorer;
import org.cepstra.serving.ScorerOptions;

/**
 * A thousand virtual threads on one model, each with a few of the test digits, beside the same cores scoring them in
 * batches. Every score must have the bits that one thread gets.
 *
 * @param direct whether they call the recogniser themselves, and not through an {@link AsyncScorer}
 */
record ConcurrentWorkload(Digits digits, boolean direct) implements Workload {
    private static final int THREADS = 1000;
    private static final int REQUESTS_EACH = 6;

    @Override
    public String name() {
        return direct ? "concurrent" : "concurrent-async";
    }

    @Override
    public String item() {
        return "utterance";
    }

    @Override
    public int items() {
        return THREADS * REQUESTS_EACH;
    }

    @Override
    public Job on(Backend backend) {
        Recognizer recognizer = digits.recognizer(backend);
        List<Audio> clips = digits.testAudio();
        Function<Audio, Recognition> call;
        if (direct) {
            call = recognizer::recognize;
        } else {
            AsyncScorer scorer =
                    AsyncScorer.start(recognizer, ScorerOptions.defaults()); // daemons, which end with the JVM
            call = audio -> scorer.submit(audio).join();
        }
        double[] scores = new double[items()];
        Runnable run = () -> {
            Arrays.fill(scores, Double.NaN);
            try (ExecutorService threads = Executors.newVirtualThreadPerTaskExecutor()) {
                for (int first = 0; first < scores.length; first += REQUESTS_EACH) {
                    IntStream own = IntStream.range(first, first + REQUESTS_EACH);
                    threads.execute(() -> own.forEach(i -> scores[i] =
                            call.apply(clips.get(i % clips.size())).best().score()));
                }
            }
        };
        return new Job(run, scores::clone);
    }

    @Override
    public double[] expected() {
        Recognizer recognizer = digits.recognizer(Backends.best());
        double[] alone = digits.testAudio().stream()
                .mapToDouble(clip -> recognizer.recognize(clip).best().score())
                .toArray();
        return IntStream.range(0, items())
                .mapToDouble(i -> alone[i % alone.length])
                .toArray();
    }

    @Override
    public List<Peer> peers() {
        return List.of(new Peer.Baseline(
                "batch",
                direct ? 0.85 : 0,
                new ScoreDigitsWorkload(digits, Runtime.getRuntime().availableProcessors())));
    }

    @Override
    public Kind kind() {
        return Kind.SCALING;
    }

    @Override
    public Optional<String> obstacle() {
        return digits.obstacle();
    }
}
