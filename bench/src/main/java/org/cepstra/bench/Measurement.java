package org.cepstra.bench;

import java.util.Map;

/**
 * The figures of one side, which is a backend or a peer, for one workload.
 *
 * @param ours whether the side is one of Cepstra's backends
 * @param target the ratio by which the best backend should beat this side, or 0 if there is no target
 * @param seconds the time for one item
 * @param bytes the bytes allocated for one item, or NaN if unknown
 * @param parts a device's time in seconds, by cause: "compile" in total, and "transfer" and "kernel" for one item
 */
record Measurement(String side, boolean ours, double target, double seconds, double bytes, Map<String, Double> parts) {
    /** A time in seconds, and the bytes allocated during it. The bytes are NaN if they were not measured. */
    record Timing(double seconds, double bytes) {
        Timing(double seconds) {
            this(seconds, Double.NaN);
        }

        Timing perItem(Workload workload) {
            int items = workload.items();
            return new Timing(seconds / items, bytes / items);
        }
    }

    static Measurement ofBackend(String name, double target, Timing perItem) {
        return new Measurement(name, true, target, perItem.seconds, perItem.bytes, Map.of());
    }

    static Measurement ofPeer(Peer peer, Timing perItem) {
        return new Measurement(peer.name(), false, peer.target(), perItem.seconds, perItem.bytes, Map.of());
    }

    Measurement with(Map<String, Double> causes) {
        return new Measurement(side, ours, target, seconds, bytes, causes);
    }
}
