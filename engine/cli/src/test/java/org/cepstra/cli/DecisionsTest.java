package org.cepstra.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.cepstra.audio.synthesis.SyntheticCorpus;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Confidences, thresholds and speakers at the command line. */
class DecisionsTest {
    @TempDir
    static Path folder;

    private static Path known;
    private static Path stranger;
    private static Path model;

    @BeforeAll
    static void enrol() throws IOException {
        known = folder.resolve("known");
        stranger = folder.resolve("stranger");
        model = folder.resolve("speakers.model");
        SyntheticCorpus.write(known, 0, 3, 2, 0);
        SyntheticCorpus.write(stranger, 3, 1, 1, 0);
        assertThat(Run.of("train", known, "-o", model, "--method", "vq", "--target", "speaker")
                        .out())
                .contains("voice0, voice1, voice2");
    }

    @Test
    void theBestRowsComeWithFallingConfidence() {
        List<String[]> rows = Run.of("recognize", model, known.resolve("saw_voice1_0.wav"), "--nbest", 2)
                .out()
                .lines()
                .map(line -> line.split("\t"))
                .toList();
        assertThat(rows).hasSize(3);
        assertThat(rows.get(0)).containsExactly("path", "label", "score", "confidence");
        assertThat(rows.get(1)[1]).isEqualTo("voice1");
        assertThat(Double.parseDouble(rows.get(1)[3])).isGreaterThan(0.9);
        assertThat(Double.parseDouble(rows.get(2)[3])).isLessThan(0.1);
    }

    @Test
    void noMatchIsTheRightAnswerForAStranger() {
        double worstKnown = Run.of("recognize", model, known)
                .out()
                .lines()
                .skip(1)
                .mapToDouble(line -> Double.parseDouble(line.split("\t")[2]))
                .min()
                .orElseThrow();
        String least = "--min-score=" + (worstKnown - 0.01);
        assertThat(Run.of("recognize", model, stranger, least).out()).contains("\tno match\t");
        JsonObject plain = Run.of("evaluate", model, known, stranger, "--json").json();
        JsonObject strict =
                Run.of("evaluate", model, known, stranger, "--json", least).json();
        assertThat(strict.get("no_match").getAsInt())
                .isPositive()
                .isEqualTo(
                        strict.get("correct").getAsInt() - plain.get("correct").getAsInt());
        assertThat(plain.get("eer").getAsDouble()).isBetween(0.0, 0.1);
        assertThat(Run.of("evaluate", model, known).out())
                .containsPattern("Equal error rate: .*48 true and 96 false claims");
    }

    @Test
    void misuseIsRefusedInWords() {
        Run.of("recognize", model, known, "--threshold", 2).assertRefused("from 0 to 1");
        Run.of("train", known, "-o", model, "--method", "rnn").assertRefused("no method rnn", "lp-hmm");
        Run.of("train", known, "-o", model, "--band", 3).assertRefused("gmm-hmm has no option band");
        Run.of("crossval", known, "--by", "speaker", "--target", "speaker").assertRefused("cannot be named");
    }
}
