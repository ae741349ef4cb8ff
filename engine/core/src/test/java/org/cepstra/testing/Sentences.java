package org.cepstra.testing;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cepstra.audio.Audio;
import org.cepstra.audio.AudioReader;
import org.cepstra.audio.WavWriter;
import org.cepstra.audio.synthesis.SyntheticCorpus;
import org.cepstra.corpus.Corpus;
import org.cepstra.corpus.Utterance;
import org.cepstra.recognizer.Model;
import org.cepstra.recognizer.Trainer;
import org.cepstra.recognizer.TrainingOptions;

/** Synthetic words joined into sentences, and models of them. */
public final class Sentences {
    public static final List<String> LEXICON = List.of(
            "see S IY",
            "she SH IY",
            "saw S AO",
            "moon M UW N",
            "mean M IY N",
            "less L EH S",
            "sell S EH L",
            "llama L AA M AH");

    /** Each word lies in a second of its own. */
    public static final int WORDS_EACH = 3;

    private Sentences() {}

    /** A sentence for every take of the voices, labelled with its words. */
    public static List<Utterance> write(Path folder, int firstVoice, int voices) throws IOException {
        SyntheticCorpus.write(folder, firstVoice, voices, 3, 0);
        List<Utterance> words = Corpus.read(folder);
        Random random = new Random(firstVoice);
        List<Utterance> sentences = new ArrayList<>();
        for (Utterance first : words) {
            List<Utterance> same = words.stream()
                    .filter(word -> word.speaker().equals(first.speaker()))
                    .toList();
            List<Utterance> chosen = Stream.concat(
                            Stream.of(first),
                            random.ints(WORDS_EACH - 1, 0, same.size()).mapToObj(same::get))
                    .toList();
            List<Audio> parts = new ArrayList<>();
            for (Utterance word : chosen) {
                parts.add(AudioReader.read(word.file()));
            }
            sentences.add(Utterance.of("sentence" + sentences.size(), ByteBuffer.wrap(WavWriter.encode(join(parts))))
                    .withLabel(chosen.stream().map(Utterance::label).collect(Collectors.joining(" ")))
                    .withSpeaker(first.speaker()));
        }
        return sentences;
    }

    public static Audio join(List<Audio> parts) {
        FloatBuffer all = FloatBuffer.allocate(
                parts.stream().mapToInt(part -> part.samples().length).sum());
        parts.forEach(part -> all.put(part.samples()));
        return new Audio(all.array(), parts.getFirst().sampleRate());
    }

    /** A small model of the single words. */
    public static Model wordModel(Path folder) throws IOException {
        SyntheticCorpus.write(folder, 0, 5, 2, 0);
        return new Trainer(TrainingOptions.defaults().withMixtures(2).withIterations(3)).train(Corpus.read(folder));
    }
}
