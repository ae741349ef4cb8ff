package org.cepstra.audio;

import java.io.Serializable;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * How to read recordings. Immutable: start from {@link #defaults}, and each {@code with} method gives a changed copy.
 */
public final class AudioOptions implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final AudioOptions DEFAULTS = new AudioOptions(0, null);

    private final int channel;
    private final @Nullable RawFormat raw;

    private AudioOptions(int channel, @Nullable RawFormat raw) {
        this.channel = channel;
        this.raw = raw;
    }

    /** The mean of all channels, and only files that have a header. */
    public static AudioOptions defaults() {
        return DEFAULTS;
    }

    /**
     * One channel alone.
     *
     * @param number counted from 1
     * @throws IllegalArgumentException if it is less
     */
    public AudioOptions withChannel(int number) {
        if (number < 1) {
            throw new IllegalArgumentException("channels are counted from 1, so there is no channel " + number);
        }
        return new AudioOptions(number, raw);
    }

    /** Takes what has no header for samples of this form. A file that has one is still read by it. */
    public AudioOptions withRaw(RawFormat format) {
        return new AudioOptions(channel, format);
    }

    /** Empty for the mean of all. */
    public OptionalInt channel() {
        return channel == 0 ? OptionalInt.empty() : OptionalInt.of(channel);
    }

    public Optional<RawFormat> raw() {
        return Optional.ofNullable(raw);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof AudioOptions that && channel == that.channel && Objects.equals(raw, that.raw);
    }

    @Override
    public int hashCode() {
        return Objects.hash(channel, raw);
    }

    @Override
    public String toString() {
        return (channel == 0 ? "all channels" : "channel " + channel) + (raw == null ? "" : ", " + raw);
    }
}
