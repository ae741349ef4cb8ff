package org.cepstra.bench;

import java.util.Arrays;
import java.util.Optional;

/** A workload that needs the digit corpus. By default, every side must give exactly the expected answer. */
interface DigitWorkload extends Workload {
    Digits digits();

    @Override
    default Optional<String> obstacle() {
        return digits().obstacle();
    }

    @Override
    default double disagreement(double[] expected, double[] actual) {
        return Arrays.equals(expected, actual) ? 0 : Double.POSITIVE_INFINITY;
    }
}
