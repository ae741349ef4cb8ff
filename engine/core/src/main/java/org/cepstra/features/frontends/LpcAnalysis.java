package org.cepstra.features.frontends;

import java.util.stream.IntStream;
import org.cepstra.kernels.Window;
import org.cepstra.signal.lpc.Conversions;
import org.cepstra.signal.lpc.Covariance;
import org.cepstra.signal.lpc.Durbin;
import org.jspecify.annotations.Nullable;

/** {@code lpc}, {@code lpcc}, {@code parcor} and {@code lar}: a frame's log energy, then one form of its predictor. */
final class LpcAnalysis implements RowStage.Function {
    /** What is made of the predictor. */
    enum Form {
        PREDICTOR,
        CEPSTRUM,
        REFLECTION,
        LOG_AREA_RATIO
    }

    private static final double LEAST_ENERGY = 1e-30;

    private final Form form;
    private final @Nullable Window covarianceWindow;
    private final double[] weights; // of m c_m
    private final double[] a;
    private final double[] k;
    private final double[] c;

    private LpcAnalysis(Form form, int order, double[] weights, @Nullable Window covarianceWindow) {
        this.form = form;
        this.weights = weights;
        this.covarianceWindow = covarianceWindow;
        a = new double[order + 1];
        k = new double[order + 1];
        c = new double[weights.length];
    }

    /** The defaults at 6.67, 8 and 10 kHz are Rabiner and Juang's. Above that, each kilohertz gets another pole. */
    static void add(Design design, Form form) {
        Settings settings = design.settings;
        int rate = settings.sampleRate;
        int shift = rate < 7000 ? settings.millis(15) : settings.millis(10);
        int length = FrameSettings.frames(design, 3 * shift, shift, 0).length();
        boolean covariance = settings.word("method", "autocorrelation", "autocorrelation", "covariance")
                .equals("covariance");
        Window window = FrameSettings.window(design, covariance ? "rectangular" : "hamming", 0.95);
        int order = settings.integer(
                "order", rate < 7000 ? 8 : Math.clamp(rate / 1000, 10, 24), 1, Math.min(100, length / 2));
        int count = form == Form.CEPSTRUM ? settings.integer("cepstra", Math.max(12, order), 1, 1000) : order;
        int lifter = form == Form.CEPSTRUM ? settings.integer("lifter", count, 0, 1000) : 0;
        double[] weights = IntStream.rangeClosed(0, count)
                .mapToDouble(m -> m == 0 ? 0 : Conversions.lifter(m, lifter) / m)
                .toArray();
        if (!covariance) {
            design.add(order + 1, 0, backend -> backend.autocorrelation(window, order + 1));
        }
        boolean energy = settings.flag("energy", true);
        design.rows(count + (energy ? 1 : 0), () -> new LpcAnalysis(form, order, weights, covariance ? window : null));
        if (energy) {
            design.loudness = new float[] {1};
            if (FrameSettings.isRelative(design)) {
                AfterBank.threshold(design, 1, settings.number("floor_decibels", 60, 1, 300) / 10 * Math.log(10));
                design.relativeEnergy();
            }
        }
        Dynamics.add(design, 2, 3);
    }

    /** From the lags, or for the covariance method from the frame. */
    @Override
    public void compute(double[] x, double[] y) {
        double energy;
        if (covarianceWindow == null) {
            energy = x[0];
            Durbin.solve(x, a.length - 1, a, k);
        } else {
            FrameSettings.weigh(x, covarianceWindow);
            double[][] phi = Covariance.matrix(x, a.length - 1);
            energy = phi[0][0];
            Covariance.solve(phi, a);
            Conversions.stabilise(a, k);
        }
        int first = y.length - weights.length; // -1 with no energy
        if (first == 0) {
            y[0] = Math.log(Math.max(energy, LEAST_ENERGY));
        }
        if (form == Form.CEPSTRUM) {
            Conversions.weightedCepstrum(a, c);
        }
        for (int m = 1; m < weights.length; m++) {
            y[first + m] = switch (form) {
                case PREDICTOR -> a[m];
                case CEPSTRUM -> weights[m] * c[m];
                case REFLECTION -> k[m];
                case LOG_AREA_RATIO -> Conversions.logAreaRatio(k[m]);
            };
        }
    }
}
