package org.cepstra.conformance;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.cepstra.kernels.Transitions;

/** The HMM topologies on which every trellis is tested. */
enum Topology {
    /** A path starts in the first state and must end in the last. */
    LEFT_RIGHT(0, 1),
    SKIPPING(0, 3),
    NEIGHBOURS(-1, 1),
    RIGHT_LEFT(-1, 0),
    STAYING(0, 0),
    /**
     * Every forward move is allowed. The band is too wide for a banded trellis, and some states' scores fall far
     * behind.
     */
    TRIANGULAR(0, 1000),
    /** Half of all moves are impossible. */
    SPARSE(-1000, 1000),
    /** Left to right, with a few long jumps, as in the HMM of a transcript. */
    BRANCHING(0, 9),
    ERGODIC(-1000, 1000);

    private final int minJump;
    private final int maxJump;

    Topology(int minJump, int maxJump) {
        this.minJump = minJump;
        this.maxJump = maxJump;
    }

    Transitions model(SplittableRandom random, int states) {
        double[] start = random.doubles(states).toArray();
        double[] end = random.doubles(states).toArray();
        if (this == LEFT_RIGHT) {
            Arrays.fill(start, 1, states, 0);
            Arrays.fill(end, 0, states - 1, 0);
        }
        return Transitions.banded(
                start,
                minJump,
                maxJump,
                (from, to) -> !allows(from, to) || (this == SPARSE && random.nextBoolean()) ? 0 : random.nextDouble(),
                end);
    }

    /** Returns a model in which every allowed move, every start and every end has the weight 1. */
    Transitions flat(int states) {
        double[] ones = DoubleStream.generate(() -> 1).limit(states).toArray();
        return Transitions.banded(ones, minJump, maxJump, (from, to) -> allows(from, to) ? 1 : 0, ones);
    }

    private boolean allows(int from, int to) {
        return this != BRANCHING || to - from < 2 || (from % 4 == 0 && to % 4 == 0);
    }
}
