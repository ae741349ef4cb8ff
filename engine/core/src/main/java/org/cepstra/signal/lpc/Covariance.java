package org.cepstra.signal.lpc;

import java.util.Arrays;

/** The covariance method, which predicts only those samples whose predecessors are in the frame. It needs no window. */
public final class Covariance {
    /** A pivot this small beside its diagonal means that the earlier terms already predict everything. */
    private static final double LEAST_PIVOT = 1e-10;

    private Covariance() {}

    /** {@code phi(i, j) = sum x(n-i) x(n-j)} for n from the order to the end, and i and j up to the order. */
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

    /** Solves {@code sum_j phi(i, j) a_j = phi(i, 0)} by Cholesky's method, and returns the prediction error. */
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

    /** The values in the upper triangle of a matrix. */
    public static int packedSize(int order) {
        return (order + 1) * (order + 2) / 2;
    }

    /** Copies the upper triangle, row by row. */
    public static void pack(double[][] phi, double[] packed) {
        for (int i = 0, at = 0; i < phi.length; i++) {
            System.arraycopy(phi[i], i, packed, at, phi.length - i);
            at += phi.length - i;
        }
    }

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
