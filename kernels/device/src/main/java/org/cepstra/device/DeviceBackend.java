package org.cepstra.device;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.cepstra.kernels.Backend;
import org.cepstra.kernels.CodewordSearch;
import org.cepstra.kernels.DeviceActivity;
import org.cepstra.kernels.GaussianMixture;
import org.cepstra.kernels.RowKernel;
import org.cepstra.kernels.SequenceKernel;
import org.cepstra.kernels.TemplateMatcher;
import org.cepstra.kernels.Templates;
import org.cepstra.kernels.Transitions;
import org.cepstra.kernels.Trellis;
import org.cepstra.kernels.TrellisBank;
import org.cepstra.kernels.Warping;
import org.cepstra.kernels.Window;
import org.cepstra.kernels.contracts.Contracts;

/** Runs the kernels on a {@link Device}. Preparing a kernel only packs its tables; its first use uploads them. */
public final class DeviceBackend implements Backend {
    private final String name;
    private final Memory memory;

    /** Takes over the device's whole memory. */
    public DeviceBackend(String name, Device device) {
        this.name = name;
        memory = new Memory(device);
    }

    @Override
    public String name() {
        return name;
    }

    /** Batches are row-major on the host, because the device rearranges them itself. */
    @Override
    public int lanes() {
        return 1;
    }

    @Override
    public int batchValues() {
        return 1 << 22;
    }

    @Override
    public Optional<DeviceActivity> activity() {
        return memory.device.activity();
    }

    private RowKernel onRows(int inputs, List<Step> steps) {
        return new DeviceRowKernel(memory, new Program(inputs, false, steps));
    }

    private SequenceKernel onSequences(int inputs, List<Step> steps) {
        return new DeviceKernel(memory, new Program(inputs, true, steps), null);
    }

    @Override
    public RowKernel fft(int size) {
        return onRows(2 * Contracts.fftSize(size), Steps.fft(size, false));
    }

    @Override
    public RowKernel inverseFft(int size) {
        return onRows(2 * Contracts.fftSize(size), Steps.fft(size, true));
    }

    @Override
    public RowKernel realFft(int size) {
        return onRows(Contracts.fftSize(size), Steps.realFft(size, false));
    }

    @Override
    public RowKernel inverseRealFft(int size) {
        return onRows(Contracts.fftSize(size) + 2, Steps.inverseRealFft(size));
    }

    @Override
    public RowKernel powerSpectrum(Window window, int size) {
        List<Step> steps = Steps.realFft(Contracts.fftSize(size, window), true);
        steps.addFirst(Steps.window(window, size));
        return onRows(window.length(), steps);
    }

    @Override
    public RowKernel autocorrelation(Window window, int lags) {
        int length = window.length();
        return onRows(
                length,
                List.of(
                        Steps.window(window, length),
                        Step.perValue(
                                Kernel.AUTOCORRELATION, Contracts.positive("lags", lags), Step.NO_TABLE, length)));
    }

    @Override
    public RowKernel linearMap(float[][] matrix) {
        return onRows(Contracts.matrix("a matrix", matrix), List.of(Steps.linearMap(matrix)));
    }

    @Override
    public RowKernel convolution(float[][] filters, int length) {
        return onRows(Contracts.convolution(filters, length), List.of(Steps.convolution(filters, length)));
    }

    @Override
    public RowKernel rectifier(int columns, float threshold, boolean fullWave) {
        return onRows(
                Contracts.positive("columns", columns),
                List.of(Step.perValue(Kernel.RECTIFIER, columns, new float[] {threshold, fullWave ? -1 : 1})));
    }

    @Override
    public RowKernel logarithm(int columns, float floor) {
        return onRows(
                Contracts.positive("columns", columns),
                List.of(Step.perValue(Kernel.LOGARITHM, columns, new float[] {Contracts.logFloor(floor)})));
    }

    @Override
    public RowKernel mixtureDensities(List<GaussianMixture> mixtures) {
        int dimension = Contracts.dimension(mixtures);
        return onRows(dimension, List.of(Steps.mixtureDensities(mixtures, dimension)));
    }

    @Override
    public RowKernel chain(List<RowKernel> stages) {
        return new DeviceRowKernel(memory, joined(Contracts.stages(stages, DeviceRowKernel.class)));
    }

    private static Program joined(List<? extends DeviceKernel> stages) {
        return stages.stream().map(stage -> stage.program).reduce(Program::then).orElseThrow();
    }

    @Override
    public SequenceKernel peakNormalization(int columns, float floor) {
        return onSequences(Contracts.positive("columns", columns), Steps.peak(columns, true, floor));
    }

    @Override
    public SequenceKernel peakSubtraction(int columns) {
        return onSequences(Contracts.positive("columns", columns), Steps.peak(columns, false, 0));
    }

    @Override
    public SequenceKernel deltas(int columns, int window, int orders) {
        Contracts.deltas(columns, window, orders);
        return onSequences(columns, Steps.deltas(columns, window, orders));
    }

    /** Each run of this backend's stages becomes one program. The caller's own stages run on the host between them. */
    @Override
    public SequenceKernel pipeline(List<SequenceKernel> stages) {
        List<SequenceKernel> parts = new ArrayList<>();
        List<DeviceKernel> run = new ArrayList<>();
        for (SequenceKernel stage : Contracts.stages(stages, SequenceKernel.class)) {
            if (stage instanceof DeviceKernel own) {
                run.add(own);
            } else {
                endRun(run, parts);
                parts.add(stage);
            }
        }
        endRun(run, parts);
        return Backend.super.pipeline(parts);
    }

    private void endRun(List<DeviceKernel> run, List<SequenceKernel> parts) {
        if (!run.isEmpty()) {
            SequenceKernel inStages = Backend.super.pipeline(List.copyOf(run));
            parts.add(inStages instanceof DeviceKernel ? inStages : new DeviceKernel(memory, joined(run), inStages));
            run.clear();
        }
    }

    @Override
    public CodewordSearch nearestCodeword(float[][] codebook) {
        int dimension = Contracts.matrix("a codebook", codebook);
        return new DeviceSearch(onRows(dimension, List.of(Steps.nearestCodeword(codebook, dimension))));
    }

    @Override
    public TemplateMatcher matcher(Templates templates, Warping warping) {
        return new DeviceMatcher(memory, templates, warping);
    }

    @Override
    public Trellis trellis(Transitions transitions) {
        return new DeviceTrellis(memory, transitions);
    }

    @Override
    public TrellisBank trellisBank(List<Transitions> models, int[][] columns) {
        return new DeviceBank(memory, models, columns, null);
    }

    @Override
    public TrellisBank scorer(SequenceKernel emissions, List<Transitions> models, int[][] columns) {
        return emissions instanceof DeviceKernel own
                ? new DeviceBank(memory, models, columns, own)
                : Backend.super.scorer(emissions, models, columns);
    }
}
