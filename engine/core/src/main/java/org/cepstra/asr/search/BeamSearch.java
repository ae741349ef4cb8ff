package org.cepstra.asr.search;

import java.util.Arrays;
import java.util.function.Supplier;
import org.cepstra.kernels.Batch;
import org.cepstra.kernels.RowKernel;
import org.cepstra.kernels.Scratch;
import org.cepstra.parallel.memory.BatchBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Viterbi's recursion by token passing. Each state holds the best path into it, as a score and a {@link Trace}; a chain
 * whose paths have all fallen a beam's width below the best is left out until something enters it again. One search.
 */
final class BeamSearch {
    static final double NEVER = Double.NEGATIVE_INFINITY;

    /** Frames scored at a time: whole tiles, whose scores stay in the cache. */
    private static final int FRAMES_AT_ONCE = 64;

    private static final int MOST_WIDENINGS = 3;

    private final Network network;
    private final double beam;
    private final double[] scores;
    private final @Nullable Trace[] traces;

    /** For each chain: the best path that waits to enter it. */
    private final double[] entries;

    private final @Nullable Trace[] entryTraces;

    /**
     * For each chain: how many of its states reach up to its furthest path. Most words are given up near their start.
     */
    private final int[] reached;

    private final boolean[] listed;
    private int[] active;
    private int[] spare;
    private int count;
    private double threshold = NEVER;
    private Result ending = Result.NONE;

    /** The best path that ends. */
    record Result(double score, @Nullable Trace trace) {
        static final Result NONE = new Result(NEVER, null);
    }

    private BeamSearch(Network network, double beam) {
        this.network = network;
        this.beam = beam;
        scores = new double[network.columns.length];
        traces = new Trace[scores.length];
        entries = new double[network.chains()];
        entryTraces = new Trace[entries.length];
        reached = new int[entries.length];
        listed = new boolean[entries.length];
        active = new int[entries.length];
        spare = new int[entries.length];
        Arrays.fill(scores, NEVER);
        Arrays.fill(entries, NEVER);
    }

    /** Searches some row-major frames. If no path within the beam ends, it tries again with wider ones. */
    static Result run(
            Network network,
            Supplier<Grammar> grammar,
            double beam,
            RowKernel densities,
            Batch frames,
            Scratch scratch) {
        Result result = Result.NONE;
        for (int widening = 0; widening <= MOST_WIDENINGS && result.score == NEVER; widening++) {
            result = new BeamSearch(network, Math.scalb(beam, 2 * widening))
                    .run(grammar.get(), densities, frames, scratch);
        }
        return result;
    }

    private Result run(Grammar grammar, RowKernel densities, Batch frames, Scratch scratch) {
        BatchBuffer buffer = scratch.part(Buffers.class, Buffers::new).emissions;
        int[] starts = new int[FRAMES_AT_ONCE];
        grammar.begin(this);
        for (int first = 0; first < frames.rows(); first += FRAMES_AT_ONCE) {
            int rows = Math.min(FRAMES_AT_ONCE, frames.rows() - first);
            for (int t = 0; t < rows; t++) {
                starts[t] = frames.offset(first + t);
            }
            Batch emissions = buffer.batch(rows, densities.outputs(), 1);
            densities.apply(Batch.frames(frames.data(), starts, rows, frames.columns()), emissions, scratch);
            for (int t = 0; t < rows; t++) {
                double best = NEVER;
                for (int i = 0; i < count; i++) {
                    best = Math.max(best, advance(active[i], emissions.data(), emissions.offset(t)));
                }
                threshold = best - beam;
                ending = Result.NONE;
                prune(grammar, first + t + 1);
            }
        }
        return ending;
    }

    /** Takes a chain through one frame, from its last state back so that it can work in place. */
    private double advance(int chain, float[] emissions, int row) {
        int first = network.first[chain];
        double best = NEVER;
        reached[chain] = Math.min(reached[chain] + 1, network.first[chain + 1] - first);
        for (int s = first + reached[chain] - 1; s >= first; s--) {
            double score = scores[s] + network.stays[s];
            double arriving = s == first ? entries[chain] : scores[s - 1] + network.leaves[s - 1];
            if (arriving > score) {
                score = arriving;
                traces[s] = s == first ? entryTraces[chain] : traces[s - 1];
            }
            score += emissions[row + network.columns[s]];
            scores[s] = score;
            best = score > best ? score : best;
        }
        entries[chain] = NEVER;

        return best;
    }

    private void prune(Grammar grammar, int frames) {
        int[] before = active;
        active = spare;
        spare = before;
        int kept = 0;
        for (int i = 0; i < count; i++) {
            int chain = before[i];
            for (int s = network.first[chain] + reached[chain] - 1;
                    reached[chain] > 0 && !(scores[s] > threshold);
                    s--) {
                scores[s] = NEVER;
                traces[s] = null;
                reached[chain]--;
            }
            listed[chain] = reached[chain] > 0;
            if (listed[chain]) {
                active[kept++] = chain;
            } else {

                entryTraces[chain] = null;
            }
        }
        count = kept;
        for (int i = 0; i < kept; i++) {
            int last = network.first[active[i] + 1] - 1;
            double score = scores[last] + network.leaves[last];
            if (score > threshold) {
                grammar.leave(active[i], frames, score, traces[last], this);
            }
        }
        grammar.endFrame(this);
    }

    /** Offers a path to a chain's first state, for the next frame. Returns false if that is outside the beam. */
    boolean enter(int chain, double score, @Nullable Trace trace) {
        if (!(score > threshold)) {
            return false;
        }
        if (score > entries[chain]) {
            entries[chain] = score;
            entryTraces[chain] = trace;
        }
        if (!listed[chain]) {
            listed[chain] = true;
            active[count++] = chain;
        }
        return true;
    }

    /** Offers a path that is complete if this frame is the last. */
    void end(double score, @Nullable Trace trace) {
        if (score > ending.score) {
            ending = new Result(score, trace);
        }
    }

    private static final class Buffers {
        final BatchBuffer emissions = new BatchBuffer();
    }
}
