package org.cepstra.audio;

import java.io.IOException;
import java.io.InputStream;
import java.util.function.Consumer;
import org.cepstra.audio.codec.Bytes;
import org.cepstra.audio.codec.Decoder;
import org.cepstra.audio.codec.Limits;
import org.cepstra.audio.codec.Resampler;
import org.cepstra.audio.codec.Samples;
import org.cepstra.io.InputException;

/** A recording of any length, read piece by piece as {@link AudioReader} would read it whole. For one thread. */
public final class AudioStream {
    private final Samples samples;
    private final int sampleRate;

    private AudioStream(Samples samples, int sampleRate) {
        this.samples = samples;
        this.sampleRate = sampleRate;
    }

    /**
     * Reads the header. The stream stays the caller's to close.
     *
     * @throws InputException if it is no audio that can be read
     */
    public static AudioStream open(InputStream stream, AudioOptions options, Consumer<String> warnings)
            throws IOException {
        Decoder decoder = Decoder.open(Bytes.of(stream), options, warnings);
        decoder.allowAnyLength();
        return new AudioStream(decoder, decoder.sampleRate());
    }

    /**
     * The same sound at another rate. Read only that from now on.
     *
     * @throws IllegalArgumentException if the rate is out of range
     */
    public AudioStream resampled(int rate) {
        Limits.checkRate(rate);
        return rate == sampleRate
                ? this
                : new AudioStream(Resampler.between(sampleRate, rate).over(samples), rate);
    }

    public int sampleRate() {
        return sampleRate;
    }

    /**
     * Waits for at least one sample, and writes as many as are at hand into the start of the array.
     *
     * @return their number, or -1 at the end
     * @throws InputException if the recording is damaged there
     */
    public int read(float[] chunk) throws IOException {
        return chunk.length == 0 ? 0 : samples.read(chunk, 0, chunk.length);
    }
}
