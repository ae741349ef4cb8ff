package org.cepstra.features.frontends;

/**
 * How a signal becomes rows. Row t is the {@code span} samples from {@code t * shift - lead}, with zeros beyond the
 * signal's ends.
 *
 * @param length of the frame proper, which decides how many there are; a row may add what a filter needs around it
 * @param centred whether frames are centred on multiples of the shift, as in librosa, and not wholly inside the signal
 */
public record Framing(int length, int shift, int span, int lead, boolean centred) {
    /** Whole frames in a signal. */
    public int frames(long samples) {
        if (centred) {
            return samples == 0 ? 0 : (int) (1 + (samples - length % 2) / shift);
        }
        return samples < length ? 0 : (int) (1 + (samples - length) / shift);
    }

    /** The length of the shortest signal that has this many frames. */
    public long samples(int frames) {
        return (centred ? 1 : length) + (frames - 1L) * shift;
    }
}
