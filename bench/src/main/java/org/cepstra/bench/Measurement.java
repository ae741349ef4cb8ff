package org.cepstra.bench;

import java.util.Map;

/**
 * One side's figures for one workload.
 *
 * @param ours whether the side is a backend, and not a peer
 * @param target the least ratio to a peer or the reference; 0 if it has none
 * @param seconds for an item
 * @param bytes allocated for an item; NaN if unknown
 * @param parts a device's seconds by cause: "compile" in all, "transfer" and "kernel" for an item
 */
record Measurement(String side, boolean ours, double target, double seconds, double bytes, Map<String, Double> parts) {
    Measurement with(Map<String, Double> causes) {
        return new Measurement(side, ours, target, seconds, bytes, causes);
    }
}
