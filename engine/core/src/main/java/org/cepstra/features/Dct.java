package org.cepstra.features;

/** The orthonormal DCT-II: {@code c_k = s_k sum_n x_n cos(pi k (n + 1/2) / N)}. */
final class Dct {
    private Dct() {}

    /** The first rows of its matrix. */
    static float[][] matrix(int outputs, int inputs) {
        float[][] matrix = new float[outputs][inputs];
        for (int k = 0; k < outputs; k++) {
            double scale = Math.sqrt((k == 0 ? 1.0 : 2.0) / inputs);
            for (int n = 0; n < inputs; n++) {
                matrix[k][n] = (float) (scale * Math.cos(Math.PI * k * (n + 0.5) / inputs));
            }
        }
        return matrix;
    }
}
