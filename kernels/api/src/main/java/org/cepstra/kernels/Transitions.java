package org.cepstra.kernels;

import java.io.Serializable;
import java.util.Arrays;

/**
 * The Markov chain of a hidden Markov model, without its emissions. It holds the weight of starting in each state, of
 * each move between states, and of ending in each state. Weights are given as probabilities, though they need not add
 * up to one. They can be read back as probabilities or as natural logs. Instances are immutable.
 *
 * <p>A move's jump is {@code to - from}. Only the band between the least and the greatest possible jump is stored, so a
 * left-right model of N states takes memory and time in proportion to N.
 */
public final class Transitions implements Serializable {
    private static final long serialVersionUID = 1L;

    /** Supplies the transition probabilities of a {@linkplain #banded banded} model. */
    @FunctionalInterface
    public interface Moves {
        /** Returns the probability, not its log, of moving from one state to another. */
        double probability(int from, int to);
    }

    private final double[] start;
    private final double[] end;
    private final int minJump;
    private final double[][] band; // [from][to - from - minJump]
    private final double[][] logBand;

    private Transitions(double[] start, int minJump, int maxJump, Moves moves, double[] end) {
        int states = start.length;
        this.start = start.clone();
        this.end = end.clone();
        this.minJump = minJump;
        band = new double[states][maxJump - minJump + 1];
        logBand = new double[states][maxJump - minJump + 1];
        for (int from = 0; from < states; from++) {
            checked(start[from]);
            checked(end[from]);
            for (int jump = minJump; jump <= maxJump; jump++) {
                int to = from + jump;
                double probability = to >= 0 && to < states ? checked(moves.probability(from, to)) : 0;
                band[from][jump - minJump] = probability;
                logBand[from][jump - minJump] = Math.log(probability);
            }
        }
    }

    /**
     * Returns a model in which any state may end a sequence, with the weight 1.
     *
     * @param start the probability of starting in each state, as [state]
     * @param matrix the transition probabilities, as [from][to]
     */
    public static Transitions of(double[] start, double[][] matrix) {
        double[] end = new double[start.length];
        Arrays.fill(end, 1);
        return of(start, matrix, end);
    }

    /**
     * Returns a model with a weight for ending in each state. Its band is the narrowest that holds the matrix's
     * diagonal and all its nonzero entries.
     *
     * @param start the probability of starting in each state, as [state]
     * @param matrix the transition probabilities, as [from][to]
     * @param end the probability of ending in each state, as [state]
     */
    public static Transitions of(double[] start, double[][] matrix, double[] end) {
        int minJump = 0;
        int maxJump = 0;
        for (int from = 0; from < matrix.length; from++) {
            if (matrix.length != start.length || matrix[from].length != start.length) {
                throw new IllegalArgumentException("the matrix must be " + start.length + " x " + start.length);
            }
            for (int to = 0; to < matrix.length; to++) {
                if (matrix[from][to] != 0) {
                    minJump = Math.min(minJump, to - from);
                    maxJump = Math.max(maxJump, to - from);
                }
            }
        }
        if (matrix.length == 0) {
            throw new IllegalArgumentException("the matrix is empty");
        }
        return banded(start, minJump, maxJump, (from, to) -> matrix[from][to], end);
    }

    /**
     * Returns a model whose moves all have {@code minJump <= to - from <= maxJump}. That range must include zero.
     * {@code start} and {@code end} hold a probability for each state, and {@code moves} is asked only about the band.
     */
    public static Transitions banded(double[] start, int minJump, int maxJump, Moves moves, double[] end) {
        int last = start.length - 1;
        if (last < 0 || end.length != start.length) {
            throw new IllegalArgumentException("a model needs states, with a start and an end weight for each");
        }
        if (minJump > 0 || maxJump < 0) {
            throw new IllegalArgumentException("the jumps " + minJump + " to " + maxJump + " do not include zero");
        }
        return new Transitions(start, Math.max(minJump, -last), Math.min(maxJump, last), moves, end);
    }

    private static double checked(double probability) {
        if (!(probability >= 0 && Double.isFinite(probability))) {
            throw new IllegalArgumentException("expected a probability, not its log or NaN: " + probability);
        }
        return probability;
    }

    /** Returns the chain with time running backwards: every move is reversed, and start and end weights swap places. */
    public Transitions reversed() {
        return banded(end, -maxJump(), -minJump, (from, to) -> move(to, from), start);
    }

    /** Returns the number of states. */
    public int states() {
        return start.length;
    }

    /** Returns the lowest {@code to - from} in the band, which is zero for a left-right model. */
    public int minJump() {
        return minJump;
    }

    /** Returns the highest {@code to - from} in the band. */
    public int maxJump() {
        return minJump + band[0].length - 1;
    }

    /** Returns the probability of starting in a state. */
    public double start(int state) {
        return start[state];
    }

    /** Returns the probability of ending in a state. */
    public double end(int state) {
        return end[state];
    }

    /** Returns the probability of a move, which is zero outside the band. */
    public double move(int from, int to) {
        int index = to - from - minJump;
        return index >= 0 && index < band[from].length ? band[from][index] : 0;
    }

    /** Returns the natural log of {@link #start(int)}. */
    public double logStart(int state) {
        return Math.log(start[state]);
    }

    /** Returns the natural log of {@link #end(int)}. */
    public double logEnd(int state) {
        return Math.log(end[state]);
    }

    /** Returns the natural log of {@link #move}, which is minus infinity outside the band. */
    public double logMove(int from, int to) {
        int index = to - from - minJump;
        return index >= 0 && index < logBand[from].length ? logBand[from][index] : Double.NEGATIVE_INFINITY;
    }
}
