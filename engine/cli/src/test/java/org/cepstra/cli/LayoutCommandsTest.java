package org.cepstra.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.cepstra.audio.synthesis.SyntheticCorpus;
import org.cepstra.corpus.Corpus;
import org.cepstra.corpus.Utterance;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Tests what the commands take from a corpus, and what they say about it. */
class LayoutCommandsTest {
    @TempDir
    Path folder;

    private Path data;
    private Path model;
    private List<Utterance> corpus;

    @BeforeEach
    void write() throws IOException {
        data = folder.resolve("data");
        model = folder.resolve("words.model");
        SyntheticCorpus.write(data, 0, 2, 1, 0);
        corpus = Corpus.read(data);
    }

    @Test
    void testRecordingsAreLeftOutOfTraining() throws IOException {
        Path link = Files.createSymbolicLink(folder.resolve("link"), data);
        Path test = link.resolve(corpus.getFirst().file().getFileName());
        Run run = Run.of("train", data, "-o", model, "--mixtures", 1, "--test", test);
        assertThat(run.out()).contains("Trained on " + (corpus.size() - 1) + " recordings");
        assertThat((run.notice() + run.err()).lines())
                .containsExactly(
                        "cepstra: " + data + ": read as labels in the names of folders and files, " + corpus.size()
                                + " recordings",
                        "cepstra: warning: 1 of the " + corpus.size()
                                + " training recordings is also in the test data, and left out of training");
        assertThat(run.status()).isZero();
    }

    @Test
    void onlyCommandsThatNeedLabelsAreStoppedByUnreadTranscripts() throws IOException {
        Run.of("train", data, "-o", model, "--mixtures", 1);
        Path first = corpus.getFirst().file();
        Files.writeString(Path.of(first.toString().replace(".wav", ".eaf")), "<ANNOTATION_DOCUMENT/>");
        Run.of("train", data, "-o", folder.resolve("other.model")).assertRefused(".eaf: ", "write a manifest");
        Run.of("evaluate", model, data).assertRefused(".eaf: ");
        Run.of("align", model, first).assertRefused(".eaf: ");
        assertThat(Run.of("recognize", model, data).out()).hasLineCount(corpus.size() + 1);
        assertThat(Run.of("align", model, first, "--text", corpus.getFirst().label())
                        .status())
                .isZero();
        assertThat(Run.of("features", data, "-o", folder.resolve("features")).status())
                .isZero();
    }
}
