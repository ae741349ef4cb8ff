package org.cepstra.corpus;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Objects;
import java.util.Optional;
import org.cepstra.audio.AudioOptions;
import org.jspecify.annotations.Nullable;

/**
 * One item of a corpus: a recording, a segment of a recording, or a matrix of features. Instances are immutable, and
 * each {@code with} method returns a changed copy. The file need not exist; a missing file is reported when it is read.
 */
public final class Utterance {
    private final @Nullable String name;

    // The path is kept as a shared folder and a name, because a whole Path takes three times the memory of its name. If
    // child is null, folder is the whole path.
    private final Path folder;
    private final @Nullable String child;

    private final @Nullable String label;
    private final @Nullable String speaker;
    private final Part part;

    /** The fields that are rarely set. Most utterances share the instance {@link #WHOLE}, which saves memory. */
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

    /**
     * Creates an utterance for a whole file.
     *
     * @param name identifies the utterance in results and messages
     * @param label the word, class or transcript, or null if it is unknown
     * @param speaker the speaker's name, or null if it is unknown
     */
    public Utterance(String name, Path file, @Nullable String label, @Nullable String speaker) {
        this(name, file, null, composed(label), composed(speaker), Part.WHOLE);
    }

    /** Returns an utterance for a whole file, with no label or speaker. Its name is its path. */
    public static Utterance of(Path file) {
        return new Utterance(null, file, null, null, null, Part.WHOLE);
    }

    /**
     * Returns an utterance for an audio file that is held in the remaining bytes of a buffer. The bytes are not copied,
     * so the caller must not change them afterwards.
     */
    public static Utterance of(String name, ByteBuffer contents) {
        Part part = new Part(0, 0, Double.POSITIVE_INFINITY, AudioOptions.defaults(), contents.slice(), null);
        return new Utterance(name, Path.of(""), null, null, null, part);
    }

    static Utterance in(Path folder, String child) {
        return new Utterance(null, folder, child, null, null, Part.WHOLE);
    }

    /**
     * Returns an utterance that fails with the given reason whenever it is used. This lets an unusable entry keep its
     * place among the results.
     */
    public static Utterance refused(String name, String reason) {
        Part part = new Part(0, 0, Double.POSITIVE_INFINITY, AudioOptions.defaults(), null, reason);
        return new Utterance(name, Path.of(""), null, null, null, part);
    }

    /** Normalises text to NFC, because macOS decomposes accents in file names while keyboards compose them. */
    private static @Nullable String composed(@Nullable String text) {
        return text == null ? null : Normalizer.normalize(text, Normalizer.Form.NFC);
    }

    /** Returns a copy with this name, which identifies the utterance in results and messages. */
    public Utterance withName(String text) {
        return new Utterance(text, folder, child, label, speaker, part);
    }

    /** Returns a copy with this word, class or transcript as its label. Null removes the label. */
    public Utterance withLabel(@Nullable String text) {
        return new Utterance(name, folder, child, composed(text), speaker, part);
    }

    /** Returns a copy with this speaker. Null removes the speaker. */
    public Utterance withSpeaker(@Nullable String text) {
        return new Utterance(name, folder, child, label, composed(text), part);
    }

    /** Returns a copy whose feature matrix begins at this byte offset in a Kaldi archive. */
    public Utterance withOffset(long bytes) {
        return with(new Part(bytes, part.start, part.end, part.options, part.contents, part.refusal));
    }

    /**
     * Returns a copy that covers one segment of the recording. Times are in seconds, and the end may be infinite.
     *
     * @throws IllegalArgumentException if the start is negative, or is not before the end
     */
    public Utterance withSegment(double start, double end) {
        if (!(start >= 0 && end > start)) {
            throw new IllegalArgumentException("a segment cannot run from " + start + " to " + end + " s");
        }
        return with(new Part(part.offset, start, end, part.options, part.contents, part.refusal));
    }

    /** Returns a copy whose recording is read with these options. */
    public Utterance withAudioOptions(AudioOptions options) {
        return options.equals(part.options)
                ? this
                : with(new Part(part.offset, part.start, part.end, options, part.contents, part.refusal));
    }

    private Utterance with(Part changed) {
        return new Utterance(name, folder, child, label, speaker, changed);
    }

    /** Returns the name for results and messages. That is usually the path as the user wrote it, or a Kaldi key. */
    public String name() {
        return name != null ? name : PathText.of(file());
    }

    /** Returns the file's path. The path is empty if the utterance has {@link #contents} or a {@link #refusal}. */
    public Path file() {
        return child == null ? folder : folder.resolve(child);
    }

    /** Returns the bytes of the audio file, if the utterance was made from a buffer. */
    public Optional<ByteBuffer> contents() {
        return Optional.ofNullable(part.contents).map(ByteBuffer::slice);
    }

    /** Returns the reason why the utterance cannot be used, if it was made by {@link #refused}. */
    public Optional<String> refusal() {
        return Optional.ofNullable(part.refusal);
    }

    /** Returns the word, class or transcript in Unicode form NFC, or null if there is none. */
    public @Nullable String label() {
        return label;
    }

    /** Returns the speaker's name in Unicode form NFC, or null if there is none. */
    public @Nullable String speaker() {
        return speaker;
    }

    /** Returns the byte offset of the feature matrix in a Kaldi archive, or 0 for any other file. */
    public long offset() {
        return part.offset;
    }

    /** Returns the start of the segment in seconds, or 0 for a whole recording. */
    public double start() {
        return part.start;
    }

    /** Returns the end of the segment in seconds, or infinity if it runs to the end of the recording. */
    public double end() {
        return part.end;
    }

    /** Returns the options with which the recording is read. */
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
