package org.cepstra.bench;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.cepstra.corpus.Utterance;
import org.cepstra.kernels.Backend;

/**
 * Times {@code evaluate} of many cached files on all cores, in Spark's local mode. The baseline is the plain command.
 *
 * <p>The reported time is for the steady state. It is the time for twice {@code items} files minus the time for {@code
 * items} files, so start-up and warm-up cancel out.
 */
record SparkWorkload(Digits digits, int items, Role role) implements DigitWorkload {
    @Override
    public Description description() {
        return new Description((role == Role.BASELINE ? "plain-" : "spark-") + items, "file", Kind.COLD).markedLong();
    }

    @Override
    public Job on(Backend ignored) {
        Path model = digits.modelFile();
        String launcher = role == Role.BASELINE ? "cepstra" : "cepstra-spark";
        List<Path> manifests = IntStream.of(items, 2 * items)
                .mapToObj(count -> digits.manifest("test-" + count, digits.repeatedTest(count)))
                .toList();
        List<JsonObject> reports = new ArrayList<>();
        Runnable run = () -> {
            reports.clear();
            for (Path manifest : manifests) {
                String report = Processes.launch(launcher, "", "evaluate", model, manifest, "--json");
                reports.add(JsonParser.parseString(report).getAsJsonObject());
            }
        };
        return new Job(
                run,
                () -> reports.stream()
                        .mapToDouble(report -> report.get("correct").getAsDouble())
                        .toArray(),
                _ -> reports.getLast().get("seconds").getAsDouble()
                        - reports.getFirst().get("seconds").getAsDouble());
    }

    @Override
    public double[] expected() {
        double[] answers = new ScoreDigitsWorkload(digits).expected();
        List<Utterance> test = digits.test();
        IntPredicate right = i -> String.valueOf((int) answers[i % answers.length])
                .equals(test.get(i % answers.length).label());
        return IntStream.of(items, 2 * items)
                .mapToDouble(count ->
                        (double) IntStream.range(0, count).filter(right).count())
                .toArray();
    }

    @Override
    public List<Peer> peers() {
        return role == Role.BASELINE
                ? List.of()
                : List.of(new Peer.Baseline("batch", 0.7, new SparkWorkload(digits, items, Role.BASELINE)));
    }
}
