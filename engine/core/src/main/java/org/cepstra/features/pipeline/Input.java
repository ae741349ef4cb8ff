package org.cepstra.features.pipeline;

import org.cepstra.features.transform.FeatureTransform;

/**
 * One utterance, ready for an {@link Analyzer} to turn into features. It holds samples, or the rows of a feature file.
 * It shares its array with whoever made it.
 *
 * @param length the number of values in use, at the start of the array
 * @param frames the number of frames that it will give, which is 0 if it is shorter than one
 * @param seconds the length of the recording, before any trimming
 * @param transform what is applied to its features after the front end
 */
@SuppressWarnings("ArrayRecordComponent") // Inputs are never compared, and a copy would cost time.
public record Input(Kind kind, float[] values, int length, int frames, double seconds, FeatureTransform transform) {
    /** What the values are. */
    public enum Kind {
        SAMPLES,
        /** Rows from a feature file, which have yet to pass through the stages of the external front end. */
        ROWS,
        /** Rows from a feature file, which are already the front end's result. */
        FEATURES
    }

    Input(Kind kind, float[] values, int length, int frames, double seconds) {
        this(kind, values, length, frames, seconds, FeatureTransform.IDENTITY);
    }

    public Input with(FeatureTransform other) {
        return other.equals(transform) ? this : new Input(kind, values, length, frames, seconds, other);
    }

    /** Tells whether the front end's kernel alone makes its features, so that more kernels can follow directly. */
    public boolean needsOnlyTheKernel() {
        return kind != Kind.FEATURES && transform.equals(FeatureTransform.IDENTITY);
    }
}
