package org.cepstra.features;

/** Triangles whose corners are equally spaced on the mel scale. Each rises from one neighbour's peak to its own. */
final class MelBank {
    private MelBank() {}

    static double mel(double hertz) {
        return 1127 * Math.log1p(hertz / 700);
    }

    /** The weights [band][bin of the power spectrum]. */
    static float[][] matrix(int sampleRate, int fftSize, int bands, double lowHertz, double highHertz) {
        float[][] weights = new float[bands][fftSize / 2 + 1];
        for (int bin = 0; bin <= fftSize / 2; bin++) {
            // Band b has its peak at position b + 1.
            double position = position((double) bin * sampleRate / fftSize, bands, lowHertz, highHertz);
            for (int band = 0; band < bands; band++) {
                weights[band][bin] = (float) Math.max(0, 1 - Math.abs(position - (band + 1)));
            }
        }
        return weights;
    }

    /** Whether every triangle covers a bin. */
    static boolean fits(int sampleRate, int fftSize, int bands, double lowHertz, double highHertz) {
        int band = 0;
        for (int bin = 0; bin <= fftSize / 2; bin++) {
            double position = position((double) bin * sampleRate / fftSize, bands, lowHertz, highHertz);
            while (band < bands && Math.abs(position - (band + 1)) < 1) {
                band++;
            }
        }
        return band == bands;
    }

    private static double position(double hertz, int bands, double lowHertz, double highHertz) {
        return (bands + 1) * (mel(hertz) - mel(lowHertz)) / (mel(highHertz) - mel(lowHertz));
    }
}
