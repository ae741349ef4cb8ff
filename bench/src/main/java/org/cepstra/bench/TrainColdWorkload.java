package org.cepstra.bench;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cepstra.kernels.Backend;

/** One whole process, {@code train --test}, on one thread. The answer is the accuracy. */
record TrainColdWorkload(Digits digits) implements Workload {
    private static final Pattern ACCURACY = Pattern.compile("(?i)accuracy\\D*([\\d.]+)%");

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
            String report = Processes.cepstra(
                    "train",
                    train,
                    "-o",
                    model,
                    "--test",
                    test,
                    "--states",
                    Digits.STATES,
                    "--mixtures",
                    Digits.MIXTURES,
                    "--threads",
                    1);
            Matcher figure = ACCURACY.matcher(report);
            accuracy[0] = figure.find() ? Double.parseDouble(figure.group(1)) / 100 : 0;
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
