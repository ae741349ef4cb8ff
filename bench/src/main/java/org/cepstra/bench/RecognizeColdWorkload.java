package org.cepstra.bench;

import com.google.gson.JsonParser;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.cepstra.kernels.Backend;

/**
 * One whole process: {@code recognize} of one file or, as its baseline, {@code java -version} of the same JDK.
 *
 * @param bare whether this is the baseline
 */
record RecognizeColdWorkload(Digits digits, boolean bare) implements Workload {
    RecognizeColdWorkload(Digits digits) {
        this(digits, false);
    }

    @Override
    public String name() {
        return bare ? "java-version" : "recognize-cold";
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
        if (bare) {
            return new Job(() -> Processes.run(List.of(Processes.JAVA, "-version")), () -> new double[0]);
        }
        Path model = digits.modelFile();
        Path clip = digits.folder().resolve("recordings/7_jackson_0.wav");
        StringBuilder printed = new StringBuilder();
        return new Job(
                () -> printed.replace(
                        0, printed.length(), Processes.cepstra("recognize", model, clip, "--format", "jsonl")),
                () -> new double[] {
                    JsonParser.parseString(printed.toString())
                            .getAsJsonObject()
                            .get("label")
                            .getAsInt()
                });
    }

    @Override
    public List<Peer> peers() {
        return List.of(new Peer.Baseline("java-version", 1.0 / 15, new RecognizeColdWorkload(digits, true)));
    }

    @Override
    public double[] expected() {
        return bare ? new double[0] : new double[] {7};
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
