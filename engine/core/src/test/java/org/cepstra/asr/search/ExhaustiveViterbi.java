package org.cepstra.asr.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cepstra.asr.graph.Chains;
import org.cepstra.asr.graph.SearchGraph;
import org.cepstra.asr.graph.Trace;
import org.cepstra.kernels.Batch;
import org.jspecify.annotations.Nullable;

/**
 * The oracle of the beam search: the Viterbi algorithm with a full table, no beam and no shortcut.
 *
 * <pre>
 * delta_1(j) = start(j) + ln b_j(o_1)
 * delta_t(j) = max_i (delta_t-1(i) + move(i, j)) + ln b_j(o_t)
 * best       = max_i (delta_T(i) + end(i))
 * </pre>
 *
 * <p>It learns the arcs of a {@link SearchGraph} by routing one path at a time out of each chain. A router's shortcuts,
 * which weigh several paths against each other, therefore play no part.
 */
public final class ExhaustiveViterbi {
    private static final double NEVER = Double.NEGATIVE_INFINITY;

    /** For each state of the graph, its state in the acoustic model's pool. */
    public final int[] columns;

    public final double[] start;
    public final double[][] moves;
    public final double[] end;
    private final double[] leaves;

    /**
     * The best path.
     *
     * @param states the state of the graph at each frame
     */
    public record Path(double score, List<Integer> states) {}

    public ExhaustiveViterbi(SearchGraph graph) {
        Chains chains = graph.chains();
        columns = chains.columns;
        leaves = chains.leaves;
        int states = columns.length;
        start = arcs(graph, SearchGraph.Router::begin);
        moves = new double[states][];
        end = never(states);
        for (int c = 0; c < chains.count(); c++) {
            int chain = c;
            int last = chains.first[c + 1] - 1;
            for (int s = chains.first[c]; s < last; s++) {
                moves[s] = never(states);
                moves[s][s + 1] = chains.leaves[s];
            }
            moves[last] = arcs(graph, router -> {
                router.leave(chain, 1, chains.leaves[last], null);
                router.endFrame();
            });
            end[last] = moves[last][states];
        }
        for (int s = 0; s < states; s++) {
            moves[s][s] = Math.max(moves[s][s], chains.stays[s]);
        }
    }

    /** Returns the score with which one path enters each state, followed by the score with which it ends. */
    private static double[] arcs(SearchGraph graph, Consumer<SearchGraph.Router> path) {
        double[] scores = never(graph.chains().columns.length + 1);
        path.accept(graph.router(new SearchGraph.Receiver() {
            @Override
            public boolean enter(int chain, double score, @Nullable Trace trace) {
                int state = graph.chains().first[chain];
                scores[state] = Math.max(scores[state], score);
                return true;
            }

            @Override
            public void end(double score, @Nullable Trace trace) {
                scores[scores.length - 1] = Math.max(scores[scores.length - 1], score);
            }
        }));
        return scores;
    }

    private static double[] never(int length) {
        double[] values = new double[length];
        Arrays.fill(values, NEVER);
        return values;
    }

    /** Finds the best path for log-likelihoods [frame][state of the pool]. */
    public Path best(Batch scores) {
        return best(scores, (_, _) -> true);
    }

    /** Finds the best of the paths that are only in allowed pairs of frame and state. */
    public Path best(Batch scores, BiPredicate<Integer, Integer> allowed) {
        double[][] delta = delta(scores, allowed);
        List<Integer> states = new ArrayList<>(List.of(argMax(delta[delta.length - 1], i -> end[i])));
        double score = delta[delta.length - 1][states.getFirst()] + end[states.getFirst()];
        for (int t = delta.length - 2; t >= 0; t--) {
            states.addFirst(argMax(delta[t], i -> moves[i][states.getFirst()]));
        }
        return new Path(score, states);
    }

    private double[][] delta(Batch scores, BiPredicate<Integer, Integer> allowed) {
        double[][] delta = new double[scores.rows()][columns.length];
        for (int t = 0; t < delta.length; t++) {
            for (int j = 0; j < columns.length; j++) {
                double best = t == 0 ? start[j] : NEVER;
                for (int i = 0; t > 0 && i < columns.length; i++) {
                    best = Math.max(best, delta[t - 1][i] + moves[i][j]);
                }
                delta[t][j] = allowed.test(t, j) ? best + scores.get(t, columns[j]) : NEVER;
            }
        }
        return delta;
    }

    private static int argMax(double[] delta, IntToDoubleFunction onward) {
        return IntStream.range(0, delta.length)
                .boxed()
                .max(Comparator.comparingDouble(i -> delta[i] + onward.applyAsDouble(i)))
                .orElseThrow();
    }

    /** Returns how far the best path ever falls below the leader of a frame, in a state or on its way out of it. */
    double beamFor(Batch scores) {
        double[][] delta = delta(scores, (_, _) -> true);
        List<Integer> path = best(scores).states();
        double widest = 0;
        for (int t = 0; t < delta.length; t++) {
            int state = path.get(t);
            double onward = t + 1 < delta.length ? moves[state][path.get(t + 1)] : end[state];
            double lowest = delta[t][state] + Math.min(onward, leaves[state]);
            widest = Math.max(widest, DoubleStream.of(delta[t]).max().orElseThrow() - lowest);
        }
        return widest;
    }
}
