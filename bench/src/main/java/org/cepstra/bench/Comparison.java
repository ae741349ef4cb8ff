package org.cepstra.bench;

import java.util.ArrayList;
import java.util.List;

/**
 * What a workload gave.
 *
 * @param measurements the best backend's first
 * @param notes about what could not run
 */
record Comparison(
        String workload, String item, double flopsPerItem, List<Measurement> measurements, List<String> notes) {
    static final String REFERENCE = "reference";
    static final String HELD_TO_AVX2 = "simd-avx2";

    /** The least ratio of SIMD to the reference with the JVM held to AVX2. */
    private static final double AVX2_TARGET = 4;

    /** One of our sides against a peer or the reference. */
    record Ratio(Measurement backend, Measurement peer, double target) {
        double value() {
            return peer.seconds() / backend.seconds();
        }
    }

    /** Each backend against each peer and against the reference. Peers' targets are for the best backend. */
    List<Ratio> ratios() {
        List<Ratio> ratios = new ArrayList<>();
        for (Measurement backend :
                measurements.stream().filter(Measurement::ours).toList()) {
            for (Measurement other : measurements) {
                if (!other.ours()) {
                    ratios.add(new Ratio(backend, other, backend.equals(measurements.getFirst()) ? other.target() : 0));
                } else if (other.side().equals(REFERENCE) && !other.equals(backend)) {
                    ratios.add(new Ratio(
                            backend,
                            other,
                            backend.side().equals(HELD_TO_AVX2)
                                    ? AVX2_TARGET
                                    : backend.equals(measurements.getFirst()) ? other.target() : 0));
                }
            }
        }
        return ratios;
    }

    double gigaflops(Measurement measurement) {
        return flopsPerItem / measurement.seconds() / 1e9;
    }
}
