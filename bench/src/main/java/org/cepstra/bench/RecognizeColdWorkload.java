package org.cepstra.bench;

import com.google.gson.JsonParser;
import java.nio.file.Path;
import java.util.List;
import org.cepstra.kernels.Backend;

/** Times a whole {@code recognize} process for one file. The baseline is {@code java -version} on the same JDK. */
record RecognizeColdWorkload(Digits digits, Role role) implements DigitWorkload {

    @Override
    public Description description() {
        return new Description(role == Role.BASELINE ? "java-version" : "recognize-cold", "run", Kind.COLD);
    }

    @Override
    public int items() {
        return 1;
    }

    @Override
    public Job on(Backend ignored) {
        if (role == Role.BASELINE) {
            return new Job(() -> Processes.run(List.of(Processes.JAVA, "-version")), () -> new double[0]);
        }
        Path model = digits.modelFile();
        Path clip = digits.folder().resolve("recordings/7_jackson_0.wav");
        String[] printed = new String[1];
        return new Job(() -> printed[0] = Processes.cepstra("recognize", model, clip, "--format", "jsonl"), () ->
                new double[] {label(printed[0])});
    }

    private static int label(String json) {
        return JsonParser.parseString(json).getAsJsonObject().get("label").getAsInt();
    }

    @Override
    public List<Peer> peers() {
        return List.of(new Peer.Baseline("java-version", 1.0 / 15, new RecognizeColdWorkload(digits, Role.BASELINE)));
    }

    @Override
    public double[] expected() {
        return role == Role.BASELINE ? new double[0] : new double[] {7};
    }
}
