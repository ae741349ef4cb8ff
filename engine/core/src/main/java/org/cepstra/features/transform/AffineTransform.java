package org.cepstra.features.transform;

/** The transform {@code y = A x + b}, which is the form of principal components, LDA and fMLLR alike. */
final class AffineTransform implements FeatureTransform {
    private final float[][] rows;

    /** Each row holds a row of A, followed by its element of b. The array is kept, and must not change. */
    AffineTransform(float[][] rows) {
        this.rows = rows;
    }

    @Override
    public float[] apply(float[] matrix) {
        int dimension = rows[0].length - 1;
        float[] result = new float[matrix.length / dimension * rows.length];
        for (int i = 0; i < result.length; i++) {
            float[] row = rows[i % rows.length];
            double sum = row[dimension];
            for (int d = 0; d < dimension; d++) {
                sum += (double) row[d] * matrix[i / rows.length * dimension + d];
            }
            result[i] = (float) sum;
        }
        return result;
    }
}
