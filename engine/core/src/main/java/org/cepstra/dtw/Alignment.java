package org.cepstra.dtw;

import java.util.ArrayList;
import java.util.List;
import org.cepstra.kernels.Batch;
import org.cepstra.kernels.Warping;
import org.cepstra.kernels.contracts.Contracts;

/**
 * The best warping of one query to one template.
 *
 * @param cost the sum of the local distances along the path
 * @param normalizedCost that divided by the sum of the two lengths
 * @param path from the first frames to the last; of equal steps, the diagonal one
 */
public record Alignment(double cost, double normalizedCost, List<Cell> path) {
    /** A frame of the query with a frame of the template. */
    public record Cell(int query, int template) {}

    /** The distance between two frames. */
    @FunctionalInterface
    public interface LocalDistance {
        double between(int query, int template);
    }

    /** Copies the path. */
    public Alignment {
        path = List.copyOf(path);
    }

    /** Under squared Euclidean distance. */
    public static Alignment of(Batch query, Batch template, Warping warping) {
        if (query.columns() != template.columns()) {
            throw new IllegalArgumentException("the query and the template have frames of different sizes");
        }
        return of(
                query.rows(),
                template.rows(),
                (i, j) -> {
                    double sum = 0;
                    for (int c = 0; c < query.columns(); c++) {
                        double difference = (double) query.get(i, c) - template.get(j, c);
                        sum += difference * difference;
                    }
                    return sum;
                },
                warping);
    }

    /** Of n frames to m, under any finite distance. It keeps the cells within the band. */
    public static Alignment of(int n, int m, LocalDistance distance, Warping warping) {
        Contracts.positive("the length of a sequence", Math.min(n, m));
        double[][] rows = new double[n][];
        LocalDistance costs = (i, j) -> {
            if (i < 0) {
                return j < warping.freeEnds() ? 0 : Double.POSITIVE_INFINITY; // where a path may start
            }
            int index = j - warping.first(i, n, m);
            return index >= 0 && index < rows[i].length ? rows[i][index] : Double.POSITIVE_INFINITY;
        };
        for (int i = 0; i < n; i++) {
            int first = warping.first(i, n, m);
            rows[i] = new double[warping.last(i, n, m) - first + 1];
            for (int j = first; j < first + rows[i].length; j++) {
                Cell before = predecessor(costs, i, j);
                rows[i][j - first] = distance.between(i, j) + costs.between(before.query, before.template);
            }
        }
        int end = m - 1;
        for (int j = m - 2; j >= Math.max(0, m - 1 - warping.freeEnds()); j--) {
            end = costs.between(n - 1, j) < costs.between(n - 1, end) ? j : end;
        }
        double cost = costs.between(n - 1, end);
        if (!Double.isFinite(cost)) {
            throw new IllegalArgumentException("the distances are not finite");
        }
        List<Cell> path = new ArrayList<>();
        for (Cell cell = new Cell(n - 1, end); cell.query >= 0; cell = predecessor(costs, cell.query, cell.template)) {
            path.add(cell);
        }
        return new Alignment(cost, cost / (n + m), path.reversed());
    }

    private static Cell predecessor(LocalDistance costs, int i, int j) {
        double diagonal = costs.between(i - 1, j - 1);
        double up = costs.between(i - 1, j);
        double left = costs.between(i, j - 1);
        return diagonal <= up && diagonal <= left
                ? new Cell(i - 1, j - 1)
                : up <= left ? new Cell(i - 1, j) : new Cell(i, j - 1);
    }
}
