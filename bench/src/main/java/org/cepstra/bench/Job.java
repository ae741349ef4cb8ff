package org.cepstra.bench;

import java.util.function.Supplier;

/** One side's work on a workload, set up and ready. Only {@link #run} is timed. */
record Job(Runnable run, Supplier<double[]> answer) {}
