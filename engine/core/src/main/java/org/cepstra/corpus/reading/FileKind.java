package org.cepstra.corpus.reading;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import org.cepstra.audio.codec.Bytes;
import org.cepstra.audio.codec.Formats;
import org.cepstra.io.InputException;
import org.cepstra.io.files.Trouble;
import org.cepstra.io.safetensors.Safetensors;

/** What a file holds, judging by its first bytes and not by its name. */
public enum FileKind {
    AUDIO,
    MODEL,
    OTHER;

    /** Tells the kind of an existing file. */
    public static FileKind of(Path file) throws InputException {
        try (InputStream stream = Files.newInputStream(file)) {
            return Formats.isAudio(file) ? AUDIO : Safetensors.isLikely(stream.readNBytes(16)) ? MODEL : OTHER;
        } catch (IOException trouble) {
            throw Trouble.about(file, trouble);
        }
    }

    /** Tells whether a file holds audio. One that is missing or cannot be read does not. */
    public static boolean isAudio(Path file) {
        return Formats.isAudio(file);
    }

    /** Tells whether these first bytes of a stream begin an audio file. */
    public static boolean isAudio(byte[] start) throws IOException {
        return Formats.isAudio(Bytes.of(ByteBuffer.wrap(start)));
    }
}
