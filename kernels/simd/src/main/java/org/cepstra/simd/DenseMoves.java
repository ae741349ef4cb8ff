package org.cepstra.simd;

import static org.cepstra.simd.Species.DOUBLES;
import static org.cepstra.simd.Species.DOUBLE_LANES;

import java.util.Arrays;
import java.util.stream.IntStream;
import jdk.incubator.vector.DoubleVector;
import org.cepstra.kernels.Transitions;

/**
 * One step through a full transition matrix, with the states arrived at in the lanes. Each lane adds up its
 * predecessors in order, so nothing is summed across lanes.
 */
final class DenseMoves {
    /** States whose sums stay in registers together. */
    private static final int BLOCK = 4 * DOUBLE_LANES;

    /** A sum below this may consist of terms that {@link DoubleMath#decay} cut off. */
    private static final double LEAST_TRUSTED = 1e-200;

    final int states;

    /** The length of a frame's array. */
    final int padded;

    final double[] start;
    final double[] end;

    private final double[][] logInto; // [to][from]
    private final double[][] logBlocks; // [block][from][to]
    private final double[][] blocks; // the same as probabilities, over the largest
    private final double logLargest;

    DenseMoves(Transitions model) {
        states = model.states();
        padded = Species.padded(states, BLOCK);
        start = IntStream.range(0, states).mapToDouble(model::logStart).toArray();
        end = IntStream.range(0, states).mapToDouble(model::logEnd).toArray();
        logInto = new double[states][states];
        double largest = Double.MIN_NORMAL;
        for (int from = 0; from < states; from++) {
            for (int to = 0; to < states; to++) {
                logInto[to][from] = model.logMove(from, to);
                largest = Math.max(largest, model.move(from, to));
            }
        }
        logLargest = Math.log(largest);
        logBlocks = new double[padded / BLOCK][states * BLOCK];
        blocks = new double[padded / BLOCK][states * BLOCK];
        for (int from = 0; from < states; from++) {
            for (int to = 0; to < states; to++) {
                logBlocks[to / BLOCK][from * BLOCK + to % BLOCK] = logInto[to][from];
                blocks[to / BLOCK][from * BLOCK + to % BLOCK] = model.move(from, to) / largest;
            }
        }
    }

    /**
     * {@code next(j) = ln sum_i exp(frame(i)) a_ij}. With the maximum taken out, that is N exponentials and a matrix
     * product in place of N x N exponentials.
     */
    void sum(double[] frame, double[] next, double[] weights, double[] sums) {
        double max = SimdTrellis.LOG_ZERO;
        for (int i = 0; i < states; i++) {
            max = frame[i] > max ? frame[i] : max;
        }
        Arrays.fill(next, 0, states, max + logLargest);
        if (max == SimdTrellis.LOG_ZERO) {
            return;
        }
        for (int i = 0; i < states; i++) {
            weights[i] = frame[i] - max;
        }
        DoubleMath.decay(weights, states);
        for (int b = 0; b < blocks.length; b++) {
            multiply(weights, blocks[b], sums, b * BLOCK);
        }
        DoubleMath.addLog(sums, 0, next, 0, states);
        for (int j = 0; j < states; j++) {
            if (sums[j] < LEAST_TRUSTED) {
                next[j] = logSum(frame, logInto[j]); // only states far behind the leader lead here
            }
        }
    }

    /** {@code ln sum_i exp(frame(i) + weights(i))}, exactly. */
    static double logSum(double[] frame, double[] weights) {
        int best = argmax(frame, 0, weights);
        if (best == SimdTrellis.NO_STATE) {
            return SimdTrellis.LOG_ZERO;
        }
        double max = frame[best] + weights[best];
        double sum = 0;
        for (int i = 0; i < weights.length; i++) {
            double gap = frame[i] + weights[i] - max;
            sum += gap > DoubleMath.LEAST_EXPONENT ? Math.exp(gap) : 0;
        }
        return max + Math.log(sum);
    }

    private void multiply(double[] weights, double[] block, double[] sums, int out) {
        DoubleVector s0 = DoubleVector.zero(DOUBLES);
        DoubleVector s1 = s0;
        DoubleVector s2 = s0;
        DoubleVector s3 = s0;
        for (int i = 0; i < states; i++) {
            DoubleVector weight = DoubleVector.broadcast(DOUBLES, weights[i]);
            s0 = DoubleVector.fromArray(DOUBLES, block, i * BLOCK).fma(weight, s0);
            s1 = DoubleVector.fromArray(DOUBLES, block, i * BLOCK + DOUBLE_LANES)
                    .fma(weight, s1);
            s2 = DoubleVector.fromArray(DOUBLES, block, i * BLOCK + 2 * DOUBLE_LANES)
                    .fma(weight, s2);
            s3 = DoubleVector.fromArray(DOUBLES, block, i * BLOCK + 3 * DOUBLE_LANES)
                    .fma(weight, s3);
        }
        s0.intoArray(sums, out);
        s1.intoArray(sums, out + DOUBLE_LANES);
        s2.intoArray(sums, out + 2 * DOUBLE_LANES);
        s3.intoArray(sums, out + 3 * DOUBLE_LANES);
    }

    /** {@code next(j) = max_i (frame(i) + ln a_ij)}, for two frames of a lattice. Writes {@link #padded} values. */
    void maximise(double[] lattice, int frame, int next) {
        for (int b = 0; b < logBlocks.length; b++) {
            maximise(lattice, frame, logBlocks[b], next + b * BLOCK);
        }
    }

    private void maximise(double[] lattice, int frame, double[] block, int out) {
        DoubleVector m0 = DoubleVector.broadcast(DOUBLES, SimdTrellis.LOG_ZERO);
        DoubleVector m1 = m0;
        DoubleVector m2 = m0;
        DoubleVector m3 = m0;
        for (int i = 0; i < states; i++) {
            DoubleVector delta = DoubleVector.broadcast(DOUBLES, lattice[frame + i]);
            m0 = DoubleMath.max(
                    m0, DoubleVector.fromArray(DOUBLES, block, i * BLOCK).add(delta));
            m1 = DoubleMath.max(
                    m1,
                    DoubleVector.fromArray(DOUBLES, block, i * BLOCK + DOUBLE_LANES)
                            .add(delta));
            m2 = DoubleMath.max(
                    m2,
                    DoubleVector.fromArray(DOUBLES, block, i * BLOCK + 2 * DOUBLE_LANES)
                            .add(delta));
            m3 = DoubleMath.max(
                    m3,
                    DoubleVector.fromArray(DOUBLES, block, i * BLOCK + 3 * DOUBLE_LANES)
                            .add(delta));
        }
        m0.intoArray(lattice, out);
        m1.intoArray(lattice, out + DOUBLE_LANES);
        m2.intoArray(lattice, out + 2 * DOUBLE_LANES);
        m3.intoArray(lattice, out + 3 * DOUBLE_LANES);
    }

    /** The lowest of the best predecessors of a state, in a frame of a lattice. */
    int predecessor(double[] lattice, int frame, int state) {
        return argmax(lattice, frame, logInto[state]);
    }

    /** The lowest i with the greatest {@code values(in + i) + weights(i)}; none if all are impossible. */
    static int argmax(double[] values, int in, double[] weights) {
        double max = SimdTrellis.LOG_ZERO;
        int best = SimdTrellis.NO_STATE;
        for (int i = 0; i < weights.length; i++) {
            if (values[in + i] + weights[i] > max) {
                max = values[in + i] + weights[i];
                best = i;
            }
        }
        return best;
    }
}
