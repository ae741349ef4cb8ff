package org.cepstra.features.frontends;

import org.cepstra.signal.RealCepstrum;

/** {@code cepstrum}: the low times of the real cepstrum and, if asked, the pitch from its high times. */
final class CepstrumAnalysis {
    private CepstrumAnalysis() {}

    static void add(Design design) {
        Settings settings = design.settings;
        boolean pitch = settings.flag("pitch", false);
        // The lowest voices need a longer frame to show two periods.
        int length = FrameSettings.frames(design, settings.millis(pitch ? 50 : 25), settings.millis(10), 0)
                .length();
        int size = FrameSettings.fftSize(design);
        int bins = size / 2 + 1;
        design.spectrum(FrameSettings.window(design, "hamming", 0.97), size);
        boolean relative = FrameSettings.isRelative(design);
        float floor = (float) Math.pow(10, -settings.number("floor_decibels", 70, 1, 300) / 10);
        if (relative) {
            design.relativeToPeak(backend -> backend.peakNormalization(bins, floor));
        }
        design.log(floor);
        // A few values of the inverse DFT of an even sequence are cheaper as a matrix than by FFT.
        float[][] lowTimes = inverseDft(
                settings.integer("cepstra", Math.min(bins, 5 + settings.millis(1)), 1, Math.min(bins, 1000)), size);
        if (pitch) {
            float[][] times = inverseDft(Math.min(bins, settings.millis(17)), size);
            design.beside(
                    low -> low.map(lowTimes),
                    high -> high.map(times)
                            .rows(1, () -> (c, y) -> y[0] = RealCepstrum.pitch(c, length, settings.sampleRate)));
        } else {
            design.map(lowTimes);
        }
        design.loudness = new float[] {1};
        if (relative) {
            design.relativeEnergy();
        }
        Dynamics.add(design, 2, 3);
    }

    /**
     * From the log powers of the bins 0 to N/2. All but the end ones stand for two, and a log magnitude is half a log
     * power.
     */
    private static float[][] inverseDft(int times, int size) {
        return Matrices.of(
                times,
                size / 2 + 1,
                (n, k) -> (k % (size / 2) == 0 ? 0.5 : 1) * Math.cos(2 * Math.PI * k * n / size) / size);
    }
}
