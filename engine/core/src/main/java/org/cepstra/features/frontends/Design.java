package org.cepstra.features.frontends;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.cepstra.kernels.Backend;
import org.cepstra.kernels.SequenceKernel;
import org.cepstra.kernels.Window;
import org.cepstra.kernels.contracts.Contracts;

/** A front end on no backend yet: what is done to the signal, how it is framed, and the stages that follow. */
public final class Design {
    /** The reach of a stage that looks at a whole utterance. */
    public static final int WHOLE = Integer.MAX_VALUE;

    final Settings settings;

    /** Weights that make a frame's first values into a measure of its loudness; none if they hold no such thing. */
    float[] loudness = {};

    double sampleScale = 1;
    boolean scalesToPeak;
    int htkKind = 9; // USER

    final List<Stage> stages = new ArrayList<>();
    private Framing framing = new Framing(1, 1, 1, 0, false);
    private int width;
    private long reach;
    private double flops;

    Design(Settings settings) {
        this.settings = settings;
    }

    void frames(Framing chosen) {
        framing = chosen;
        width = chosen.span();
    }

    /** A stage that looks at {@code frames} rows on either side. */
    Design add(int outputs, int frames, Function<Backend, SequenceKernel> stage) {
        return add(outputs, new Stage.Local(frames, stage));
    }

    Design add(int outputs, Stage stage) {
        stages.add(stage);
        flops += 10.0 * (width + outputs);
        width = outputs;
        reach += stage.reach();
        return this;
    }

    /** A stage that needs of the other rows only each column's greatest value. */
    Design relativeToPeak(Function<Backend, SequenceKernel> stage) {
        return add(width, new Stage.Peaked(stage));
    }

    Design spectrum(Window window, int size) {
        Contracts.fftSize(size, window);
        return add(size / 2 + 1, 0, backend -> backend.powerSpectrum(window, size));
    }

    Design map(float[][] matrix) {
        return add(matrix.length, 0, backend -> backend.linearMap(matrix));
    }

    Design log(float floor) {
        int columns = width;
        return add(columns, 0, backend -> backend.logarithm(columns, floor));
    }

    /** The first column, relative to the loudest frame's. */
    Design relativeEnergy() {
        int columns = width;
        return relativeToPeak(backend -> backend.peakSubtraction(columns));
    }

    /** A function of a row in scalar double. Each call of the stage gets one, so it may keep working arrays. */
    Design rows(int outputs, Supplier<RowStage.Function> function) {
        int inputs = width;
        return add(outputs, 0, _ -> new RowStage(inputs, outputs, function));
    }

    /** A function that changes one utterance in place. */
    Design utterances(int frames, UtteranceStage.Function function) {
        int columns = width;
        return add(columns, frames, _ -> new UtteranceStage(columns, function));
    }

    /** Two sets of stages on the same rows, with their results side by side. */
    Design beside(Consumer<Design> left, Consumer<Design> right) {
        Design first = branch(left);
        Design second = branch(right);
        flops += first.flops + second.flops;
        return add(first.width + second.width, new Stage.Branches(first, second));
    }

    private Design branch(Consumer<Design> stagesOfBranch) {
        Design branch = new Design(settings);
        branch.framing = framing;
        branch.width = width;
        stagesOfBranch.accept(branch);
        return branch;
    }

    void addFlops(double count) {
        flops += count;
    }

    public SequenceKernel prepare(Backend backend) {
        if (stages.isEmpty()) {
            return new UtteranceStage(width, (_, _, _, _) -> {});
        }
        return backend.pipeline(
                stages.stream().map(stage -> stage.prepare(backend)).toList());
    }

    public Framing framing() {
        return framing;
    }

    /** Values in a row after the stages so far. */
    public int width() {
        return width;
    }

    /** The rows on either side that a row of the result depends on. */
    public int reach() {
        return (int) Math.min(WHOLE, reach);
    }

    /** Roughly, for a frame. */
    public double flops() {
        return flops;
    }

    public float[] loudness() {
        return loudness.clone();
    }

    /** What samples are multiplied by. */
    public double sampleScale() {
        return sampleScale;
    }

    /** Whether a recording is first scaled to a peak of 1. */
    public boolean scalesToPeak() {
        return scalesToPeak;
    }

    /** The code for these features in the header of an HTK file. */
    public int htkKind() {
        return htkKind;
    }

    public Map<String, Object> settings() {
        return settings.used();
    }
}
