package org.cepstra.vq;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import org.cepstra.kernels.Backend;
import org.cepstra.kernels.Batch;
import org.cepstra.kernels.Scratch;
import org.cepstra.vq.Partition.TrainingSet;
import org.cepstra.vq.design.Lloyd;

/**
 * Tree-structured quantisation. The codewords are the leaves of a binary tree, and a search descends from the root,
 * taking the nearer of two children at each node. In a balanced tree of M leaves, that needs {@code 2 log2 M} distances
 * in place of M, but may miss the nearest leaf.
 *
 * <p>Source: A. Gersho and R. M. Gray, Vector Quantization and Signal Compression, 1992.
 */
public final class TreeCodebook implements Quantizer {
    /** The centroid of each node. Node 0 is the root. */
    private final List<float[]> centres = new ArrayList<>();

    /** The index of each node's first child, which the second child follows; 0 for a leaf. */
    private final int[] firstChild;

    /** The order in which leaves are split while the tree is designed. */
    public enum Growth {
        /** Level by level, so that all codes have nearly the same length. */
        BALANCED,
        /** The leaf with the most distortion first, so that sparse regions get short codes. */
        WORST_FIRST
    }

    private record Leaf(int node, Batch vectors, double distortion) {}

    /**
     * Designs a tree with {@code size} leaves from vectors [vector][dimension]. It has fewer leaves if there are too
     * few distinct vectors.
     */
    public TreeCodebook(Batch vectors, int size, Growth growth, Backend backend) {
        Lloyd.checkSize(vectors.rows(), size);
        firstChild = new int[2 * size - 1];
        centres.add(Rows.means(vectors, new int[vectors.rows()], 1)[0]);
        Comparator<Leaf> byAge = Comparator.comparingInt(Leaf::node);
        Comparator<Leaf> worstFirst = Comparator.comparingDouble(leaf -> -leaf.distortion);
        Queue<Leaf> leaves = new PriorityQueue<>(growth == Growth.BALANCED ? byAge : worstFirst.thenComparing(byAge));
        leaves.add(new Leaf(0, vectors, Double.POSITIVE_INFINITY));
        Scratch scratch = new Scratch();
        while (centres.size() < firstChild.length && !leaves.isEmpty()) {
            Leaf leaf = leaves.remove();
            TrainingSet training = new TrainingSet(leaf.vectors, Distance.l2(), backend, scratch);
            float[][] pair = Lloyd.pair(centres.get(leaf.node), BinarySplit.USUAL_EPSILON);
            Partition halves = Lloyd.refine(training.partition(pair), Lloyd.MOST_ITERATIONS);
            if (halves.rowsOf(0).length > 0 && halves.rowsOf(1).length > 0) {
                firstChild[leaf.node] = centres.size();
                for (int half = 0; half < 2; half++) {
                    Batch cell = Rows.select(leaf.vectors, halves.rowsOf(half));
                    leaves.add(new Leaf(centres.size(), cell, halves.cellDistortions()[half]));
                    centres.add(halves.codewords()[half]);
                }
            }
        }
    }

    /**
     * Codes the frames. A code is the index of a leaf among all the nodes. It costs one bit for each step down the
     * tree.
     */
    @Override
    public Coding quantize(Batch frames) {
        int[] codes = new int[frames.rows()];
        Batch result = Batch.allocate(frames.rows(), frames.columns(), 1);
        long turns = 0;
        for (int t = 0; t < codes.length; t++) {
            float[] x = frames.row(t);
            while (firstChild[codes[t]] > 0) {
                int first = firstChild[codes[t]];
                codes[t] = first + Rows.argmin(2, half -> Rows.squaredDistance(x, centres.get(first + half)));
                turns++;
            }
            System.arraycopy(centres.get(codes[t]), 0, result.data(), result.offset(t), x.length);
        }
        return new Coding(codes, result, (double) turns, 2 * turns * frames.columns());
    }
}
