package org.cepstra.audio;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;

/** Encodes recordings as 16-bit mono WAV files. */
public final class WavWriter {
    private static final int HEADER_BYTES = 44;

    private WavWriter() {}

    /** Returns the bytes of a WAV file that holds the recording. Samples beyond full scale are clipped. */
    public static byte[] encode(Audio audio) {
        int dataBytes = Math.multiplyExact(2, audio.samples().length);
        ByteBuffer wav = ByteBuffer.allocate(HEADER_BYTES + dataBytes).order(ByteOrder.LITTLE_ENDIAN);
        wav.put(ascii("RIFF")).putInt(HEADER_BYTES - 8 + dataBytes).put(ascii("WAVE"));
        wav.put(ascii("fmt ")).putInt(16).putShort((short) 1).putShort((short) 1); // PCM, one channel
        wav.putInt(audio.sampleRate())
                .putInt(2 * audio.sampleRate())
                .putShort((short) 2)
                .putShort((short) 16);
        wav.put(ascii("data")).putInt(dataBytes);
        for (float sample : audio.samples()) {
            wav.putShort((short) Math.clamp(Math.round(sample * 32_768), Short.MIN_VALUE, Short.MAX_VALUE));
        }
        return wav.array();
    }

    private static byte[] ascii(String text) {
        return text.getBytes(StandardCharsets.US_ASCII);
    }
}
