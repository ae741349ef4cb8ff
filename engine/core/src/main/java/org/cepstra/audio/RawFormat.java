package org.cepstra.audio;

import java.io.Serializable;
import org.cepstra.audio.codec.Limits;
import org.cepstra.kernels.contracts.Contracts;

/**
 * The format of raw samples, which have no header to describe them.
 *
 * @param sampleRate the rate in hertz
 * @param sample the encoding of each sample
 * @param channels the number of interleaved channels
 */
public record RawFormat(int sampleRate, Sample sample, int channels) implements Serializable {
    /** The encoding of one sample, under the name that FFmpeg uses. */
    public enum Sample {
        /** An unsigned 8-bit integer, in which 128 stands for zero. */
        U8,
        /** A signed 8-bit integer. */
        S8,
        /** A signed 16-bit integer, little-endian. */
        S16LE,
        /** A signed 16-bit integer, big-endian. */
        S16BE,
        /** A signed 24-bit integer, little-endian. */
        S24LE,
        /** A signed 24-bit integer, big-endian. */
        S24BE,
        /** A signed 32-bit integer, little-endian. */
        S32LE,
        /** A signed 32-bit integer, big-endian. */
        S32BE,
        /** A 32-bit float, little-endian. */
        F32LE,
        /** A 32-bit float, big-endian. */
        F32BE,
        /** A 64-bit float, little-endian. */
        F64LE,
        /** A 64-bit float, big-endian. */
        F64BE,
        /** One byte of G.711 mu-law. */
        MULAW,
        /** One byte of G.711 A-law. */
        ALAW
    }

    /**
     * Checks the sample rate and the number of channels.
     *
     * @throws IllegalArgumentException if the rate is out of range, or the number of channels is less than 1
     */
    public RawFormat {
        Limits.checkRate(sampleRate);
        Contracts.positive("the number of channels", channels);
    }

    /** Describes mono, 16-bit, little-endian samples at a rate in hertz, as most microphones deliver them. */
    public RawFormat(int sampleRate) {
        this(sampleRate, Sample.S16LE, 1);
    }
}
