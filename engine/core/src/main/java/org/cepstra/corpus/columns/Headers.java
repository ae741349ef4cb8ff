package org.cepstra.corpus.columns;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Function;
import org.cepstra.audio.AudioOptions;
import org.cepstra.audio.codec.Bytes;
import org.cepstra.audio.codec.Decoder;
import org.cepstra.corpus.Utterance;
import org.cepstra.corpus.reading.Recordings;
import org.cepstra.io.InputException;
import org.jspecify.annotations.Nullable;

/** Looks into the headers of recordings, for lists that count in samples. An instance is for one thread. */
public final class Headers {
    // A list usually gives the segments of one recording together, so the last answer is kept.
    private @Nullable Path file;
    private int rate;

    /** Returns the sample rate of a recording in hertz. */
    public int sampleRate(Utterance recording) throws IOException {
        if (recording.contents().isPresent() || !recording.file().equals(file)) {
            rate = open(recording, Decoder::sampleRate);
            file = recording.file();
        }
        return rate;
    }

    /** Returns the length of a recording in seconds as its header gives it, or 0 if it cannot be read. */
    static double seconds(Utterance recording) {
        try {
            return open(recording, decoder -> (double) decoder.expected() / decoder.sampleRate());
        } catch (IOException reportedWhenRead) {
            return 0;
        }
    }

    private static <T> T open(Utterance recording, Function<Decoder, T> question) throws IOException {
        if (!Recordings.isRepeatable(recording) && Files.exists(recording.file())) {
            throw new InputException("is not a file, so its header cannot be read in advance");
        }
        Optional<ByteBuffer> contents = recording.contents();
        try (Bytes bytes = contents.isPresent() ? Bytes.of(contents.get()) : Bytes.open(recording.file(), 0)) {
            return question.apply(Decoder.open(bytes, AudioOptions.defaults(), _ -> {}));
        }
    }
}
