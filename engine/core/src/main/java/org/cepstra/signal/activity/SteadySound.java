package org.cepstra.signal.activity;

/**
 * Recognises silence, hum, hiss and other sounds whose spectrum does not change. Speech moves its energy between
 * frequencies, and turns it on and off, several times a second. So the level is followed in four bands, over windows of
 * 80 ms:
 *
 * <pre>
 * L_b(t) = 10 log10 (the energy of band b in window t)
 * steady = for every band b, max_t L_b(t) - min_t L_b(t) is under 2 sigma sqrt(2 ln n)
 * </pre>
 *
 * <p>That limit is the range to expect of n Gaussian values, where n is the recording's length in windows. It is about
 * 3 dB for a short word, and 6 dB for five seconds. The deviation sigma is 1 dB, which is twice that of the level of
 * steady noise.
 */
public final class SteadySound {
    private static final double[] CENTRE_HERTZ = {400, 900, 1800, 3000};

    /** A band's centre frequency divided by its width. */
    private static final double QUALITY = 1.2;

    private static final double HOP_SECONDS = 0.02;
    private static final int HOPS_IN_WINDOW = 4;
    private static final double SIGMA_DECIBELS = 1;

    /** Before any filtering, this many hops are sampled. If their energies differ by the ratio below, that decides. */
    private static final int PROBES = 6;

    private static final double MOST_PROBE_RATIO = 16;

    /** With fewer windows than this, a part of a word can look steady. */
    private static final int LEAST_WINDOWS = 8;

    /** This share of all the bands' energy is added to each, so that a band with next to nothing in it is ignored. */
    private static final double LEAKAGE = 1e-4;

    /** At each end of a long recording, this much is skipped. A recorder may fade in and out, or click, there. */
    private static final double EDGE_SECONDS = 0.15;

    private static final double LONG_SECONDS = 2;

    /**
     * An MP3 encoder adds faint stretches at both ends. Within {@link #EDGE_SECONDS} of an end, a hop is skipped as
     * such padding if the middle hop has this many times its energy.
     */
    private static final double PADDING_RATIO = 100;

    private SteadySound() {}

    /** Tells whether the first {@code length} samples are steady. The rate is in hertz. */
    public static boolean test(float[] samples, int length, int sampleRate) {
        // Digital silence at either end is padding, and no change in the sound.
        int from = 0;
        int to = length;
        while (from + 1 < to && samples[from + 1] == samples[from]) {
            from++;
        }
        while (to - 1 > from && samples[to - 2] == samples[to - 1]) {
            to--;
        }
        if (to - from <= 1) {
            return true;
        }
        int hop = (int) Math.ceil(HOP_SECONDS * sampleRate);
        if (to - from < (HOPS_IN_WINDOW + LEAST_WINDOWS) * hop) {
            return false;
        }
        int most = (int) (EDGE_SECONDS * sampleRate);
        int edge = to - from > LONG_SECONDS * sampleRate ? most : 0;
        double faint = energy(samples, from + (to - from) / 2, hop) / PADDING_RATIO;
        int head = 0;
        while (head < most && energy(samples, from + 1 + head, hop) < faint) {
            head += hop;
        }
        int tail = 0;
        while (tail < most && energy(samples, to - hop - tail, hop) < faint) {
            tail += hop;
        }
        // The hop in which the padding ends is skipped too.
        from += Math.max(edge, head == 0 ? 0 : head + hop);
        to -= Math.max(edge, tail == 0 ? 0 : tail + hop);
        return hasSteadyBands(samples, from, to, hop, sampleRate);
    }

    private static boolean hasSteadyBands(float[] samples, int from, int to, int hop, int sampleRate) {
        int hops = (to - from - 2) / hop;
        if (hops < HOPS_IN_WINDOW + LEAST_WINDOWS || variesPlainly(samples, from, to, hop)) {
            return false;
        }
        double range = 2 * SIGMA_DECIBELS * Math.sqrt(2 * Math.log((double) hops / HOPS_IN_WINDOW));
        double mostRatio = Math.pow(10, range / 10);
        Band[] bands = new Band[CENTRE_HERTZ.length];
        for (int b = 0; b < bands.length; b++) {
            bands[b] = new Band(Math.min(CENTRE_HERTZ[b] / sampleRate, 0.4));
        }
        for (int t = 0; t < hops; t++) {
            filter(samples, from + 2 + t * hop, hop, bands);
            double total = 0;
            for (Band band : bands) {
                total += band.endHop(t);
            }
            // The first window begins after one hop, when the filters have settled.
            for (int b = 0; t >= HOPS_IN_WINDOW && b < bands.length; b++) {
                if (bands[b].spread(LEAKAGE * total) > mostRatio) {
                    return false;
                }
            }
        }
        return true;
    }

    /** Nearly all speech is told from a steady sound here, which makes the test cheap enough for every recording. */
    private static boolean variesPlainly(float[] samples, int from, int to, int hop) {
        float least = Float.POSITIVE_INFINITY;
        float most = 0;
        for (int probe = 0; probe < PROBES && !(most > MOST_PROBE_RATIO * least); probe++) {
            int first = from + 1 + (int) ((long) probe * (to - from - 1 - hop) / (PROBES - 1));
            float energy = energy(samples, first, hop);
            least = Math.min(least, energy);
            most = Math.max(most, energy);
        }
        return most > MOST_PROBE_RATIO * least;
    }

    /** Returns the energy of the differences between samples, which ignores rumble with its unsteady level. */
    private static float energy(float[] samples, int first, int count) {
        float energy = 0;
        for (int n = first; n < first + count; n++) {
            float step = samples[n] - samples[n - 1];
            energy += step * step;
        }
        return energy;
    }

    /** The bands take each sample together, so that the processor can overlap their recursions. */
    private static void filter(float[] samples, int first, int count, Band[] bands) {
        for (int n = first; n < first + count; n++) {
            double input = (double) samples[n] - samples[n - 2];
            for (Band band : bands) {
                band.accept(input);
            }
        }
    }

    /** A two-pole band-pass filter, {@code y(n) = g (x(n) - x(n-2)) + a1 y(n-1) + a2 y(n-2)}, and its levels so far. */
    private static final class Band {
        private final double gain;
        private final double a1;
        private final double a2;
        private final double[] hopEnergies = new double[HOPS_IN_WINDOW];
        private double last;
        private double beforeLast;
        private double energy;
        private double window;
        private double least = Double.POSITIVE_INFINITY;
        private double most;

        /** The centre is in cycles a sample. */
        Band(double centre) {
            double alpha = Math.sin(2 * Math.PI * centre) / (2 * QUALITY);
            gain = alpha / (1 + alpha);
            a1 = 2 * Math.cos(2 * Math.PI * centre) / (1 + alpha);
            a2 = (alpha - 1) / (1 + alpha);
        }

        void accept(double input) {
            double output = gain * input + a2 * beforeLast + a1 * last;
            beforeLast = last;
            last = output;
            energy += output * output;
        }

        /** Returns the energy of the window that ends with this hop. */
        double endHop(int hop) {
            hopEnergies[hop % HOPS_IN_WINDOW] = energy;
            energy = 0;
            window = 0;
            for (double part : hopEnergies) {
                window += part;
            }
            return window;
        }

        /** Takes the latest window into account, and returns the ratio of the highest energy so far to the lowest. */
        double spread(double floor) {
            least = Math.min(least, window + floor);
            most = Math.max(most, window + floor);
            return most / least;
        }
    }
}
