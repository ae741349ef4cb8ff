package org.cepstra.asr.search;

import java.util.Arrays;
import org.cepstra.asr.graph.Chains;
import org.cepstra.asr.graph.SearchGraph;
import org.cepstra.asr.graph.Trace;
import org.cepstra.kernels.Batch;
import org.jspecify.annotations.Nullable;

/**
 * Viterbi beam search by token passing (Young, Russell and Thornton, "Token Passing: a Simple Conceptual Model for
 * Connected Speech Recognition Systems", 1989). Each state holds one <i>token</i>: the score and the {@link Trace} of
 * the best path into it. Every frame takes three steps:
 *
 * <pre>
 * advance:  delta_t(j) = max(delta_t-1(j) + ln a_jj, delta_t-1(j-1) + ln a_j-1,j) + ln b_j(o_t)
 * prune:    threshold  = max_j delta_t(j) - beam
 * route:    tokens that leave a chain above the threshold follow the graph's arcs into other chains
 * </pre>
 *
 * <p>For the first state of a chain, the token that was routed to the chain takes the place of state j - 1. Pruning
 * drops the tokens below the threshold from the far end of each chain. A chain with no token left costs nothing until a
 * path enters it again. An instance is one search.
 */
public final class BeamSearch implements SearchGraph.Receiver {
    private static final double NEVER = SearchGraph.NEVER;
    private static final int MOST_WIDENINGS = 3;

    private final Chains chains;

    /** The token of each state. */
    private final double[] scores;

    private final @Nullable Trace[] traces;

    /** For each chain, the best token that waits to enter it. */
    private final double[] entries;

    private final @Nullable Trace[] entryTraces;

    /** For each chain, the number of states up to its furthest token. Most words are given up near their start. */
    private final int[] reached;

    /** The first {@code count} entries of {@code active} are the chains that have a token, and are marked as listed. */
    private final int[] active;

    private final boolean[] listed;
    private int count;
    private double threshold = NEVER;
    private BestPath ending = BestPath.NONE;

    /** The best complete path. Its score is negative infinity if there is none. */
    public record BestPath(double score, @Nullable Trace trace) {
        static final BestPath NONE = new BestPath(NEVER, null);

        public boolean exists() {
            return score > NEVER;
        }
    }

    private BeamSearch(Chains chains) {
        this.chains = chains;
        scores = new double[chains.columns.length];
        traces = new Trace[scores.length];
        entries = new double[chains.count()];
        entryTraces = new Trace[entries.length];
        reached = new int[entries.length];
        listed = new boolean[entries.length];
        active = new int[entries.length];
        Arrays.fill(scores, NEVER);
        Arrays.fill(entries, NEVER);
    }

    /** Searches a graph. If no path within the beam is complete, it tries again with a beam four times as wide. */
    public static BestPath run(SearchGraph graph, AcousticScores acoustics, double beam) {
        BestPath best = BestPath.NONE;
        for (int widening = 0; widening <= MOST_WIDENINGS && !best.exists(); widening++) {
            BeamSearch search = new BeamSearch(graph.chains());
            best = search.search(graph.router(search), acoustics, Math.scalb(beam, 2 * widening));
        }
        return best;
    }

    private BestPath search(SearchGraph.Router router, AcousticScores acoustics, double beam) {
        router.begin();
        for (int frames = 0; frames < acoustics.frames(); ) {
            Batch emissions = acoustics.from(frames);
            for (int t = 0; t < emissions.rows(); t++) {
                double best = NEVER;
                for (int i = 0; i < count; i++) {
                    best = Math.max(best, advance(active[i], emissions.data(), emissions.offset(t)));
                }
                threshold = best - beam;
                prune();
                route(router, ++frames);
            }
        }
        return ending;
    }

    /** Takes a chain through one frame, and returns its best score. Going backwards lets it work in place. */
    private double advance(int chain, float[] emissions, int row) {
        int first = chains.first[chain];
        double best = NEVER;
        reached[chain] = Math.min(reached[chain] + 1, chains.first[chain + 1] - first);
        for (int s = first + reached[chain] - 1; s >= first; s--) {
            double score = scores[s] + chains.stays[s];
            double arriving = s == first ? entries[chain] : scores[s - 1] + chains.leaves[s - 1];
            if (arriving > score) {
                score = arriving;
                traces[s] = s == first ? entryTraces[chain] : traces[s - 1];
            }
            score += emissions[row + chains.columns[s]];
            scores[s] = score;
            best = score > best ? score : best;
        }
        entries[chain] = NEVER;
        return best;
    }

    private void prune() {
        int kept = 0;
        for (int i = 0; i < count; i++) {
            int chain = active[i];
            for (int s = chains.first[chain] + reached[chain] - 1;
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
    }

    private void route(SearchGraph.Router router, int frames) {
        ending = BestPath.NONE;
        int survivors = count; // Routing appends the chains that are newly entered.
        for (int i = 0; i < survivors; i++) {
            int last = chains.first[active[i] + 1] - 1;
            double score = scores[last] + chains.leaves[last];
            if (score > threshold) {
                router.leave(active[i], frames, score, traces[last]);
            }
        }
        router.endFrame();
    }

    @Override
    public boolean enter(int chain, double score, @Nullable Trace trace) {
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

    @Override
    public void end(double score, @Nullable Trace trace) {
        if (score > ending.score) {
            ending = new BestPath(score, trace);
        }
    }
}
