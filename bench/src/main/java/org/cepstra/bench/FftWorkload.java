package org.cepstra.bench;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.cepstra.kernels.Backend;
import org.cepstra.kernels.Batch;
import org.jtransforms.fft.FloatFFT_1D;

/** Real transforms, each side in its own layout. The batch fits the L2 cache, so that memory is not what is timed. */
record FftWorkload(int size) implements Workload {
    private static final int TRANSFORMS = 64;

    @Override
    public String name() {
        return "fft-" + size;
    }

    @Override
    public String item() {
        return "transform";
    }

    @Override
    public int items() {
        return TRANSFORMS;
    }

    @Override
    public double flopsPerItem() {
        return Data.fftFlops(size);
    }

    private float[] signals() {
        return Data.noise(TRANSFORMS * size);
    }

    @Override
    public Job on(Backend backend) {
        float[] signals = signals();
        Batch tiles = Batch.allocate(TRANSFORMS, size, backend.lanes());
        for (int i = 0; i < signals.length; i++) {
            tiles.set(i / size, i % size, signals[i]);
        }
        return Data.job(backend.realFft(size), tiles, backend.lanes());
    }

    @Override
    public List<Peer> peers() {
        return List.of(
                new Peer.InJvm("fftw", 1.5, Fftw.LIBRARY, () -> Fftw.realTransforms(signals(), size)),
                new Peer.InJvm("jtransforms", 0, new Peer.Library(() -> Optional.of("3.2"), ""), this::jtransforms));
    }

    /** It works in place, so each signal is copied first. */
    private Job jtransforms() {
        float[] signals = signals();
        float[][] bins = new float[TRANSFORMS][size];
        FloatFFT_1D fft = new FloatFFT_1D(size);
        Runnable run = () -> {
            for (int row = 0; row < TRANSFORMS; row++) {
                System.arraycopy(signals, row * size, bins[row], 0, size);
                fft.realForward(bins[row]);
            }
        };
        return new Job(
                run,
                () -> Stream.of(bins)
                        .flatMapToDouble(packed -> {
                            double[] row = Arrays.copyOf(Data.doubles(packed), size + 2);
                            row[size] = row[1]; // the last bin is kept in the first one's imaginary part
                            row[1] = 0;
                            return DoubleStream.of(row);
                        })
                        .toArray());
    }

    @Override
    public double disagreement(double[] expected, double[] actual) {
        return Data.worstError(expected, actual) / 1e-5;
    }
}
