package org.cepstra.audio.codec;

import java.nio.ByteOrder;
import org.cepstra.audio.RawFormat;
import org.cepstra.io.InputException;

/**
 * Describes uncompressed samples. The channels are interleaved, so each frame holds one sample of each.
 *
 * @param sampleBytes the number of bytes in one sample of one channel
 * @param dataBytes the length of all samples in bytes as the header states it, or {@link Decoder#UNKNOWN}
 * @param paddingAbove the number of unused bytes above each integer sample, which is nearly always 0
 */
record Layout(
        Encoding encoding,
        ByteOrder order,
        int channels,
        long sampleRate,
        int sampleBytes,
        long dataBytes,
        int paddingAbove) {
    /** A length is too easily a multiple of so few frames by chance. */
    private static final int FEW_FRAMES = 64;

    Layout(Encoding encoding, ByteOrder order, int channels, long sampleRate, int sampleBytes, long dataBytes) {
        this(encoding, order, channels, sampleRate, sampleBytes, dataBytes, 0);
    }

    static Layout of(RawFormat raw) {
        Encoding encoding = switch (raw.sample()) {
            case U8 -> Encoding.UNSIGNED;
            case S8, S16LE, S16BE, S24LE, S24BE, S32LE, S32BE -> Encoding.PCM;
            case F32LE, F32BE, F64LE, F64BE -> Encoding.FLOAT;
            case MULAW -> Encoding.MU_LAW;
            case ALAW -> Encoding.A_LAW;
        };
        int width = switch (raw.sample()) {
            case U8, S8, MULAW, ALAW -> 1;
            case S16LE, S16BE -> 2;
            case S24LE, S24BE -> 3;
            case S32LE, S32BE, F32LE, F32BE -> 4;
            case F64LE, F64BE -> 8;
        };
        ByteOrder order = raw.sample().name().endsWith("BE") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        return new Layout(encoding, order, raw.channels(), raw.sampleRate(), width, Decoder.UNKNOWN);
    }

    /**
     * Interprets a header's 32-bit length. A program that writes to a pipe cannot go back to fill in the length, so it
     * writes a placeholder: zero, or a value near the largest signed or unsigned integer. A placeholder gives {@link
     * Decoder#UNKNOWN}.
     */
    static long statedBytes(long size) {
        boolean placeholder = size == 0
                || size >= 0xFFFF_0000L
                || (size >= 0x7FFF_0000L && size <= 0x8000_0000L)
                || Math.abs(size - 0x7F00_0000L) < 0x1_0000; // the placeholder that sox writes in AIFF
        return placeholder ? Decoder.UNKNOWN : size;
    }

    /**
     * Refuses samples whose length is an exact multiple of the stated number of frames, but not the multiple that the
     * header gives. The header is then likely to be wrong about the channels or the width.
     */
    void checkFrameSize(String format, long frames, long bytes) throws InputException {
        if (frames > FEW_FRAMES && bytes > 0 && bytes % frames == 0 && bytes / frames != frameBytes()) {
            throw new InputException("damaged " + format + " header: it gives " + frames + " frames of " + frameBytes()
                    + " bytes, but the samples fill " + bytes + " bytes");
        }
    }

    int frameBytes() {
        return channels * sampleBytes;
    }
}
