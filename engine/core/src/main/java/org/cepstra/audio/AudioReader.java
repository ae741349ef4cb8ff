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
 * Reads whole recordings in WAV, FLAC, AIFF, AU or NIST SPHERE, which it tells by their contents, or as raw samples.
 * Input that cannot be used raises {@link InputException}, whose message leaves the name to the caller. Of a recording
 * that is cut off, what is whole is returned, with a warning.
 *
 * {@snippet :
 * Audio left = AudioReader.read(Path.of("stereo.flac"), AudioOptions.defaults().withChannel(1), System.err::println);
 * }
 */
public final class AudioReader {
    private AudioReader() {}

    /** Reads a file and mixes its channels down. Warnings go to the {@link System.Logger}. */
    public static Audio read(Path file) throws IOException {
        return read(file, AudioOptions.defaults(), warning -> Log.warn(file + ": " + warning));
    }

    /** Reads a file. */
    public static Audio read(Path file, AudioOptions options, Consumer<String> warnings) throws IOException {
        try (Bytes bytes = Bytes.open(file, 0)) {
            return read(bytes, options, warnings);
        }
    }

    /** Reads a stream, perhaps a little beyond its last sample, and leaves it open. */
    public static Audio read(InputStream stream, AudioOptions options, Consumer<String> warnings) throws IOException {
        return read(Bytes.of(stream), options, warnings);
    }

    /** Reads the bytes of a file from the buffer's position on, and does not move that. */
    public static Audio read(ByteBuffer file, AudioOptions options, Consumer<String> warnings) throws IOException {
        return read(Bytes.of(file), options, warnings);
    }

    private static Audio read(Bytes bytes, AudioOptions options, Consumer<String> warnings) throws IOException {
        Decoder decoder = Decoder.open(bytes, options, warnings);
        return new Audio(decoder.readAll(), decoder.sampleRate());
    }
}
