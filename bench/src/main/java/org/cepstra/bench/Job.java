package org.cepstra.bench;

import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;

/**
 * One side's work on a workload, prepared and ready to run. Only {@link #run} is timed.
 *
 * @param answer gives the result of the last run
 * @param counted maps the last run's elapsed seconds to the seconds that are reported
 */
record Job(Runnable run, Supplier<double[]> answer, DoubleUnaryOperator counted) {
    Job(Runnable run, Supplier<double[]> answer) {
        this(run, answer, DoubleUnaryOperator.identity());
    }
}
