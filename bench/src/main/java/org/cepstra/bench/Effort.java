package org.cepstra.bench;

/**
 * How long to measure. Every side's time is the mean of its best iteration: other work on the machine only ever adds
 * time.
 *
 * @param iterations 0 to check answers and time nothing
 */
record Effort(int warmUps, int iterations, int iterationMillis) {
    static final Effort CHECK = new Effort(0, 0, 0);
    static final Effort QUICK = new Effort(1, 5, 100);
    static final Effort FULL = new Effort(5, 9, 400);

    boolean isTimed() {
        return iterations > 0;
    }
}
