package org.cepstra.corpus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FolderTest {
    @TempDir
    Path root;

    @ParameterizedTest
    @CsvSource({
        "yes/a.wav no/b.WAV no/.hidden.wav no/notes.md _background_noise_/c.wav, no/null yes/null",
        "7_jackson_32.wav 1_theo_0.wav, 1/theo 7/jackson",
        "recordings/7_jackson_32.wav recordings/1_theo_0.wav, 1/theo 7/jackson",
        "train/7_jackson_32.wav test/1_theo_0.wav, 1/theo 7/jackson",
        "01/7_01_3.wav 02/7_02_3.wav, 7/01 7/02",
        "yes/0a7c_nohash_0.wav no/0a7c_nohash_0.wav, no/0a7c yes/0a7c",
        "yes/ann_take_1.wav no/ann_take_1.wav, no/null yes/null",
        "train/yes/ann/1.wav train/no/ann/1.wav, no/null yes/null",
        "test/ann/1.wav stop/ann/1.wav, stop/null test/null"
    })
    void labelsAndSpeakers(String files, String expected) throws IOException {
        for (String name : files.split(" ")) {
            Files.createDirectories(root.resolve(name).getParent());
            Files.createFile(root.resolve(name));
        }
        assertThat(Corpus.read(List.of(root), _ -> {}).stream().map(u -> u.label() + "/" + u.speaker()))
                .containsExactly(expected.split(" "));
    }

    @Test
    void foldersAndNamesThatDisagreeArePointedOut() throws IOException {
        List<String> warnings = new ArrayList<>();
        Corpus.read(
                List.of(Path.of("train/7_ann_1.wav"), Path.of("test/7_ann_2.wav"), Path.of("mine/7_bo_2.wav")),
                warnings::add);
        assertThat(warnings).isEmpty();
        Corpus.read(List.of(Path.of("yes/ann_take_1.wav"), Path.of("no/ann_take_1.wav")), warnings::add);
        assertThat(warnings).singleElement().asString().contains("no/ann_take_1.wav is taken as ann");
    }

    @Test
    void aLinkBackUpIsNoLoop() throws IOException {
        Files.createFile(root.resolve("a.wav"));
        Files.createSymbolicLink(root.resolve("again"), root);
        assertThat(Corpus.read(List.of(root), _ -> {})).hasSize(1);
    }

    @Test
    void anEmptyOrMissingFolderIsRefused() {
        assertThatThrownBy(() -> Corpus.read(List.of(root), _ -> {})).hasMessageContaining("no audio files");
        assertThatThrownBy(() -> Corpus.read(List.of(root.resolve("x")), _ -> {}))
                .hasMessageContaining("no such");
    }
}
