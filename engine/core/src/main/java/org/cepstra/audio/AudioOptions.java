package org.cepstra.audio;

import java.io.Serializable;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * Options for reading recordings. Instances are immutable: start from {@link #defaults}, and call the {@code with}
 * methods to get changed copies.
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

    /** Returns the default options, which average all channels and accept only files that have a header. */
    public static AudioOptions defaults() {
        return DEFAULTS;
    }

    /**
     * Returns a copy that reads one channel, instead of the mean of all.
     *
     * @param number the channel, counted from 1
     * @throws IllegalArgumentException if the number is less than 1
     */
    public AudioOptions withChannel(int number) {
        if (number < 1) {
            throw new IllegalArgumentException("channels are counted from 1, so there is no channel " + number);
        }
        return new AudioOptions(number, raw);
    }

    /**
     * Returns a copy that reads input without a header as raw samples in this format. A file that has a header is still
     * read according to its header.
     */
    public AudioOptions withRaw(RawFormat format) {
        return new AudioOptions(channel, format);
    }

    /** Returns the chosen channel, counted from 1. It is empty if all channels are averaged. */
    public OptionalInt channel() {
        return channel == 0 ? OptionalInt.empty() : OptionalInt.of(channel);
    }

    /** Returns the format of input that has no header. It is empty if such input is refused. */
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
