package org.cepstra.features.frontends;

import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import org.cepstra.kernels.Window;
import org.cepstra.kernels.lpc.Conversions;
import org.cepstra.signal.FrequencyScale;

/**
 * The front end {@code htk}: the MFCC, FBANK and MELSPEC features of HTK's HCopy, with HCopy's defaults.
 *
 * <p>The stages are those of {@link Mfcc}, except that the filter bank sums magnitudes unless {@code power} is set, and
 * samples are on the scale of 16-bit integers. A row of MFCC is c1 to cN, then c0 and the log energy if they are asked
 * for.
 *
 * <p>Source: S. Young and others, The HTK Book, chapter 5.
 */
final class HtkAnalysis {
    // HTK's codes for the parameter kinds, and the bits of the qualifiers _E, _Z, _0, and _D, _A and _T.
    private static final Map<String, Integer> KINDS = Map.of("mfcc", 6, "fbank", 7, "melspec", 8);
    private static final int ENERGY = 0x40;
    private static final int ZERO_MEAN = 0x800;
    private static final int C0 = 0x2000;
    private static final int[] DELTAS = {0, 0x100, 0x300, 0x8300};

    private HtkAnalysis() {}

    static void addTo(DesignBuilder design) {
        Settings settings = design.settings;
        String kind = settings.word("kind", "mfcc", "mfcc", "fbank", "melspec");
        int length = FrameSettings.frames(design, (int) (0.0256 * settings.sampleRate), settings.sampleRate / 100);
        design.sampleScale = 32_768;
        if (settings.flag("remove_dc", false)) {
            FrameSettings.removeMean(design);
        }
        Window window = FrameSettings.window(design, "hamming", 0.97);
        boolean c0 = settings.flag("c0", false);
        if (c0 && !kind.equals("mfcc")) {
            throw new IllegalArgumentException("only MFCC has a c0");
        }
        boolean energy = settings.flag("energy", false);
        Window energyWindow = settings.flag("raw_energy", true) ? Window.rectangular(length) : window;
        Consumer<DesignBuilder> energyStages = energyStages(settings, energyWindow);
        if (energy) {
            design.sideBySide(rest -> spectral(rest, kind, window, c0), energyStages);
        } else {
            spectral(design, kind, window, c0);
        }
        int statics = design.width();
        if (c0 || energy) {
            design.loudness = new float[statics];
            design.loudness[statics - 1] = 1;
        } else if (kind.equals("mfcc")) {
            design.loudness = new float[statics];
        } else {
            design.loudnessFromFirst(statics);
        }
        boolean zeroMean = settings.flag("zero_mean", false);
        if (zeroMean) {
            design.add(statics, new Normalization(statics, statics - (energy ? 1 : 0), Normalization.Kind.MEAN));
        }
        int orders = Dynamics.NONE.addTo(design);
        design.htkKind = Objects.requireNonNull(KINDS.get(kind))
                | (energy ? ENERGY : 0)
                | (c0 ? C0 : 0)
                | (zeroMean ? ZERO_MEAN : 0)
                | DELTAS[orders];
    }

    /**
     * Reads the energy's settings, which apply even when it is off, and returns its stages. HTK's normalised energy is
     * {@code 1 + ESCALE (E - E_max)}, where E is the log energy and is at most SILFLOOR decibels below E_max.
     */
    private static Consumer<DesignBuilder> energyStages(Settings settings, Window window) {
        boolean normalise = settings.flag("normalize_energy", true);
        double depth = BandStages.Quantity.POWER.nats(settings.number("floor_decibels", 50, 0, 300));
        double scale = settings.number("energy_scale", 0.1, 0, 1000);
        return design -> {
            design.kernel(1, backend -> backend.autocorrelation(window, 1)).log(Float.MIN_NORMAL);
            if (normalise) {
                BandStages.threshold(design, 1, depth);
                design.relativeEnergy().function(1, () -> (x, y) -> y[0] = 1 + scale * x[0]);
            }
        };
    }

    /** Adds the stages from the spectrum to the bands or cepstra. */
    private static void spectral(DesignBuilder design, String kind, Window window, boolean c0) {
        Settings settings = design.settings;
        int size = FrameSettings.fftSize(design);
        design.powerSpectrum(window, size);
        if (!settings.flag("power", false)) {
            design.function(size / 2 + 1, () -> (x, y) -> Arrays.setAll(y, k -> Math.sqrt(x[k])));
        }
        int bands = settings.integer("bands", 20, 2, 1024);
        design.linearMap(bank(settings, bands, size));
        if (!kind.equals("melspec")) {
            design.log(1);
        }
        int count = settings.integer("cepstra", Math.min(12, bands), 1, kind.equals("mfcc") ? bands : 1024);
        int lifter = settings.integer("lifter", 22, 0, 1000);
        if (kind.equals("mfcc")) {
            // HTK scales c0 like the other cepstra, so its DCT is not orthonormal.
            design.linearMap(Matrices.of(
                    count + (c0 ? 1 : 0),
                    bands,
                    (i, n) -> i == count
                            ? Math.sqrt(2.0 / bands)
                            : Conversions.lifter(i + 1, lifter) * Matrices.dct(i + 1, n, bands)));
        }
    }

    /** Returns the mel triangles as [band][bin]. HTK leaves out the bin nearest to each end of the range. */
    private static float[][] bank(Settings settings, int bands, int size) {
        double[] corners = FrameSettings.edges(settings, FrequencyScale.MEL, 0, settings.sampleRate / 2.0, bands + 1);
        double binsPerHertz = (double) size / settings.sampleRate;
        int first = (int) (corners[0] * binsPerHertz + 1.5 + 1e-9);
        int last = (int) (corners[bands + 1] * binsPerHertz + 0.5 + 1e-9) - 1;
        float[][] bank = Matrices.triangles(warp(settings, corners), FrequencyScale.MEL, settings.sampleRate, size);
        return Matrices.requireBins(
                Matrices.of(bands, size / 2 + 1, (b, k) -> k >= first && k <= last ? bank[b][k] : 0));
    }

    /**
     * Warps the triangles' corner frequencies, for vocal tract length normalisation. Between two cutoffs, a frequency
     * is divided by the warp factor. Outside them, straight lines keep the ends of the range in place.
     */
    private static double[] warp(Settings settings, double[] corners) {
        double scale = 1 / settings.number("warp", 1, 0.5, 2);
        double lower = settings.number("warp_low_hertz", 0, 0, settings.sampleRate / 2.0) * 2 / (1 + scale);
        double upper = settings.number("warp_high_hertz", 0, 0, settings.sampleRate / 2.0) * 2 / (1 + scale);
        double min = corners[0];
        double max = corners[corners.length - 1];
        if (scale == 1) {
            return corners;
        }
        if (!(min < Math.min(lower, lower * scale) && lower < upper && Math.max(upper, upper * scale) < max)) {
            throw new IllegalArgumentException(
                    "warping needs its two cutoffs (WARPLCUTOFF and WARPUCUTOFF) well inside the bank's range");
        }
        return DoubleStream.of(corners)
                .map(f -> f > upper
                        ? scale * upper + (f - upper) * (max - scale * upper) / (max - upper)
                        : f < lower ? min + (f - min) * (scale * lower - min) / (lower - min) : scale * f)
                .toArray();
    }
}
