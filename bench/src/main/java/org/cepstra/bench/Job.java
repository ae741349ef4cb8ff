package org.cepstra.bench;

import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;

/**
 * One side's work on a workload, set up and ready. Only {@link #run} is timed.
 *
 * @param counted the seconds that count, given those that the last run took
 */
record Job(Runnable run, Supplier<double[]> answer, DoubleUnaryOperator counted) {
    Job(Runnable run, Supplier<double[]> answer) {
        this(run, answer, DoubleUnaryOperator.identity());
    }
}
