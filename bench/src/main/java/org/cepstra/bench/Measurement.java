package org.cepstra.bench;

/**
 * One side's figures for one workload.
 *
 * @param ours whether the side is a backend, and not a peer
 * @param target a peer's least ratio; 0 if it has none
 * @param seconds for an item
 * @param bytes allocated for an item; NaN if unknown
 */
record Measurement(String side, boolean ours, double target, double seconds, double bytes) {}
