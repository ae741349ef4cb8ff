package org.cepstra.audio;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.cepstra.audio.codec.Bytes;
import org.cepstra.audio.codec.Decoder;
import org.cepstra.io.InputException;
import org.cepstra.io.text.Log;

/**
 * Reads a whole recording into memory. It may be WAV, FLAC, MP3, Ogg Vorbis, AIFF, AU, NIST SPHERE or raw samples. The
 * format is detected from the contents, not from the file's name.
 *
 * <p>Unusable input causes an {@link InputException}, whose message does not name the file. If a recording is
 * truncated, its complete samples are returned with a warning.
 *
 * {@snippet :
 * Audio left = AudioReader.read(Path.of("stereo.flac"), AudioOptions.defaults().withChannel(1), System.err::println);
 * }
 */
public final class AudioReader {
    private AudioReader() {}

    /** Reads a file and averages its channels. Warnings go to the {@link System.Logger} {@code org.cepstra}. */
    public static Audio read(Path file) throws IOException {
        return read(file, AudioOptions.defaults(), warning -> Log.warn(file + ": " + warning));
    }

    /** Reads a file with the given options, and passes each warning to {@code warnings}. */
    public static Audio read(Path file, AudioOptions options, Consumer<String> warnings) throws IOException {
        try (Bytes bytes = Bytes.open(file, 0)) {
            return read(bytes, options, warnings);
        }
    }

    /**
     * Reads a recording from a stream, and leaves the stream open. Some bytes after the last sample may be consumed.
     */
    public static Audio read(InputStream stream, AudioOptions options, Consumer<String> warnings) throws IOException {
        return read(Bytes.of(stream), options, warnings);
    }

    /** Reads an audio file from the remaining bytes of a buffer, without changing the buffer's position. */
    public static Audio read(ByteBuffer file, AudioOptions options, Consumer<String> warnings) throws IOException {
        return read(Bytes.of(file), options, warnings);
    }

    private static Audio read(Bytes bytes, AudioOptions options, Consumer<String> warnings) throws IOException {
        Decoder decoder = Decoder.open(bytes, options, warnings);
        return new Audio(decoder.readAll(), decoder.sampleRate());
    }
}
