package org.cepstra.vq.design;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cepstra.io.text.Log;

/** Lloyd's iteration and the binary split of Linde, Buzo and Gray, wherever the vectors lie. */
public final class Lloyd {
    public static final int MOST_ITERATIONS = 100;

    /** After a split that is not the last, since the next will move the codewords again. */
    private static final int INTERIM_ITERATIONS = 15;

    private static final double LEAST_RELATIVE_GAIN = 1e-4;
    private static final int ADVISED_VECTORS_PER_CODEWORD = 10;

    private Lloyd() {}

    /** Refuses more codewords than vectors, and warns of nearly as many. */
    public static void checkSize(long vectors, int size) {
        if (size < 1 || size > vectors) {
            throw new IllegalArgumentException("cannot design " + size + " codewords from " + vectors + " vectors");
        }
        if (vectors / size < ADVISED_VECTORS_PER_CODEWORD) {
            Log.warn(vectors + " vectors are too few for " + size + " codewords; have 10 or more for each");
        }
    }

    /** Moves each codeword to its cell's centroid, until the distortion stops falling. */
    public static <C extends VectorCells<C>> C refine(C start, int mostIterations) {
        C cells = start;
        double distortion = DoubleStream.of(cells.cellDistortions()).sum();
        for (int iteration = 0; iteration < mostIterations; iteration++) {
            cells = cells.under(cells.centroids());
            double before = distortion;
            distortion = DoubleStream.of(cells.cellDistortions()).sum();
            if (before - distortion <= LEAST_RELATIVE_GAIN * before) {
                break;
            }
        }
        return cells;
    }

    /** From any one codeword to that many. */
    public static <C extends VectorCells<C>> C binarySplit(C one, int size, double epsilon) {
        C cells = refine(one, 1);
        while (cells.codewords().length < size) {
            float[][] children = split(cells.codewords(), cells.cellDistortions(), size, epsilon);
            cells = refine(cells.under(children), children.length == size ? MOST_ITERATIONS : INTERIM_ITERATIONS);
        }
        return cells;
    }

    private static float[][] split(float[][] parents, double[] distortions, int size, double epsilon) {
        List<Integer> worstFirst = IntStream.range(0, parents.length)
                .boxed()
                .sorted(Comparator.comparingDouble(cell -> -distortions[cell]))
                .toList();
        float[][] children = Arrays.copyOf(parents, Math.min(size, 2 * parents.length));
        for (int k = parents.length; k < children.length; k++) {
            int parent = worstFirst.get(k - parents.length);
            float[][] pair = pair(parents[parent], epsilon);
            children[parent] = pair[0];
            children[k] = pair[1];
        }
        return children;
    }

    /** {@code y (1 - e)} and {@code y (1 + e)}. */
    public static float[][] pair(float[] codeword, double epsilon) {
        float[][] pair = new float[2][codeword.length];
        for (int d = 0; d < codeword.length; d++) {
            pair[0][d] = (float) (codeword[d] * (1 - epsilon));
            pair[1][d] = (float) (codeword[d] * (1 + epsilon));
        }
        return pair;
    }
}
