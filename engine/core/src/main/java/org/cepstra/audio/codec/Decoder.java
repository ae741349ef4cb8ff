package org.cepstra.audio.codec;

import java.io.IOException;
import java.util.function.Consumer;
import org.cepstra.audio.AudioOptions;
import org.cepstra.io.InputException;

/**
 * One recording's samples, from one of its channels or their mean. Input that cannot be used raises
 * {@link InputException}, whose message leaves the name to the caller.
 */
public abstract class Decoder implements Samples {
    /** A length that the header does not give. */
    static final long UNKNOWN = Long.MAX_VALUE;

    /** A segment may end this far beyond its recording with no warning, since such times are often rounded up. */
    private static final double SLACK_SECONDS = 0.1;

    final int channels;

    /** The channels from the first to before the last are averaged. */
    int firstChannel;

    int endChannel;

    private final int sampleRate;
    private final long stated;
    private Consumer<String> warnings = _ -> {};
    private boolean endless;
    private long first;
    private long position;
    private long last;
    private long segmentEnd = UNKNOWN;

    Decoder(long sampleRate, int channels, long statedFrames) throws InputException {
        try {
            Limits.checkRate(sampleRate);
        } catch (IllegalArgumentException outOfRange) {
            throw new InputException(String.valueOf(outOfRange.getMessage()));
        }
        if (channels < 1 || channels > Limits.MOST_CHANNELS) {
            throw new InputException(
                    "its header gives " + channels + " channels, where 1 to " + Limits.MOST_CHANNELS + " are allowed");
        }
        this.sampleRate = (int) sampleRate;
        this.channels = channels;
        endChannel = channels;
        stated = statedFrames;
        last = statedFrames;
        checkDuration(stated == UNKNOWN ? 0 : stated);
    }

    /** Reads the header. */
    public static Decoder open(Bytes bytes, AudioOptions options, Consumer<String> warnings) throws IOException {
        Decoder decoder = Formats.open(bytes, options.raw().map(Layout::of).orElse(null));
        int channel = options.channel().orElse(0);
        if (channel > decoder.channels) {
            throw new InputException("has no channel " + channel + ", only " + decoder.channels);
        }
        if (channel > 0) {
            decoder.firstChannel = channel - 1;
            decoder.endChannel = channel;
        }
        decoder.warnings = warnings;
        return decoder;
    }

    /** For a microphone, which may be left on. */
    public final void allowAnyLength() {
        endless = true;
    }

    /** As {@link #read}, with no regard for the stated length. */
    abstract int decode(float[] out, int at, int most) throws IOException;

    /** Passes over the first frames, or all if there are fewer. */
    abstract void skip(long frames) throws IOException;

    /** The most frames that the file's size makes likely; 0 if it has no size. */
    abstract long plausibleFrames();

    /** Whether it can have no more samples than are {@link #expected}. */
    public abstract boolean isBounded();

    public final int sampleRate() {
        return sampleRate;
    }

    /** Before any reading, confines it to a stretch in seconds. The end may be infinite. */
    public final void select(double start, double end) throws IOException {
        checkDuration((long) (start * sampleRate));
        first = Math.round(start * sampleRate);
        position = first;
        segmentEnd = Math.round(end * sampleRate);
        last = Math.min(stated, segmentEnd);
        if (first > 0) {
            skip(first);
        }
    }

    /** Its samples at another rate, or at the same. */
    public final Samples at(int rate) {
        return rate == sampleRate ? this : Resampler.between(sampleRate, rate).over(this);
    }

    @Override
    public final long expected() {
        return Math.max(0, Math.min(last, plausibleFrames()) - first);
    }

    @Override
    public final int read(float[] out, int at, int most) throws IOException {
        int got = position < last ? decode(out, at, (int) Math.min(most, last - position)) : -1;
        if (got < 0) {
            explainEnd();
            return -1;
        }
        position += got;
        checkDuration(position);
        return got;
    }

    /** Tells that the file ends inside a frame, which shows a cut even where no length is stated. */
    final void endedInFrame() {
        if (stated == UNKNOWN) {
            warnings.accept("cut off after " + position + " samples");
        }
    }

    /** The number of the next frame. */
    final long position() {
        return position;
    }

    private void explainEnd() throws InputException {
        if (first > 0 && position == first && segmentEnd > first) {
            throw new InputException("the segment begins after the end of its recording; check its times");
        }
        if (position < last && stated != UNKNOWN) {
            warnings.accept("cut off after " + position + " of its " + stated + " samples");
        } else if (segmentEnd != UNKNOWN && segmentEnd - position > SLACK_SECONDS * sampleRate) {
            warnings.accept("the segment runs on past the end of its recording");
        }
        warnings = _ -> {};
    }

    private void checkDuration(long frames) throws InputException {
        if (!endless && frames > Limits.MOST_HOURS * 3600L * sampleRate) {
            throw new InputException("longer than " + Limits.MOST_HOURS + " hours, or damaged; cut it into pieces");
        }
    }
}
