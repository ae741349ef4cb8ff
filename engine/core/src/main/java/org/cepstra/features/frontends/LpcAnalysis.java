package org.cepstra.features.frontends;

import java.util.Arrays;
import org.cepstra.features.frontends.BandStages.Quantity;
import org.cepstra.kernels.Window;
import org.cepstra.signal.lpc.Conversions;
import org.cepstra.signal.lpc.Covariance;
import org.cepstra.signal.lpc.LevinsonDurbin;

/**
 * The front ends that use linear predictive coding (LPC). These are the stages, in order, with their defaults at 8 kHz.
 *
 * <pre>
 * 1 frames           30 ms of samples, every 10 ms
 * 2 pre-emphasis     y(n) = x(n) - 0.95 x(n-1), and then a Hamming window
 * 3 autocorrelation  r(m) = sum_n y(n) y(n+m), for m from 0 to the order p = 10
 * 4 predictor        a_1..a_p, by {@link LevinsonDurbin}
 * 5 conversion       to the form that each constant below names; the log energy ln r(0) goes first
 * 6 deltas           and double deltas, over 3 frames on each side
 * </pre>
 *
 * <p>With {@code method=covariance}, the {@link Covariance} method takes the place of stages 3 and 4.
 *
 * <p>Source: Rabiner and Juang, Fundamentals of Speech Recognition, 1993, chapter 3, which also gives the defaults at
 * 6.67, 8 and 10 kHz. Above 10 kHz, the order grows by one for each kilohertz, up to 24.
 */
enum LpcAnalysis {
    /** {@code lpc}: the predictor coefficients. */
    PREDICTOR,
    /** {@code lpcc}: the liftered cepstrum of the all-pole model. */
    CEPSTRUM,
    /** {@code parcor}: the reflection coefficients. */
    REFLECTION,
    /** {@code lar}: the log area ratios. */
    LOG_AREA_RATIO;

    private static final double LEAST_ENERGY = 1e-30;

    /** One method of finding a frame's predictor. */
    private interface Solver {
        /** Fills the predictor a and the reflection coefficients k from a row, and returns the frame's energy. */
        double solve(double[] row, double[] a, double[] k);
    }

    void addTo(DesignBuilder design) {
        Settings settings = design.settings;
        int rate = settings.sampleRate;
        int shift = rate < 7000 ? settings.millis(15) : settings.millis(10);
        int length = FrameSettings.frames(design, 3 * shift, shift);
        String method = settings.word("method", "autocorrelation", "autocorrelation", "covariance");
        boolean covariance = method.equals("covariance");
        Window window = FrameSettings.window(design, covariance ? "rectangular" : "hamming", 0.95);
        int defaultOrder = rate < 7000 ? 8 : Math.clamp(rate / 1000, 10, 24);
        int order = settings.integer("order", defaultOrder, 1, Math.min(100, length / 2));
        int count = this == CEPSTRUM ? settings.integer("cepstra", Math.max(12, order), 1, 1000) : order;
        int lifter = this == CEPSTRUM ? settings.integer("lifter", count, 0, 1000) : 0;
        double[] weights = new double[count + 1]; // each turns m c_m into a liftered c_m
        Arrays.setAll(weights, m -> m == 0 ? 0 : Conversions.lifter(m, lifter) / m);
        if (!covariance) {
            design.kernel(order + 1, backend -> backend.autocorrelation(window, order + 1));
        }
        Solver solver =
                covariance ? (frame, a, k) -> byCovariance(frame, window, a, k) : LpcAnalysis::byAutocorrelation;
        boolean energy = settings.flag("energy", true);
        design.function(count + (energy ? 1 : 0), () -> features(solver, order, weights));
        if (energy) {
            design.loudnessFromFirst(1);
            if (FrameSettings.isRelative(design)) {
                BandStages.threshold(design, 1, Quantity.POWER.nats(settings.number("floor_decibels", 60, 1, 300)));
                design.relativeEnergy();
            }
        }
        Dynamics.DOUBLE_DELTAS.addTo(design);
    }

    private static double byAutocorrelation(double[] r, double[] a, double[] k) {
        LevinsonDurbin.solve(r, a, k);
        return r[0];
    }

    private static double byCovariance(double[] frame, Window window, double[] a, double[] k) {
        FrameSettings.applyWindow(frame, window);
        double[][] phi = Covariance.matrix(frame, a.length - 1);
        Covariance.solve(phi, a);
        Conversions.stabilise(a, k);
        return phi[0][0];
    }

    /** Returns stages 4 and 5 as a function of one row, with working arrays of its own. */
    private RowStage.Function features(Solver solver, int order, double[] weights) {
        double[] a = new double[order + 1];
        double[] k = new double[order + 1];
        double[] c = new double[weights.length];
        return (x, y) -> {
            double energy = solver.solve(x, a, k);
            int first = y.length - weights.length; // 0 if the row begins with the energy, and otherwise -1
            if (first == 0) {
                y[0] = Math.log(Math.max(energy, LEAST_ENERGY));
            }
            if (this == CEPSTRUM) {
                Conversions.weightedCepstrum(a, c);
            }
            for (int m = 1; m < weights.length; m++) {
                y[first + m] = switch (this) {
                    case PREDICTOR -> a[m];
                    case CEPSTRUM -> weights[m] * c[m];
                    case REFLECTION -> k[m];
                    case LOG_AREA_RATIO -> Conversions.logAreaRatio(k[m]);
                };
            }
        };
    }
}
