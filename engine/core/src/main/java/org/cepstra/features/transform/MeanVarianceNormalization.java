package org.cepstra.features.transform;

/**
 * Cepstral mean and variance normalisation (Viikki and Laurila, 1998). Each dimension becomes {@code (x - mean) /
 * sqrt(variance)}, with the moments of the speaker. Those are smoothed towards the moments of a typical speaker, who
 * counts as tau frames:
 *
 * <pre>
 * mean     = (sum x   + tau m)         / (n + tau)
 * variance = (sum x^2 + tau (v + m^2)) / (n + tau) - mean^2
 * </pre>
 *
 * <p>Without that, a speaker with one short word would be normalised by that word alone.
 */
final class MeanVarianceNormalization implements FeatureTransform {
    private static final double TAU = 200;
    private static final double LEAST_VARIANCE = 1e-10;

    private final double[] means;
    private final double[] scales;

    /** The typical speaker is given as [mean, variance][dimension]. */
    MeanVarianceNormalization(Moments speaker, float[][] typical) {
        means = new double[typical[0].length];
        scales = new double[means.length];
        double count = speaker.count + TAU;
        for (int d = 0; d < means.length; d++) {
            double prior = typical[0][d];
            means[d] = (speaker.sums[d] + TAU * prior) / count;
            double square = (speaker.squares[d] + TAU * (typical[1][d] + prior * prior)) / count;
            scales[d] = 1 / Math.sqrt(Math.max(LEAST_VARIANCE, square - means[d] * means[d]));
        }
    }

    @Override
    public float[] apply(float[] matrix) {
        float[] result = new float[matrix.length];
        for (int row = 0; row < matrix.length; row += means.length) {
            for (int d = 0; d < means.length; d++) {
                result[row + d] = (float) ((matrix[row + d] - means[d]) * scales[d]);
            }
        }
        return result;
    }
}
