package org.cepstra.hmm;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cepstra.kernels.Transitions;

/** A chain whose states are seen. Immutable. States are numbered from 0. */
public final class MarkovChain {
    private final Transitions transitions;

    /** The rows are scaled to add up to one, so the end weights play no part. */
    public MarkovChain(Transitions transitions) {
        this.transitions = transitions;
    }

    private double move(int from, int to) {
        double row = IntStream.range(0, transitions.states())
                .mapToDouble(j -> transitions.move(from, j))
                .sum();
        return row > 0 ? transitions.move(from, to) / row : from == to ? 1 : 0;
    }

    /** Of starting with these states. */
    public double probability(int... states) {
        double probability = states.length == 0 ? 1 : transitions.start(states[0]);
        for (int t = 1; t < states.length; t++) {
            probability *= move(states[t - 1], states[t]);
        }
        return probability;
    }

    /** {@code 1 / (1 - a_ii)} steps. */
    public double expectedDuration(int state) {
        return 1 / (1 - move(state, state));
    }

    /**
     * The share of a long time that it spends in each state. Where there is more than one such distribution, the one
     * that its start leads to.
     */
    public double[] stationary() {
        int states = transitions.states();
        // Staying put half the time changes no stationary distribution, and ends any period. Squaring 60 times is for
        // ever.
        double[][] power = new double[states][states];
        for (int i = 0; i < states * states; i++) {
            power[i / states][i % states] = (move(i / states, i % states) + (i / states == i % states ? 1 : 0)) / 2;
        }
        for (int squaring = 0; squaring < 60; squaring++) {
            double[][] before = power;
            power = Stream.of(before).map(row -> step(row, before)).toArray(double[][]::new);
        }
        return step(IntStream.range(0, states).mapToDouble(transitions::start).toArray(), power);
    }

    private static double[] step(double[] distribution, double[][] matrix) {
        double[] next = new double[distribution.length];
        Arrays.setAll(
                next,
                j -> IntStream.range(0, next.length)
                        .mapToDouble(i -> distribution[i] * matrix[i][j])
                        .sum());
        double total = Sums.total(next);
        return DoubleStream.of(next).map(p -> p / total).toArray();
    }

    /** A run of that many states. */
    public int[] sample(int length, RandomGenerator random) {
        int[] states = new int[length];
        for (int t = 0; t < length; t++) {
            int from = t == 0 ? 0 : states[t - 1];
            states[t] = Sums.draw(transitions.states(), t == 0 ? transitions::start : to -> move(from, to), random);
        }
        return states;
    }
}
