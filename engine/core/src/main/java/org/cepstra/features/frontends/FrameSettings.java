package org.cepstra.features.frontends;

import java.util.Locale;
import org.cepstra.kernels.Backend;
import org.cepstra.kernels.Window;
import org.cepstra.kernels.contracts.Contracts;
import org.cepstra.signal.FrequencyScale;
import org.cepstra.signal.PreEmphasis;

/** The settings of short-time analysis. */
final class FrameSettings {
    private FrameSettings() {}

    /** Frames with {@code around} more samples, half on each side. The defaults are in samples. */
    static Framing frames(Design design, int length, int shift, int around) {
        int chosen = design.settings.samples("frame_length", length, 2);
        design.frames(new Framing(
                chosen, design.settings.samples("frame_shift", shift, 1), chosen + around, around / 2, false));
        return design.framing();
    }

    /** 25 ms every 10 ms. */
    static Framing frames(Design design, int around) {
        return frames(design, design.settings.millis(25), design.settings.millis(10), around);
    }

    /** The window with its pre-emphasis. If that is adaptive, it is added to the design as a stage. */
    static Window window(Design design, String shape, double preEmphasis) {
        Settings settings = design.settings;
        int length = design.framing().length();
        Window window = switch (settings.word(
                "window", shape, "rectangular", "hamming", "hann", "blackman", "kaiser", "povey")) {
            case "rectangular" -> Window.rectangular(length);
            case "hann" -> Window.hann(length);
            case "blackman" -> Window.blackman(length);
            case "kaiser" -> Window.kaiser(length, settings.number("kaiser_beta", 5, 0, 50));
            case "povey" -> Window.povey(length);
            default -> Window.hamming(length);
        };
        if (!settings.is("pre_emphasis", "adaptive")) {
            return window.withPreEmphasis((float) settings.number("pre_emphasis", preEmphasis, 0, 1));
        }
        design.rows(length, () -> (x, y) -> {
            PreEmphasis.apply(x, PreEmphasis.adaptive(x));
            System.arraycopy(x, 0, y, 0, length);
        });
        return window;
    }

    /** A power of two that holds a frame. */
    static int fftSize(Design design) {
        int least = Integer.highestOneBit(2 * design.framing().length() - 1);
        return Contracts.fftSize(design.settings.integer("fft_size", least, 2, Backend.MAX_FFT_SIZE));
    }

    static void removeMean(Design design) {
        design.rows(design.width(), () -> (x, y) -> {
            double sum = 0;
            for (double value : x) {
                sum += value;
            }
            for (int n = 0; n < x.length; n++) {
                y[n] = x[n] - sum / x.length;
            }
        });
    }

    /** Pre-emphasis and window in place, for the stages that no kernel does them for. */
    static void weigh(double[] x, Window window) {
        PreEmphasis.apply(x, window.preEmphasis());
        for (int n = 0; n < x.length; n++) {
            x[n] *= window.weight(n);
        }
    }

    /** Whether values are taken relative to the utterance's strongest, so that its level does not matter. */
    static boolean isRelative(Design design) {
        return design.settings.word("level", "relative", "relative", "absolute").equals("relative");
    }

    /** The ends of equal steps between the settings low_hertz and high_hertz. */
    static double[] edges(Settings settings, FrequencyScale scale, double low, double high, int steps) {
        double nyquist = settings.sampleRate / 2.0;
        double lowHertz = settings.number("low_hertz", low, 0, nyquist);
        double highHertz = settings.number("high_hertz", high, 0, nyquist);
        if (lowHertz >= highHertz) {
            throw new IllegalArgumentException("low_hertz must be below high_hertz");
        }
        return scale.edges(lowHertz, highHertz, steps);
    }

    /** Resamplers and sound cards disagree about the last 5% below the Nyquist frequency. */
    static double usableHertz(Settings settings) {
        return 0.95 * settings.sampleRate / 2;
    }

    static FrequencyScale spacing(Settings settings, String otherwise) {
        return FrequencyScale.valueOf(settings.word("spacing", otherwise, "linear", "log", "mel", "bark")
                .toUpperCase(Locale.ROOT));
    }
}
