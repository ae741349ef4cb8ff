package org.cepstra.features.pipeline;

/**
 * A recording made ready for framing, or the contents of a feature file. An {@link Analyzer} makes it and takes it.
 */
public final class Input {
    /** What the values are. */
    public enum Kind {
        SAMPLES,
        /** Rows that still have the front end's stages before them. */
        ROWS,
        FEATURES
    }

    public final Kind kind;
    public final float[] values;
    public final int length;

    private final int frames;
    private final double seconds;

    Input(Kind kind, float[] values, int length, int frames, double seconds) {
        this.length = length;
        this.kind = kind;
        this.values = values;
        this.frames = frames;
        this.seconds = seconds;
    }

    /** 0 if it is too short for one. */
    public int frames() {
        return frames;
    }

    /** The length of the recording as it came. */
    public double seconds() {
        return seconds;
    }

    /** Whether it is finished features, which pass through unchanged. */
    public boolean isFeatures() {
        return kind == Kind.FEATURES;
    }
}
