package org.cepstra.bench;

import java.util.List;
import java.util.stream.IntStream;
import org.cepstra.kernels.Backend;
import org.cepstra.kernels.Batch;
import org.cepstra.kernels.Window;

/** Samples to row-major power spectra. FFTW is timed on the transform alone, so its time is a lower bound. */
final class SpectrumWorkload implements Workload {
    private static final int FRAMES = 128;
    private static final int LENGTH = 400;
    private static final int SHIFT = 160;
    private static final int SIZE = 512;
    private static final Window WINDOW = Window.hamming(LENGTH);

    @Override
    public String name() {
        return "spectrum-512";
    }

    @Override
    public String item() {
        return "frame";
    }

    @Override
    public int items() {
        return FRAMES;
    }

    @Override
    public double flopsPerItem() {
        return LENGTH + Data.fftFlops(SIZE) + 1.5 * SIZE;
    }

    private static Batch frames() {
        return Batch.frames(Data.noise(LENGTH + (FRAMES - 1) * SHIFT), LENGTH, SHIFT);
    }

    @Override
    public Job on(Backend backend) {
        return Data.job(backend.powerSpectrum(WINDOW, SIZE), frames(), 1);
    }

    @Override
    public List<Peer> peers() {
        return List.of(new Peer.InJvm("fftw", 1.5, Fftw.LIBRARY, SpectrumWorkload::fftw));
    }

    private static Job fftw() {
        Batch frames = frames();
        float[] windowed = new float[FRAMES * SIZE];
        for (int t = 0; t < FRAMES; t++) {
            for (int n = 0; n < LENGTH; n++) {
                windowed[t * SIZE + n] = WINDOW.weight(n) * frames.get(t, n);
            }
        }
        Job transforms = Fftw.realTransforms(windowed, SIZE);
        return new Job(transforms.run(), () -> {
            double[] z = transforms.answer().get();
            return IntStream.range(0, z.length / 2)
                    .mapToDouble(k -> z[2 * k] * z[2 * k] + z[2 * k + 1] * z[2 * k + 1])
                    .toArray();
        });
    }

    @Override
    public double disagreement(double[] expected, double[] actual) {
        return Data.worstError(expected, actual) / 1e-5;
    }
}
