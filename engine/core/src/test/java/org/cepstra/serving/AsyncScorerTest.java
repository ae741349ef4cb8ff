package org.cepstra.serving;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cepstra.audio.Audio;
import org.cepstra.audio.synthesis.SyntheticCorpus;
import org.cepstra.recognizer.Hypothesis;
import org.cepstra.recognizer.Recognition;
import org.cepstra.recognizer.Recognizer;
import org.cepstra.testing.Signals;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class AsyncScorerTest {
    private static final Path MODELS = Path.of("src/test/resources/models");
    private static final List<Audio> CLIPS = SyntheticCorpus.eachWord();

    /** With this wait, a batch starts only when it is full or the scorer closes. */
    private static final ScorerOptions PATIENT =
            ScorerOptions.defaults().withThreads(1).withLargestWait(Duration.ofHours(1));

    private static Recognizer words;

    @BeforeAll
    static void load() throws IOException {
        words = Recognizer.load(MODELS.resolve("gmm-hmm-v1.model"));
    }

    @Test
    void oneBadRequestDoesNotHarmItsBatch() {
        try (AsyncScorer scorer = AsyncScorer.start(words, PATIENT.withLargestBatch(3))) {
            List<CompletableFuture<Recognition>> answers = Stream.of(CLIPS.get(0), Signals.noise(10), CLIPS.get(1))
                    .map(scorer::submit)
                    .toList();
            assertThat(answers.get(0).join().top(8))
                    .isEqualTo(words.recognize(CLIPS.get(0)).top(8));
            assertThat(answers.get(2).join().top(8))
                    .isEqualTo(words.recognize(CLIPS.get(1)).top(8));
            assertThatThrownBy(answers.get(1)::join).hasCauseInstanceOf(IllegalArgumentException.class);
            Counters counters = scorer.counters();
            assertThat(List.of(counters.accepted(), counters.completed(), counters.failed(), counters.batches()))
                    .containsExactly(3L, 2L, 1L, 1L);
        }
    }

    @Test
    void aLoneRequestIsAnsweredAfterTheLargestWait() {
        try (AsyncScorer scorer = AsyncScorer.start(words, PATIENT.withLargestWait(Duration.ofMillis(30)))) {
            scorer.submit(CLIPS.getFirst()).join();
            assertThat(scorer.counters().waitedNanos()).isGreaterThanOrEqualTo(30_000_000);
        }
    }

    @Test
    void aFullQueueRejectsCancellingMakesRoomAndClosingDrains() {
        AsyncScorer scorer =
                AsyncScorer.start(words, PATIENT.withLargestBatch(2).withCapacity(3));
        CompletableFuture<Void> held = new CompletableFuture<>();
        CompletableFuture<Void> release = new CompletableFuture<>();
        scorer.submit(CLIPS.get(0))
                .thenRun(
                        () -> { // this callback blocks the only scoring thread
                            held.complete(null);
                            release.join();
                        });
        scorer.submit(CLIPS.get(0));
        held.join();
        List<CompletableFuture<Recognition>> waiting =
                new ArrayList<>(CLIPS.stream().limit(3).map(scorer::submit).toList());
        assertThatThrownBy(() -> scorer.submit(CLIPS.get(0)))
                .isInstanceOf(RejectedExecutionException.class)
                .hasMessageContaining("full");
        CompletableFuture<Recognition> given = waiting.removeFirst();
        waiting.add(given.exceptionallyCompose(_ -> scorer.submit(CLIPS.get(3))));
        given.cancel(false);
        release.complete(null);
        scorer.close();
        assertThat(waiting).allMatch(answer -> answer.state() == Future.State.SUCCESS);
        assertThatThrownBy(() -> scorer.submit(CLIPS.get(0))).hasMessageContaining("closed");
        Counters c = scorer.counters();
        assertThat(List.of(c.accepted(), c.rejected(), c.cancelled(), c.completed(), c.queued(), c.running()))
                .containsExactly(6L, 2L, 1L, 5L, 0L, 0L);
        assertThat(Thread.getAllStackTraces().keySet())
                .noneMatch(thread -> thread.getName().startsWith("cepstra-scorer"));
    }

    @Test
    void aModelIsReplacedUnderLoad() throws Exception {
        Recognizer speakers = Recognizer.load(MODELS.resolve("vq-v1.model"));
        Hypothesis before = words.recognize(CLIPS.getFirst()).best();
        Hypothesis after = speakers.recognize(CLIPS.getFirst()).best();
        try (AsyncScorer scorer = AsyncScorer.start(words, ScorerOptions.defaults());
                ExecutorService callers = Executors.newVirtualThreadPerTaskExecutor()) {
            CountDownLatch underWay = new CountDownLatch(50);
            List<Future<Set<Hypothesis>>> seen = IntStream.range(0, 50)
                    .mapToObj(_ -> callers.submit(() -> {
                        Set<Hypothesis> answers = new HashSet<>(
                                Set.of(scorer.submit(CLIPS.getFirst()).join().best()));
                        underWay.countDown();
                        while (!answers.contains(after)) {
                            answers.add(scorer.submit(CLIPS.getFirst()).join().best());
                        }
                        return answers;
                    }))
                    .toList();
            underWay.await();
            scorer.replace(speakers);
            assertThat(scorer.submit(CLIPS.getFirst()).join().best()).isEqualTo(after);
            for (Future<Set<Hypothesis>> answers : seen) {
                assertThat(answers.get()).containsExactlyInAnyOrder(before, after);
            }
            assertThat(scorer.counters().completed())
                    .isEqualTo(scorer.counters().accepted());
        }
    }
}
