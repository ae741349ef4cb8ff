package org.cepstra.reference;

import java.util.Arrays;
import org.cepstra.kernels.Batch;
import org.cepstra.kernels.Scratch;
import org.cepstra.kernels.Sequences;
import org.cepstra.kernels.TemplateMatcher;
import org.cepstra.kernels.Templates;
import org.cepstra.kernels.Warping;
import org.cepstra.kernels.contracts.Contracts;

/**
 * Dynamic time warping. D(i,j) is the least cost of a path that ends by matching query frame i with template frame j,
 * and d(i,j) is the local distance between those frames. D is computed one query frame at a time:
 *
 * <pre>
 * D(i,j) = d(i,j) + min(D(i-1,j-1), D(i-1,j), D(i,j-1))
 * </pre>
 */
final class DynamicTimeWarping implements TemplateMatcher {
    private static final double NO_PATH = Double.POSITIVE_INFINITY;

    private final Templates templates;
    private final Warping warping;
    private final int freeQueryEnds;
    private final float[][][] frames; // [template][frame][column]

    DynamicTimeWarping(Templates templates, Warping warping, int freeQueryEnds) {
        this.templates = templates;
        this.warping = warping;
        this.freeQueryEnds = Contracts.freeQueryEnds(freeQueryEnds);
        frames = new float[templates.count()][][];
        for (int k = 0; k < frames.length; k++) {
            frames[k] = new float[templates.length(k)][templates.dimension()];
            for (int j = 0; j < frames[k].length; j++) {
                for (int c = 0; c < templates.dimension(); c++) {
                    frames[k][j][c] = templates.value(k, j, c);
                }
            }
        }
    }

    @Override
    public Templates templates() {
        return templates;
    }

    @Override
    public void costs(Batch queries, Sequences sequences, double bound, double[] costs, Scratch scratch) {
        Contracts.costs(templates, queries, sequences, costs);
        for (int s = 0; s < sequences.count(); s++) {
            for (int k = 0; k < frames.length; k++) {
                double cost =
                        cost(queries, sequences.start(s), sequences.length(s), frames[k], bound, Workspace.of(scratch));
                costs[s * frames.length + k] = cost <= bound ? cost : NO_PATH;
            }
        }
    }

    private double cost(Batch queries, int firstRow, int n, float[][] template, double bound, Workspace workspace) {
        int m = template.length;
        double[] x = workspace.doubles(Workspace.Use.INPUT, queries.columns());
        // Entry j + 1 of a row is D(i,j). The row before the first has a zero wherever a path may start.
        double[] previous = workspace.doubles(Workspace.Use.PREVIOUS, m + 1);
        double[] current = workspace.doubles(Workspace.Use.CURRENT, m + 1);
        for (int j = 0; j <= m; j++) {
            previous[j] = j <= warping.freeEnds() ? 0 : NO_PATH;
        }
        double cost = NO_PATH;
        for (int i = 0; i < n; i++) {
            RowFunction.read(queries, firstRow + i, x);
            Arrays.fill(current, 0, m + 1, NO_PATH);
            current[0] = i < freeQueryEnds ? 0 : NO_PATH; // A path may start in the next row.
            double least = NO_PATH;
            for (int j = warping.first(i, n, m), last = warping.last(i, n, m); j <= last; j++) {
                current[j + 1] =
                        distance(x, template[j]) + Math.min(previous[j], Math.min(previous[j + 1], current[j]));
                least = Math.min(least, current[j + 1]);
            }
            if (n - 1 - i <= freeQueryEnds) {
                cost = Math.min(cost, current[m]); // A path may end in this row.
            }
            if (least > bound && i >= freeQueryEnds) {
                return cost;
            }
            double[] spare = previous;
            previous = current;
            current = spare;
        }
        for (int j = Math.max(0, m - 1 - warping.freeEnds()); j < m; j++) {
            cost = Math.min(cost, previous[j + 1]);
        }
        return cost;
    }

    private double distance(double[] x, float[] y) {
        if (templates.symbols() > 0) {
            return templates.distance((int) x[0], (int) y[0]);
        }
        double sum = 0;
        for (int c = 0; c < y.length; c++) {
            sum += (x[c] - y[c]) * (x[c] - y[c]);
        }
        return sum;
    }
}
