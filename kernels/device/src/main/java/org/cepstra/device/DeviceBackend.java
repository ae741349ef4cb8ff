package org.cepstra.device;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.cepstra.device.items.FrameTile;
import org.cepstra.kernels.Accumulator;
import org.cepstra.kernels.Backend;
import org.cepstra.kernels.CodewordSearch;
import org.cepstra.kernels.DeviceActivity;
import org.cepstra.kernels.GaussianMixture;
import org.cepstra.kernels.LinearPrediction;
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
    private final Scheduler scheduler;

    /** Takes over the device's whole memory. */
    public DeviceBackend(String name, Device device) {
        this.name = name;
        scheduler = new Scheduler(device);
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
    public boolean hasOwnMemory() {
        return true;
    }

    @Override
    public int batchValues() {
        return 1 << 22;
    }

    @Override
    public Optional<DeviceActivity> activity() {
        return scheduler.device.activity();
    }

    /** Returns a meter, with which a benchmark times the device's kernels without their transfers. */
    public Meter meter() {
        return new Meter(scheduler);
    }

    private RowKernel onRows(FrameStep step) {
        return new DeviceRowKernel(scheduler, List.of(new FrameProgram(List.of(step))));
    }

    private SequenceKernel onSequences(FrameStep step) {
        return new DeviceKernel(scheduler, List.of(new FrameProgram(List.of(step))), null);
    }

    @Override
    public RowKernel fft(int size) {
        return onRows(FrameSteps.fft(Contracts.fftSize(size), false));
    }

    @Override
    public RowKernel inverseFft(int size) {
        return onRows(FrameSteps.fft(Contracts.fftSize(size), true));
    }

    @Override
    public RowKernel realFft(int size) {
        return onRows(FrameSteps.realFft(Contracts.fftSize(size)));
    }

    @Override
    public RowKernel inverseRealFft(int size) {
        return onRows(FrameSteps.inverseRealFft(Contracts.fftSize(size)));
    }

    @Override
    public RowKernel powerSpectrum(Window window, int size) {
        return onRows(FrameSteps.powerSpectrum(window, Contracts.fftSize(size, window)));
    }

    @Override
    public RowKernel autocorrelation(Window window, int lags) {
        return onRows(FrameSteps.autocorrelation(window, Contracts.positive("lags", lags)));
    }

    @Override
    public SequenceKernel linearPrediction(LinearPrediction prediction) {
        return onRows(FrameSteps.linearPrediction(prediction));
    }

    @Override
    public RowKernel linearMap(float[][] matrix) {
        Contracts.matrix("a matrix", matrix);
        return onRows(FrameSteps.linearMap(matrix));
    }

    @Override
    public RowKernel convolution(float[][] filters, int length) {
        Contracts.convolution(filters, length);
        return onRows(FrameSteps.convolution(filters, length));
    }

    @Override
    public RowKernel rectifier(int columns, float threshold, boolean fullWave) {
        return onRows(FrameSteps.eachValue(
                FrameTile.RECTIFIER, Contracts.positive("columns", columns), threshold, fullWave ? -1 : 1));
    }

    @Override
    public RowKernel logarithm(int columns, float floor) {
        return onRows(FrameSteps.eachValue(
                FrameTile.LOGARITHM, Contracts.positive("columns", columns), Contracts.logFloor(floor)));
    }

    @Override
    public RowKernel mixtureDensities(List<GaussianMixture> mixtures) {
        return new DeviceRowKernel(scheduler, List.of(new MixtureStage(mixtures, scheduler.device.limits())));
    }

    @Override
    public RowKernel chain(List<RowKernel> stages) {
        return new DeviceRowKernel(scheduler, DeviceKernel.fuse(Contracts.stages(stages, DeviceRowKernel.class)));
    }

    @Override
    public SequenceKernel peakNormalization(int columns, float floor) {
        Contracts.positive("columns", columns);
        return onSequences(FrameSteps.withPeak(FrameTile.DIVIDE_BY_PEAK, columns, columns, floor));
    }

    @Override
    public SequenceKernel peakSubtraction(int columns) {
        return onSequences(FrameSteps.withPeak(FrameTile.SUBTRACT_PEAK, Contracts.positive("columns", columns), 1, 0));
    }

    @Override
    public SequenceKernel peakThreshold(int columns, int count, double depth) {
        Contracts.peakThreshold(columns, count, depth);
        return onSequences(FrameSteps.withPeak(FrameTile.RAISE_TO_PEAK, columns, count, (float) depth));
    }

    @Override
    public SequenceKernel deltas(int columns, int window, int orders) {
        Contracts.deltas(columns, window, orders);
        return onSequences(FrameSteps.deltas(columns, window, orders));
    }

    /** Consecutive stages of this backend run as one job. The caller's own stages run on the host between jobs. */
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
            SequenceKernel inParts = Backend.super.pipeline(List.copyOf(run));
            parts.add(
                    inParts instanceof DeviceKernel
                            ? inParts
                            : new DeviceKernel(scheduler, DeviceKernel.fuse(run), inParts));
            run.clear();
        }
    }

    @Override
    public CodewordSearch nearestCodeword(float[][] codebook) {
        return new DeviceSearch(scheduler, codebook);
    }

    @Override
    public TemplateMatcher matcher(Templates templates, Warping warping) {
        return matcher(templates, warping, 0);
    }

    @Override
    public TemplateMatcher matcher(Templates templates, Warping warping, int freeQueryEnds) {
        return new DeviceMatcher(scheduler, templates, warping, freeQueryEnds);
    }

    @Override
    public Trellis trellis(Transitions transitions) {
        return new DeviceTrellis(scheduler, transitions);
    }

    @Override
    public TrellisBank trellisBank(List<Transitions> models, int[][] columns) {
        return new DeviceBank(scheduler, models, columns, null);
    }

    @Override
    public TrellisBank scorer(SequenceKernel emissions, List<Transitions> models, int[][] columns) {
        return emissions instanceof DeviceKernel own
                ? new DeviceBank(scheduler, models, columns, own)
                : Backend.super.scorer(emissions, models, columns);
    }

    @Override
    public Accumulator accumulator(Transitions transitions, List<GaussianMixture> mixtures) {
        return new DeviceAccumulator(scheduler, transitions, mixtures);
    }
}
