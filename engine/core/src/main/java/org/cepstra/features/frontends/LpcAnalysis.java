package org.cepstra.features.frontends;

import org.cepstra.features.frontends.BandStages.Quantity;
import org.cepstra.kernels.LinearPrediction;
import org.cepstra.kernels.LinearPrediction.Form;
import org.cepstra.kernels.Window;
import org.cepstra.kernels.lpc.Conversions;
import org.cepstra.kernels.lpc.LevinsonDurbin;
import org.cepstra.kernels.lpc.PredictorFeatures;
import org.cepstra.signal.lpc.Covariance;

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
    PREDICTOR(Form.PREDICTOR),
    /** {@code lpcc}: the liftered cepstrum of the all-pole model. */
    CEPSTRUM(Form.CEPSTRUM),
    /** {@code parcor}: the reflection coefficients. */
    REFLECTION(Form.REFLECTION),
    /** {@code lar}: the log area ratios. */
    LOG_AREA_RATIO(Form.LOG_AREA_RATIO);

    private final Form form;

    LpcAnalysis(Form form) {
        this.form = form;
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
        boolean energy = settings.flag("energy", true);
        LinearPrediction prediction = new LinearPrediction(order, form, count, lifter, energy);
        if (covariance) {
            design.function(prediction.outputs(), () -> byCovariance(window, prediction));
        } else {
            design.kernel(order + 1, backend -> backend.autocorrelation(window, order + 1));
            design.kernel(prediction.outputs(), backend -> backend.linearPrediction(prediction));
        }
        if (energy) {
            design.loudnessFromFirst(1);
            if (FrameSettings.isRelative(design)) {
                BandStages.threshold(design, 1, Quantity.POWER.nats(settings.number("floor_decibels", 60, 1, 300)));
                design.relativeEnergy();
            }
        }
        Dynamics.DOUBLE_DELTAS.addTo(design);
    }

    /** Returns stages 3 to 5 of the covariance method as a function of one frame, with working arrays of its own. */
    private static RowStage.Function byCovariance(Window window, LinearPrediction prediction) {
        PredictorFeatures features = new PredictorFeatures(prediction);
        return (frame, y) -> {
            FrameSettings.applyWindow(frame, window);
            double[][] phi = Covariance.matrix(frame, prediction.order());
            Covariance.solve(phi, features.a);
            Conversions.stabilise(features.a, features.k);
            features.write(phi[0][0], y);
        };
    }
}
