package org.cepstra.audio;

import java.io.Serializable;
import org.cepstra.audio.codec.Limits;
import org.cepstra.kernels.contracts.Contracts;

/** What a header would say of samples that have none. */
public record RawFormat(int sampleRate, Sample sample, int channels) implements Serializable {
    /** How a sample is stored, by FFmpeg's names: signed, unsigned or float; bits; little or big-endian. */
    public enum Sample {
        U8,
        S8,
        S16LE,
        S16BE,
        S24LE,
        S24BE,
        S32LE,
        S32BE,
        F32LE,
        F32BE,
        F64LE,
        F64BE,
        MULAW,
        ALAW
    }

    /**
     * Checks the numbers.
     *
     * @throws IllegalArgumentException if the rate is out of range, or there is no channel
     */
    public RawFormat {
        Limits.checkRate(sampleRate);
        Contracts.positive("the number of channels", channels);
    }

    /** One channel of 16 bits, little-endian: what most microphones give. */
    public RawFormat(int sampleRate) {
        this(sampleRate, Sample.S16LE, 1);
    }
}
