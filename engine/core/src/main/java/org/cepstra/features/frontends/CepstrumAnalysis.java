package org.cepstra.features.frontends;

import org.cepstra.features.frontends.BandStages.Quantity;
import org.cepstra.signal.RealCepstrum;

/**
 * The front end {@code cepstrum}: the first coefficients of each frame's {@link RealCepstrum}, which describe the
 * spectral envelope. With the setting {@code pitch}, the pitch in hertz follows them.
 *
 * <pre>c(n) = (1 / N) sum_k ln |X(k)| cos(2 pi k n / N),   for k from 0 to N - 1</pre>
 */
final class CepstrumAnalysis {
    private static final double FLOOR_DECIBELS = 70;

    private CepstrumAnalysis() {}

    static void addTo(DesignBuilder design) {
        Settings settings = design.settings;
        boolean pitch = settings.flag("pitch", false);
        // To find the pitch, a frame must hold two periods of the lowest voice.
        int length = FrameSettings.frames(design, settings.millis(pitch ? 50 : 25), settings.millis(10));
        int size = FrameSettings.fftSize(design);
        int bins = size / 2 + 1;
        design.powerSpectrum(FrameSettings.window(design, "hamming", 0.97), size);
        BandStages.flooredLog(design, Quantity.POWER, FLOOR_DECIBELS);
        // Only a few cepstra are needed, so a matrix is cheaper than an inverse FFT.
        int count = settings.integer("cepstra", Math.min(bins, 5 + settings.millis(1)), 1, Math.min(bins, 1000));
        float[][] envelope = inverseDft(count, size);
        if (pitch) {
            // 17 ms is the period of the lowest pitch, 60 Hz.
            float[][] periods = inverseDft(Math.min(bins, settings.millis(17)), size);
            design.sideBySide(
                    low -> low.linearMap(envelope),
                    high -> high.linearMap(periods)
                            .function(1, () -> (c, y) -> y[0] = RealCepstrum.pitch(c, length, settings.sampleRate)));
        } else {
            design.linearMap(envelope);
        }
        design.loudnessFromFirst(1);
        if (FrameSettings.isRelative(design)) {
            design.relativeEnergy();
        }
        Dynamics.DOUBLE_DELTAS.addTo(design);
    }

    /**
     * Returns the matrix from the log powers of the bins 0 to N/2 to the first {@code count} cepstra. A log magnitude
     * is half a log power. That factor cancels for every bin but the first and last, because each also stands for its
     * mirror image.
     */
    private static float[][] inverseDft(int count, int size) {
        return Matrices.of(
                count,
                size / 2 + 1,
                (n, k) -> (k % (size / 2) == 0 ? 0.5 : 1) * Math.cos(2 * Math.PI * k * n / size) / size);
    }
}
