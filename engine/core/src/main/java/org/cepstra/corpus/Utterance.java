package org.cepstra.corpus;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Objects;
import java.util.Optional;
import org.cepstra.audio.AudioOptions;
import org.jspecify.annotations.Nullable;

/**
 * One item of a corpus: a recording, a stretch of one, or a matrix of features. Immutable: each {@code with} method
 * gives a changed copy. Its file need not exist; that is found out, and reported, when it is read.
 */
public final class Utterance {
    private final @Nullable String name;

    // A corpus's files share their folders, and a path takes three times the memory of its last part.
    private final Path folder;
    private final @Nullable String child;

    private final @Nullable String label;
    private final @Nullable String speaker;
    private final Part part;

    /** The rarely used, which most utterances share. */
    private record Part(
            long offset,
            double start,
            double end,
            AudioOptions options,
            @Nullable ByteBuffer contents,
            @Nullable String refusal) {
        static final Part WHOLE = new Part(0, 0, Double.POSITIVE_INFINITY, AudioOptions.defaults(), null, null);
    }

    private Utterance(
            @Nullable String name,
            Path folder,
            @Nullable String child,
            @Nullable String label,
            @Nullable String speaker,
            Part part) {
        this.name = name;
        this.folder = folder;
        this.child = child;
        this.label = label;
        this.speaker = speaker;
        this.part = part;
    }

    /** A whole file, under a name for results and messages. */
    public Utterance(String name, Path file, @Nullable String label, @Nullable String speaker) {
        this(name, file, null, composed(label), composed(speaker), Part.WHOLE);
    }

    /** A whole file, with no label. */
    public static Utterance of(Path file) {
        return new Utterance(null, file, null, null, null, Part.WHOLE);
    }

    /** The bytes of an audio file, from the buffer's position on. They are not copied, and must stay unchanged. */
    public static Utterance of(String name, ByteBuffer contents) {
        Part part = new Part(0, 0, Double.POSITIVE_INFINITY, AudioOptions.defaults(), contents.slice(), null);
        return new Utterance(name, Path.of(""), null, null, null, part);
    }

    static Utterance in(Path folder, String child) {
        return new Utterance(null, folder, child, null, null, Part.WHOLE);
    }

    /** One that fails for this reason wherever it is used, so that it keeps its place among the results. */
    public static Utterance refused(String name, String reason) {
        Part part = new Part(0, 0, Double.POSITIVE_INFINITY, AudioOptions.defaults(), null, reason);
        return new Utterance(name, Path.of(""), null, null, null, part);
    }

    /** Composes accents one way, because macOS spells them differently in file names than keyboards do. */
    private static @Nullable String composed(@Nullable String text) {
        return text == null ? null : Normalizer.normalize(text, Normalizer.Form.NFC);
    }

    public Utterance withName(String text) {
        return new Utterance(text, folder, child, label, speaker, part);
    }

    /** A word, a class or a transcript. */
    public Utterance withLabel(@Nullable String text) {
        return new Utterance(name, folder, child, composed(text), speaker, part);
    }

    public Utterance withSpeaker(@Nullable String text) {
        return new Utterance(name, folder, child, label, composed(text), part);
    }

    /** Where its matrix begins in a Kaldi archive. */
    public Utterance withOffset(long bytes) {
        return with(new Part(bytes, part.start, part.end, part.options, part.contents, part.refusal));
    }

    /**
     * A stretch of its recording, in seconds. The end may be infinite.
     *
     * @throws IllegalArgumentException if the start is negative, or not before the end
     */
    public Utterance withSegment(double start, double end) {
        if (!(start >= 0 && end > start)) {
            throw new IllegalArgumentException("a segment cannot run from " + start + " to " + end + " s");
        }
        return with(new Part(part.offset, start, end, part.options, part.contents, part.refusal));
    }

    public Utterance withAudioOptions(AudioOptions options) {
        return options.equals(part.options)
                ? this
                : with(new Part(part.offset, part.start, part.end, options, part.contents, part.refusal));
    }

    private Utterance with(Part changed) {
        return new Utterance(name, folder, child, label, speaker, changed);
    }

    /** The path as the user wrote it, or its key in a Kaldi directory. */
    public String name() {
        return name != null ? name : PathText.of(file());
    }

    /** The empty path if it has {@link #contents} or a {@link #refusal}. */
    public Path file() {
        return child == null ? folder : folder.resolve(child);
    }

    public Optional<ByteBuffer> contents() {
        return Optional.ofNullable(part.contents).map(ByteBuffer::slice);
    }

    public Optional<String> refusal() {
        return Optional.ofNullable(part.refusal);
    }

    public @Nullable String label() {
        return label;
    }

    public @Nullable String speaker() {
        return speaker;
    }

    /** 0 unless it lies in a Kaldi archive. */
    public long offset() {
        return part.offset;
    }

    /** In seconds; 0 unless it is a segment. */
    public double start() {
        return part.start;
    }

    /** In seconds; infinite unless it is a segment. */
    public double end() {
        return part.end;
    }

    public AudioOptions audioOptions() {
        return part.options;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Utterance that
                && name().equals(that.name())
                && file().equals(that.file())
                && Objects.equals(label, that.label)
                && Objects.equals(speaker, that.speaker)
                && part.equals(that.part);
    }

    @Override
    public int hashCode() {
        return Objects.hash(name(), label, speaker, part.offset, part.start);
    }

    @Override
    public String toString() {
        return name();
    }
}
