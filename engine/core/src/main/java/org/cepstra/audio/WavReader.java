package org.cepstra.audio;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Consumer;
import org.cepstra.io.InputException;

/**
 * Reads WAV files and mixes their channels down. Memory grows with the samples that are really there, never with what a
 * header claims. A file that cannot be used raises {@link InputException}, whose message leaves the name to the caller.
 */
public final class WavReader {
    static final int MAX_SAMPLES = 1 << 30;

    private static final int BLOCK_BYTES = 1 << 14;

    private WavReader() {}

    /** Reads a file. If it is cut off, what is whole is returned, with a warning. */
    public static Audio read(Path file, Consumer<String> warnings) throws IOException {
        try (InputStream stream = open(file)) {
            return read(stream, warnings);
        }
    }

    /** Reads a stream as far as its last sample, and leaves it open. */
    public static Audio read(InputStream stream, Consumer<String> warnings) throws IOException {
        WavHeader header = WavHeader.read(stream);
        int frameBytes = header.frameBytes();
        byte[] block = new byte[Math.ceilDiv(BLOCK_BYTES, frameBytes) * frameBytes];
        float[] samples = new float[0];
        int count = 0;
        for (long left = header.dataBytes(); left > 0; left -= block.length) {
            int got = stream.readNBytes(block, 0, (int) Math.min(left, block.length));
            int frames = got / frameBytes;
            if (frames > MAX_SAMPLES - count) {
                throw new InputException("longer than " + MAX_SAMPLES + " samples; cut it into pieces");
            }
            if (count + frames > samples.length) {
                samples = Arrays.copyOf(samples, Math.clamp(2L * count, count + frames, MAX_SAMPLES));
            }
            mixDown(header, ByteBuffer.wrap(block).order(header.order()), frames, samples, count);
            count += frames;
            if (got < block.length) {
                break;
            }
        }
        long stated = header.dataBytes() / frameBytes;
        if (header.dataBytes() != WavHeader.UNKNOWN && count < stated) {
            warnings.accept("cut off after " + count + " of its " + stated + " samples");
        }
        try {
            return new Audio(count == samples.length ? samples : Arrays.copyOf(samples, count), header.sampleRate());
        } catch (IllegalArgumentException notSound) {
            throw new InputException(String.valueOf(notSound.getMessage()));
        }
    }

    /** A file's sample rate, from its header alone. */
    public static int sampleRate(Path file) throws IOException {
        try (InputStream stream = open(file)) {
            return WavHeader.read(stream).sampleRate();
        }
    }

    private static InputStream open(Path file) throws IOException {
        InputStream stream = Files.newInputStream(file);
        // A buffered stream asks how much is available, which fails on a pipe.
        return Files.isRegularFile(file) ? new BufferedInputStream(stream, 512) : stream;
    }

    private static void mixDown(WavHeader header, ByteBuffer data, int frames, float[] samples, int first) {
        Encoding encoding = header.encoding();
        int channels = header.channels();
        int bytes = header.sampleBytes();
        for (int frame = 0; frame < frames; frame++) {
            float sum = 0;
            for (int channel = 0; channel < channels; channel++) {
                sum += encoding.sample(data, (frame * channels + channel) * bytes, bytes);
            }
            samples[first + frame] = sum / channels;
        }
    }
}
