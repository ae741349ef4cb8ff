package org.cepstra.conformance;

import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.cepstra.kernels.Batch;
import org.cepstra.kernels.GaussianMixture;

/** The ranges of random values on which every kernel is tested. */
enum Values {
    SIGNED(-1, 1),
    NEGATIVE(-2, -0.5f),
    TINY(-1e-12f, 1e-12f),
    HUGE(-1e12f, 1e12f);

    private final float low;
    private final float high;

    Values(float low, float high) {
        this.low = low;
        this.high = high;
    }

    float scale() {
        return high - low;
    }

    float[] array(SplittableRandom random, int count) {
        float[] values = new float[count];
        for (int i = 0; i < count; i++) {
            values[i] = random.nextFloat(low, high);
        }
        return values;
    }

    float[][] matrix(SplittableRandom random, int rows, int columns) {
        return Stream.generate(() -> array(random, columns)).limit(rows).toArray(float[][]::new);
    }

    Batch batch(SplittableRandom random, int rows, int columns) {
        return Batch.of(array(random, rows * columns), columns);
    }

    GaussianMixture mixture(SplittableRandom random, int components, int dimension) {
        float[] weights = new float[components];
        float[][] variances = new float[components][dimension];
        for (int m = 0; m < components; m++) {
            weights[m] = random.nextFloat(0.01f, 1);
            for (int d = 0; d < dimension; d++) {
                variances[m][d] = scale() * scale() * random.nextFloat(0.001f, 0.5f);
            }
        }
        return new GaussianMixture(weights, matrix(random, components, dimension), variances);
    }
}
