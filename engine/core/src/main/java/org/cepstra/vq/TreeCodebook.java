package org.cepstra.vq;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import org.cepstra.kernels.Backend;
import org.cepstra.kernels.Batch;
import org.cepstra.kernels.Scratch;
import org.cepstra.vq.design.Lloyd;

/**
 * A codebook that is searched by choosing between two children at each level, so its cost grows with its bits and not
 * with its size.
 */
public final class TreeCodebook implements Quantizer {
    private final List<Node> nodes = new ArrayList<>();

    /** Which cell is split next. */
    public enum Growth {
        /** Level by level. */
        BALANCED,
        /** The one with the most distortion, so that sparse regions get short codes. */
        WORST_FIRST
    }

    private static final class Node {
        final float[] centre;
        final int depth;

        /** The first of its two children; 0 for a leaf. */
        int children;

        Node(float[] centre, int depth) {
            this.centre = centre;
            this.depth = depth;
        }
    }

    private record Leaf(int node, Batch vectors, double distortion) {}

    /** Designs one with that many leaves, or fewer if the vectors cannot be told apart. */
    public TreeCodebook(Batch vectors, int size, Growth growth, Backend backend) {
        Lloyd.checkSize(vectors.rows(), size);
        nodes.add(new Node(Rows.means(vectors, new int[vectors.rows()], 1)[0], 0));
        Comparator<Leaf> byAge = Comparator.comparingInt(Leaf::node);
        Queue<Leaf> leaves = new PriorityQueue<>(
                growth == Growth.BALANCED
                        ? byAge
                        : Comparator.comparingDouble((Leaf leaf) -> -leaf.distortion)
                                .thenComparing(byAge));
        leaves.add(new Leaf(0, vectors, Double.POSITIVE_INFINITY));
        Scratch scratch = new Scratch();
        while (nodes.size() < 2 * size - 1 && !leaves.isEmpty()) {
            Leaf leaf = leaves.remove();
            Node parent = nodes.get(leaf.node);
            Partition halves = Lloyd.refine(
                    new Partition(
                            leaf.vectors,
                            Lloyd.pair(parent.centre, BinarySplit.USUAL_EPSILON),
                            Distance.l2(),
                            backend,
                            scratch),
                    Lloyd.MOST_ITERATIONS);
            if (halves.rowsOf(0).length > 0 && halves.rowsOf(1).length > 0) {
                parent.children = nodes.size();
                for (int half = 0; half < 2; half++) {
                    leaves.add(new Leaf(
                            nodes.size(),
                            Rows.select(leaf.vectors, halves.rowsOf(half)),
                            halves.cellDistortions()[half]));
                    nodes.add(new Node(halves.codebook().codewords()[half], parent.depth + 1));
                }
            }
        }
    }

    /** A code is a leaf's number among all the nodes. It is sent as the turns that lead there. */
    @Override
    public Coding quantize(Batch frames) {
        int[] codes = new int[frames.rows()];
        Batch result = Batch.allocate(frames.rows(), frames.columns(), 1);
        long turns = 0;
        for (int t = 0; t < codes.length; t++) {
            float[] x = frames.row(t);
            while (nodes.get(codes[t]).children > 0) {
                int first = nodes.get(codes[t]).children;
                codes[t] = first + Rows.argmin(2, half -> Rows.squaredDistance(x, nodes.get(first + half).centre));
            }
            turns += nodes.get(codes[t]).depth;
            System.arraycopy(nodes.get(codes[t]).centre, 0, result.data(), result.offset(t), x.length);
        }
        return new Coding(codes, result, (double) turns, 2 * turns * frames.columns());
    }
}
