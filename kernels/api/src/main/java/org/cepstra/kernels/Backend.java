package org.cepstra.kernels;

import java.util.List;
import java.util.Optional;
import org.cepstra.kernels.contracts.Contracts;

/**
 * Prepares kernels for one kind of hardware. A prepared kernel is immutable, keeps no reference to the arrays it was
 * made from, and may be shared by threads, each with its own {@link Scratch}.
 *
 * <p>Complex numbers are interleaved: real part, then imaginary. Transform sizes are powers of two from 2 to
 * {@value #MAX_FFT_SIZE}. An argument outside a contract raises {@link IllegalArgumentException}.
 *
 * <p>It is for calling. Later releases add kernels, so only Cepstra's own backends implement it.
 */
public interface Backend {
    int MAX_FFT_SIZE = 65_536;

    /** The name that {@link Backends#named} knows it by. */
    String name();

    /** Rows in a tile of the layout that this backend reads and writes without transposing; see {@link Batch}. */
    int lanes();

    /** N complex values to N: {@code X(k) = sum x(n) exp(-2 pi i k n / N)}. */
    RowKernel fft(int size);

    /** The inverse of {@link #fft}, factor 1/N included. */
    RowKernel inverseFft(int size);

    /** N real values to the complex bins 0 to N/2, which are N + 2 numbers. */
    RowKernel realFft(int size);

    /** The inverse of {@link #realFft}. It ignores the imaginary parts of the first and last bin. */
    RowKernel inverseRealFft(int size);

    /** A frame to {@code |X(k)|^2} for k = 0 to N/2, after windowing it and padding it with zeros to N. */
    RowKernel powerSpectrum(Window window, int size);

    /** A frame to {@code r(m) = sum x(n) x(n+m)} for m = 0 to lags - 1, after windowing it. Not normalised. */
    RowKernel autocorrelation(Window window, int lags);

    /**
     * {@code y = M x}, for a matrix of shape [outputs][inputs]. Zeros at either end of a matrix row are skipped, so
     * this is a sparse filter bank as well as a DCT.
     */
    RowKernel linearMap(float[][] matrix);

    /**
     * FIR filters of shape [filters][taps]: {@code y(n) = sum h(k) x(n - k)}. A row of {@code taps - 1 + length}
     * samples gives, as [filter][n], the {@code length} outputs that need no earlier sample.
     */
    RowKernel convolution(float[][] filters, int length);

    /** {@code max(|x| - threshold, 0)} of each value; if not full-wave, {@code max(x - threshold, 0)}. */
    RowKernel rectifier(int columns, float threshold, boolean fullWave);

    /** {@code ln(max(x, floor))} of each value. The floor is at least {@link Float#MIN_NORMAL}. */
    RowKernel logarithm(int columns, float floor);

    /** A vector to its natural log density under each of the mixtures, which all have its dimension. */
    RowKernel mixtureDensities(List<GaussianMixture> mixtures);

    /** Row kernels of this backend, each feeding the next with no batch in between. */
    RowKernel chain(List<RowKernel> stages);

    /**
     * {@code x / peak + floor}, where the peak is the sequence's greatest value, or {@link Float#MIN_NORMAL} if that is
     * more.
     */
    SequenceKernel peakNormalization(int columns, float floor);

    /** Subtracts from the first column its greatest value in the sequence, and copies the others. */
    SequenceKernel peakSubtraction(int columns);

    /**
     * Appends to each row its slopes {@code d_t = sum_k k (c_t+k - c_t-k) / (2 sum_k k^2)} for k up to the window, with
     * the end frames repeated; then the slopes of those, to the given number of orders.
     */
    SequenceKernel deltas(int columns, int window, int orders);

    /**
     * Stages, each feeding the next. Row kernels must be this backend's; other stages may be the caller's own. On a
     * device, data stays there from each of the backend's stages to the next.
     */
    default SequenceKernel pipeline(List<SequenceKernel> stages) {
        return HostPipeline.of(this, stages);
    }

    /** Full search of a codebook of shape [codewords][dimension]. */
    CodewordSearch nearestCodeword(float[][] codebook);

    /** Dynamic time warping to each of the templates. */
    TemplateMatcher matcher(Templates templates, Warping warping);

    /** Forward, backward and Viterbi for one model. A narrow band of transitions gets a banded recursion. */
    Trellis trellis(Transitions transitions);

    /**
     * Forward for many models over the same sequences.
     *
     * @param columns [model][state]: the column of the score matrix that the state reads; states may share one
     */
    TrellisBank trellisBank(List<Transitions> models, int[][] columns);

    /**
     * A {@link #trellisBank} that takes the input of {@code emissions} in place of scores, which a device then keeps to
     * itself.
     */
    default TrellisBank scorer(SequenceKernel emissions, List<Transitions> models, int[][] columns) {
        Contracts.room("a row of scores", emissions.outputs(), Contracts.bankColumns(models, columns));
        return new HostScorer(emissions, trellisBank(models, columns), lanes());
    }

    /** How many values a batch should have at its widest stage: a CPU's cache, or enough to occupy a device. */
    default int batchValues() {
        return 1 << 15;
    }

    /** What its device has done so far. Empty on a CPU, or without {@code -Dcepstra.device.profile=true}. */
    default Optional<DeviceActivity> activity() {
        return Optional.empty();
    }
}
