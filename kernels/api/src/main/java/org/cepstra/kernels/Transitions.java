package org.cepstra.kernels;

import java.io.Serializable;
import java.util.Arrays;

/**
 * The Markov chain of an HMM, without its emissions: the weight of starting in each state, of each move, and of ending
 * in each state. Immutable. Weights are given as probabilities, though they need not add up to one, and read back as
 * probabilities or natural logs.
 *
 * <p>Only the band of jumps {@code to - from} that can happen is stored, so a left-right model of N states takes
 * memory and time in proportion to N.
 */
public final class Transitions implements Serializable {
    private static final long serialVersionUID = 1L;

    /** The weight of a move. */
    @FunctionalInterface
    public interface Moves {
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

    /** A model from its matrix [from][to], in which any state may end a sequence. */
    public static Transitions of(double[] start, double[][] matrix) {
        double[] end = new double[start.length];
        Arrays.fill(end, 1);
        return of(start, matrix, end);
    }

    /** A model from its matrix [from][to]. The band is found from the zeros. */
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

    /** A model whose moves all have {@code minJump <= to - from <= maxJump}, a range that includes zero. */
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

    /** The chain with time running backwards: every move turned round, start and end exchanged. */
    public Transitions reversed() {
        return banded(end, -maxJump(), -minJump, (from, to) -> move(to, from), start);
    }

    public int states() {
        return start.length;
    }

    /** The lowest {@code to - from} in the band; zero for a left-right model. */
    public int minJump() {
        return minJump;
    }

    /** The highest {@code to - from} in the band. */
    public int maxJump() {
        return minJump + band[0].length - 1;
    }

    public double start(int state) {
        return start[state];
    }

    public double end(int state) {
        return end[state];
    }

    /** Zero outside the band. */
    public double move(int from, int to) {
        int index = to - from - minJump;
        return index >= 0 && index < band[from].length ? band[from][index] : 0;
    }

    public double logStart(int state) {
        return Math.log(start[state]);
    }

    public double logEnd(int state) {
        return Math.log(end[state]);
    }

    /** Minus infinity outside the band. */
    public double logMove(int from, int to) {
        int index = to - from - minJump;
        return index >= 0 && index < logBand[from].length ? logBand[from][index] : Double.NEGATIVE_INFINITY;
    }
}
