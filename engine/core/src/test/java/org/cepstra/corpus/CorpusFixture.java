package org.cepstra.corpus;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.cepstra.audio.Audio;
import org.cepstra.audio.WavWriter;
import org.cepstra.corpus.Corpus.Use;
import org.junit.jupiter.api.io.TempDir;

/** Builds small corpora in a temporary folder, and collects what listing them says. */
abstract class CorpusFixture implements Listener {
    final List<String> warnings = new ArrayList<>();
    final List<String> notices = new ArrayList<>();

    @TempDir
    Path root;

    @Override
    public void warning(String message) {
        warnings.add(message.replace(root + "/", ""));
    }

    @Override
    public void notice(String message) {
        notices.add(message.replace(root + "/", ""));
    }

    /** Writes a text file, in which {@code ~} stands for a line break. */
    Path write(String name, String text) throws IOException {
        Files.createDirectories(root.resolve(name).getParent());
        return Files.writeString(root.resolve(name), text.replace('~', '\n'));
    }

    /** Makes empty files with these names, which are separated by spaces. */
    void touch(String names) throws IOException {
        for (String name : names.split(" ")) {
            write(name, "");
        }
    }

    /** Writes four seconds of silence at 8 kHz. */
    void record(String name) throws IOException {
        Files.write(write(name, ""), WavWriter.encode(new Audio(new float[32_000], 8000)));
    }

    Corpus.Contents contents(Use use, String sources) throws IOException {
        return Corpus.list(Stream.of(sources.split(" ")).map(root::resolve).toList(), use, this);
    }

    List<Utterance> utterances(String sources) throws IOException {
        return contents(Use.LABELLED, sources).utterances();
    }

    /** Describes each utterance as {@code FILE:LABEL:SPEAKER}. */
    List<String> list(Use use, String sources) throws IOException {
        return contents(use, sources).utterances().stream()
                .map(item -> item.file().getFileName() + ":" + item.label() + ":" + item.speaker())
                .toList();
    }

    List<String> list(String sources) throws IOException {
        return list(Use.LABELLED, sources);
    }
}
