package org.cepstra.features.frontends;

/**
 * How a signal is cut into the rows that a front end's first stage takes. Row t is the {@code span} samples that begin
 * at sample {@code t * shift - lead}. Samples outside the signal are zero.
 *
 * @param length the length of a frame in samples, which decides how many frames a signal has
 * @param shift the number of samples from one frame to the next
 * @param span the number of samples in a row; it differs from the length where a filter needs samples around the frame
 * @param lead how many samples before {@code t * shift} the row begins
 * @param centred true if frame t is centred on sample {@code t * shift}, as in librosa; false if it begins there, and
 *     only frames that lie wholly inside the signal count
 */
public record Framing(int length, int shift, int span, int lead, boolean centred) {
    /** Returns the usual framing, in which a row is exactly one frame. */
    static Framing of(int length, int shift) {
        return new Framing(length, shift, length, 0, /* centred= */ false);
    }

    Framing withSpan(int newSpan, int newLead) {
        return new Framing(length, shift, newSpan, newLead, centred);
    }

    /** Returns the same frames in longer rows, with half of the extra samples on each side. */
    Framing widenedTo(int newSpan) {
        return withSpan(newSpan, (newSpan - length) / 2);
    }

    /** Returns the number of frames in a signal of the given number of samples. */
    public int frames(long samples) {
        if (centred) {
            return samples == 0 ? 0 : (int) (1 + (samples - length % 2) / shift);
        }
        return samples < length ? 0 : (int) (1 + (samples - length) / shift);
    }

    /** Returns the number of samples in the shortest signal that has the given number of frames. */
    public long samples(int frames) {
        return (centred ? 1 : length) + (frames - 1L) * shift;
    }
}
