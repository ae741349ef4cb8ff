package org.cepstra.recognizer;

import java.util.stream.DoubleStream;
import org.cepstra.kernels.contracts.Contracts;

/**
 * The result of speaker verification. Each utterance claims to be each enrolled speaker in turn. A claim is accepted if
 * its value reaches a threshold.
 *
 * @param equalErrorRate the error rate, from 0 to 1, at the threshold where true claims are refused as often as false
 *     ones are accepted
 * @param threshold that threshold, which is a confidence, or a score if the model has one speaker
 * @param trueClaims the number of claims that were true
 * @param falseClaims the number of claims that were false
 */
public record Verification(double equalErrorRate, double threshold, long trueClaims, long falseClaims) {
    /** Finds the equal error rate from the values of the claims. There must be at least one claim of each kind. */
    public static Verification of(double[] trueClaims, double[] falseClaims) {
        Contracts.positive("the number of claims of each kind", Math.min(trueClaims.length, falseClaims.length));
        double[] honest = DoubleStream.of(trueClaims).sorted().toArray();
        double[] impostors = DoubleStream.of(falseClaims).sorted().toArray();
        int refused = 0;
        int caught = 0;
        double misses = 0;
        double alarms = 1;
        while (true) {
            // Raise the threshold past the next value, and all that equal it.
            double value = Math.min(
                    refused < honest.length ? honest[refused] : Double.POSITIVE_INFINITY,
                    caught < impostors.length ? impostors[caught] : Double.POSITIVE_INFINITY);
            while (refused < honest.length && !(honest[refused] > value)) {
                refused++;
            }
            while (caught < impostors.length && !(impostors[caught] > value)) {
                caught++;
            }
            double nextMisses = (double) refused / honest.length;
            double nextAlarms = 1 - (double) caught / impostors.length;
            if (nextMisses >= nextAlarms) {
                double share = (alarms - misses) / (alarms - misses + nextMisses - nextAlarms);
                // Where the two rates meet exactly, any threshold up to the next value will do.
                double next = nextMisses > nextAlarms
                        ? value
                        : Math.min(
                                refused < honest.length ? honest[refused] : value,
                                caught < impostors.length ? impostors[caught] : Double.POSITIVE_INFINITY);
                return new Verification(
                        misses + share * (nextMisses - misses), (value + next) / 2, honest.length, impostors.length);
            }
            misses = nextMisses;
            alarms = nextAlarms;
        }
    }
}
