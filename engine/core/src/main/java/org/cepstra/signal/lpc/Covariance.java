package org.cepstra.signal.lpc;

import java.util.Arrays;

/**
 * The covariance method of linear prediction. It minimises the squared error over only those samples whose p
 * predecessors lie in the frame, so it needs no window.
 *
 * <pre>
 * phi(i, j) = sum_n x(n - i) x(n - j),   for n from p to the end of the frame
 * sum_j phi(i, j) a_j = phi(i, 0),       for i and j from 1 to p
 * E = phi(0, 0) - sum_j a_j phi(0, j)    the prediction error
 * </pre>
 *
 * <p>The matrix is symmetric but not Toeplitz, so the equations are solved by Cholesky factorisation and not by
 * {@link LevinsonDurbin}. The predictor may be unstable.
 *
 * <p>Source: B. S. Atal and S. L. Hanauer, "Speech analysis and synthesis by linear prediction of the speech wave",
 * Journal of the Acoustical Society of America 50(2), 1971.
 */
public final class Covariance {
    /** A pivot below this fraction of its diagonal entry means that the matrix is singular from that order on. */
    private static final double LEAST_PIVOT = 1e-10;

    private Covariance() {}

    /** Returns {@code phi(i, j)} for a frame x, with i and j from 0 to the order. */
    public static double[][] matrix(double[] x, int order) {
        double[][] phi = new double[order + 1][order + 1];
        int last = x.length - 1;
        for (int lag = 0; lag <= order; lag++) {
            double sum = 0;
            for (int n = order; n <= last; n++) {
                sum += x[n] * x[n - lag];
            }
            // Each step down a diagonal gains one term and loses one.
            for (int i = 0; i + lag <= order; i++) {
                if (i > 0) {
                    sum += x[order - i] * x[order - i - lag] - x[last + 1 - i] * x[last + 1 - i - lag];
                }
                phi[i][i + lag] = sum;
                phi[i + lag][i] = sum;
            }
        }
        return phi;
    }

    /**
     * Fills the predictor a, and returns the prediction error. If the matrix is singular, the predictor has the highest
     * order that can be solved, and its remaining coefficients are zero.
     */
    public static double solve(double[][] phi, double[] a) {
        double[][] lower = new double[phi.length][phi.length];
        double[] y = new double[phi.length];
        double error = phi[0][0];
        int order = 0;
        while (order + 1 < phi.length && factorRow(phi, lower, order + 1)) {
            order++;
            y[order] = (phi[order][0] - dot(lower[order], y, order)) / lower[order][order];
            error -= y[order] * y[order];
        }
        Arrays.fill(a, 0);
        for (int i = order; i >= 1; i--) {
            double sum = y[i];
            for (int j = i + 1; j <= order; j++) {
                sum -= lower[j][i] * a[j];
            }
            a[i] = sum / lower[i][i];
        }
        return Math.max(0, error);
    }

    /** Computes row i of the Cholesky factor, and returns whether its pivot is large enough to use. */
    private static boolean factorRow(double[][] phi, double[][] lower, int i) {
        for (int j = 1; j < i; j++) {
            lower[i][j] = (phi[i][j] - dot(lower[i], lower[j], j)) / lower[j][j];
        }
        double pivot = phi[i][i] - dot(lower[i], lower[i], i);
        lower[i][i] = Math.sqrt(pivot);
        return pivot > LEAST_PIVOT * Math.abs(phi[i][i]);
    }

    private static double dot(double[] u, double[] v, int end) {
        double sum = 0;
        for (int j = 1; j < end; j++) {
            sum += u[j] * v[j];
        }
        return sum;
    }

    /** Returns the number of values in the upper triangle of phi, including the diagonal. */
    public static int packedSize(int order) {
        return (order + 1) * (order + 2) / 2;
    }

    /** Copies the upper triangle of phi into {@code packed}, row by row. */
    public static void pack(double[][] phi, double[] packed) {
        for (int i = 0, at = 0; i < phi.length; i++) {
            System.arraycopy(phi[i], i, packed, at, phi.length - i);
            at += phi.length - i;
        }
    }

    /** Rebuilds the symmetric matrix from the result of {@link #pack}. */
    public static double[][] unpack(double[] packed, int order) {
        double[][] phi = new double[order + 1][order + 1];
        for (int i = 0, at = 0; i <= order; i++) {
            for (int j = i; j <= order; j++) {
                phi[i][j] = packed[at];
                phi[j][i] = packed[at++];
            }
        }
        return phi;
    }
}
