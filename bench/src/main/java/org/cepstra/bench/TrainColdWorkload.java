package org.cepstra.bench;

import com.google.gson.JsonParser;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.cepstra.kernels.Backend;

/** Two whole processes, {@code train} and {@code evaluate}, on one thread. The answer is the accuracy. */
record TrainColdWorkload(Digits digits) implements Workload {
    @Override
    public String name() {
        return "train-digits-cold";
    }

    @Override
    public String item() {
        return "run";
    }

    @Override
    public int items() {
        return 1;
    }

    @Override
    public Job on(Backend ignored) {
        Path train = digits.manifest(false);
        Path test = digits.manifest(true);
        Path model = digits.work().resolve("cold.model");
        double[] accuracy = new double[1];
        Runnable run = () -> {
            Processes.cepstra(
                    "train",
                    train,
                    "-o",
                    model,
                    "--states",
                    Digits.STATES,
                    "--mixtures",
                    Digits.MIXTURES,
                    "--threads",
                    1);
            String json = Processes.cepstra("evaluate", model, test, "--json", "--threads", 1);
            accuracy[0] = JsonParser.parseString(json)
                    .getAsJsonObject()
                    .get("accuracy")
                    .getAsDouble();
        };
        return new Job(run, accuracy::clone);
    }

    @Override
    public List<Peer> peers() {
        return List.of(new Peer.InPython("hmmlearn", 8, "hmmlearn_train", folder -> {
            Files.copy(digits.manifest(false), folder.resolve("train.tsv"));
            Files.copy(digits.manifest(true), folder.resolve("test.tsv"));
        }));
    }

    /** Each side trains its own models, and both must get 98% of the true labels. */
    @Override
    public double[] expected() {
        return new double[] {1};
    }

    @Override
    public double disagreement(double[] expected, double[] actual) {
        return (expected[0] - actual[0]) / 0.02;
    }

    @Override
    public Kind kind() {
        return Kind.COLD;
    }

    @Override
    public Optional<String> obstacle() {
        return digits.obstacle();
    }
}
