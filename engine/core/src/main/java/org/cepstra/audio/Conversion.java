package org.cepstra.audio;

import org.cepstra.audio.codec.Limits;

/**
 * Says how a recording is made from an audio file: an excerpt is cut out, and is then resampled. A command in Kaldi's
 * {@code wav.scp} describes such a conversion.
 *
 * @param start the time in the file at which the recording begins, in seconds
 * @param end the time in the file at which it ends, in seconds, or infinity
 * @param sampleRate the recording's rate in hertz, or 0 to keep the rate of the file
 */
public record Conversion(double start, double end, int sampleRate) {
    /** The conversion that takes the whole file as it is. */
    public static final Conversion NONE = new Conversion(0, Double.POSITIVE_INFINITY, 0);

    /**
     * Checks the times and the rate.
     *
     * @throws IllegalArgumentException if the start is negative or is not before the end, or the rate is out of range
     */
    public Conversion {
        if (!(start >= 0 && end > start)) {
            throw new IllegalArgumentException("an excerpt cannot run from " + start + " to " + end + " s");
        }
        if (sampleRate != 0) {
            Limits.checkRate(sampleRate);
        }
    }
}
