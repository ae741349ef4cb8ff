package org.cepstra.bench;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.cepstra.corpus.Utterance;
import org.cepstra.kernels.Backend;

/**
 * {@code evaluate} of many cached files on all cores, in Spark's local mode or, as the baseline, by the plain command.
 * The time is the steady one: a run of twice as many, less a run of that many, so that start-up and warm-up cancel.
 */
record SparkWorkload(Digits digits, int items, boolean plain) implements Workload {
    @Override
    public String name() {
        return (plain ? "plain-" : "spark-") + items;
    }

    @Override
    public String item() {
        return "file";
    }

    @Override
    public Job on(Backend ignored) {
        Path model = digits.modelFile();
        List<Path> manifests = List.of(digits.repeatedTest(items), digits.repeatedTest(2 * items));
        List<JsonObject> reports = new ArrayList<>();
        Runnable run = () -> {
            reports.clear();
            for (Path manifest : manifests) {
                String report = Processes.launch(
                        plain ? "cepstra" : "cepstra-spark", "", "evaluate", model, manifest, "--json");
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
        List<Utterance> test = digits.split(true);
        IntPredicate right = i -> String.valueOf((int) answers[i % answers.length])
                .equals(test.get(i % answers.length).label());
        return IntStream.of(items, 2 * items)
                .mapToDouble(count ->
                        (double) IntStream.range(0, count).filter(right).count())
                .toArray();
    }

    @Override
    public List<Peer> peers() {
        return plain ? List.of() : List.of(new Peer.Baseline("batch", 0.7, new SparkWorkload(digits, items, true)));
    }

    @Override
    public Kind kind() {
        return Kind.COLD;
    }

    @Override
    public boolean isLong() {
        return true;
    }

    @Override
    public Optional<String> obstacle() {
        return digits.obstacle();
    }
}
