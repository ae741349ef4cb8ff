package org.cepstra.recognizer;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.cepstra.audio.Audio;
import org.cepstra.audio.AudioReader;
import org.cepstra.corpus.Corpus;
import org.cepstra.corpus.Listener;
import org.cepstra.corpus.Utterance;
import org.cepstra.kernels.Backends;
import org.cepstra.parallel.Workers;
import org.cepstra.testing.Sentences;
import org.cepstra.testing.TestData;
import org.junit.jupiter.api.Test;

/** Connected speech on real recordings. */
class RealSentencesTest {
    private static Model train(TrainingOptions options, String manifest) throws IOException {
        try (Workers workers = new Workers(2)) {
            return new Trainer(options.withMethod(Method.PHONE_HMM), Backends.best(), workers)
                    .train(Corpus.read(TestData.file(manifest)));
        }
    }

    @Test
    void an4() throws IOException {
        Model model = train(TrainingOptions.defaults().withLexicon(TestData.file("an4/etc/an4.dic")), "an4/train.tsv");
        List<Utterance> test = Corpus.read(TestData.file("an4/test.tsv"));
        WordErrors unigram = new Recognizer(model)
                .evaluate(test, new Workers(1), Listener.SILENT)
                .wordErrors()
                .orElseThrow();
        WordErrors bigram = new Recognizer(
                        model.withDecoding(DecodingOptions.defaults().withOrder(2)))
                .evaluate(test, new Workers(1), Listener.SILENT)
                .wordErrors()
                .orElseThrow();
        assertThat(unigram.words()).isEqualTo(773);
        assertThat(unigram.rate()).isLessThanOrEqualTo(0.106);
        assertThat(bigram.rate()).isLessThan(unigram.rate());
    }

    @Test
    void joinedDigitsAreAlignedWithinTheirOwnRecordings() throws IOException {
        Aligner aligner = new Aligner(train(TrainingOptions.defaults(), "fsdd/train.tsv"));
        List<Utterance> digits = new ArrayList<>(Corpus.read(TestData.file("fsdd/test.tsv")));
        Random random = new Random(1);
        Collections.shuffle(digits, random);
        List<Audio> parts = new ArrayList<>();
        for (Utterance digit : digits) {
            parts.add(new Audio(new float[random.nextInt(800, 4800)], 8000));
            parts.add(AudioReader.read(digit.file()));
        }
        WordTimes times = aligner.align(
                Sentences.join(parts), digits.stream().map(Utterance::label).collect(Collectors.joining(" ")));
        int inside = 0;
        double end = 0;
        for (int w = 0; w < digits.size(); w++) {
            double start = end + parts.get(2 * w).seconds();
            end = start + parts.get(2 * w + 1).seconds();
            inside += times.words().get(w).start() >= start - 0.03
                            && times.words().get(w).end() <= end + 0.03
                    ? 1
                    : 0;
        }
        assertThat(inside).isGreaterThanOrEqualTo(285);
    }
}
