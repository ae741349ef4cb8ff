package org.cepstra.bench;

import java.util.Arrays;
import java.util.List;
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
 * A thousand virtual threads share one model, and each scores a few test digits. The baseline scores the digits in
 * batches on the same cores. Every score must be bit-identical to the one that a single thread computes.
 */
record ConcurrentWorkload(Digits digits, Route route) implements DigitWorkload {
    private static final int THREADS = 1000;
    private static final int REQUESTS_EACH = 6;

    /** How a thread's request reaches the recogniser. */
    enum Route {
        DIRECT,
        ASYNC_SCORER
    }

    @Override
    public Description description() {
        return new Description(route == Route.DIRECT ? "concurrent" : "concurrent-async", "utterance", Kind.SCALING);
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
        if (route == Route.DIRECT) {
            call = recognizer::recognize;
        } else {
            // The scorer is never closed. Its threads are daemons, so they end with the JVM.
            AsyncScorer scorer = AsyncScorer.start(recognizer, ScorerOptions.defaults());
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
        Workload batches = new ScoreDigitsWorkload(digits, Runtime.getRuntime().availableProcessors());
        return List.of(new Peer.Baseline("batch", route == Route.DIRECT ? 0.85 : 0, batches));
    }
}
