package org.cepstra.corpus.reading;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.cepstra.audio.Audio;
import org.cepstra.audio.codec.Bytes;
import org.cepstra.audio.codec.Decoder;
import org.cepstra.corpus.Utterance;
import org.cepstra.io.InputException;

/** Opens the audio of utterances. */
public final class Recordings {
    private static final int SAMPLED_FILES = 16;

    /** 16 bits at 16 kHz. */
    private static final double SEGMENT_BYTES_PER_SECOND = 32_000;

    /** Assumed of a pipe. */
    private static final double UNKNOWN_BYTES = 1e6;

    private Recordings() {}

    /** Its bytes, which the caller closes. */
    public static Bytes open(Utterance utterance, int loadUpTo) throws IOException {
        Optional<String> refusal = utterance.refusal();
        if (refusal.isPresent()) {
            throw new InputException(refusal.get());
        }
        Optional<ByteBuffer> contents = utterance.contents();
        Bytes bytes = contents.isPresent() ? Bytes.of(contents.get()) : Bytes.open(utterance.file(), loadUpTo);
        if (utterance.offset() > 0 && bytes.size() >= 0) { // Kaldi's archives hold recordings too
            bytes.seek(Math.min(utterance.offset(), bytes.size()));
        }
        return bytes;
    }

    /** Its channel and its segment of those bytes. */
    public static Decoder decode(Utterance utterance, Bytes bytes, Consumer<String> warnings) throws IOException {
        Decoder decoder = Decoder.open(bytes, utterance.audioOptions(), warnings);
        if (isSegment(utterance)) {
            decoder.select(utterance.start(), utterance.end());
        }
        return decoder;
    }

    /** All of it, at its own rate. */
    public static Audio read(Utterance utterance, Consumer<String> warnings) throws IOException {
        try (Bytes bytes = open(utterance, 0)) {
            Decoder decoder = decode(utterance, bytes, warnings);
            return new Audio(decoder.readAll(), decoder.sampleRate());
        }
    }

    /** Whether it can be read twice, as a pipe cannot. */
    public static boolean isRepeatable(Utterance utterance) {
        return utterance.contents().isPresent() || Files.isRegularFile(utterance.file());
    }

    /** Whether it is less than its whole recording. */
    public static boolean isSegment(Utterance utterance) {
        return utterance.start() > 0 || utterance.end() < Double.POSITIVE_INFINITY;
    }

    /** Roughly the bytes of an utterance, from a few of them. */
    public static double meanBytes(List<Utterance> corpus) {
        int sampled = Math.min(SAMPLED_FILES, corpus.size());
        double bytes = 0;
        for (int i = 0; i < sampled; i++) {
            Utterance utterance = corpus.get((int) ((long) i * corpus.size() / sampled));
            double size = utterance.offset() > 0 ? size(utterance) / corpus.size() : size(utterance);
            bytes += Math.min(size, (utterance.end() - utterance.start()) * SEGMENT_BYTES_PER_SECOND);
        }
        return bytes / Math.max(1, sampled);
    }

    private static double size(Utterance utterance) {
        if (utterance.contents().isPresent() || utterance.refusal().isPresent()) {
            return utterance.contents().map(ByteBuffer::remaining).orElse(0);
        }
        try {
            BasicFileAttributes file = Files.readAttributes(utterance.file(), BasicFileAttributes.class);
            return file.isOther() ? UNKNOWN_BYTES : (double) file.size();
        } catch (IOException reportedWhenRead) {
            return 0;
        }
    }
}
