package org.cepstra.recognizer.recipes;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.cepstra.asr.data.Block;
import org.cepstra.asr.data.Blocker;
import org.cepstra.asr.data.UtteranceCheck;
import org.cepstra.audio.Audio;
import org.cepstra.corpus.Listener;
import org.cepstra.corpus.Utterance;
import org.cepstra.corpus.reading.Clip;
import org.cepstra.corpus.reading.CorpusReader;
import org.cepstra.features.pipeline.Analyzer;
import org.cepstra.features.pipeline.FrontEndSpec;
import org.cepstra.features.pipeline.Input;
import org.cepstra.kernels.Scratch;
import org.cepstra.parallel.Workers;
import org.cepstra.recognizer.Target;

/**
 * How a corpus's utterances become training blocks.
 *
 * @param padded the utterances that are used a second time, with {@link Padding}
 * @param firstSeed plus an utterance's number, decides its noise
 * @param byLabel whether a block has one label
 */
public record Extraction(
        FrontEndSpec frontEnd,
        Target target,
        int leastFrames,
        UtteranceCheck check,
        BitSet padded,
        long firstSeed,
        boolean byLabel)
        implements Serializable {
    /**
     * Reads a part of the corpus that begins with its utterance {@code first}, and tells the listener of what fails.
     */
    public void read(
            List<Utterance> part, int first, Analyzer analyzer, Workers workers, Listener listener, Blocker blocks) {
        CorpusReader.Work<List<float[]>> work = (clips, scratch) -> extract(clips, first, analyzer, scratch);
        new CorpusReader<>(analyzer, leastFrames, workers, work)
                .read(Labels.required(target, part), 0, "reading", listener, (utterance, matrices) -> {
                    for (int i = 0; i < matrices.size(); i++) {
                        blocks.add(
                                new Block.Tag(Objects.requireNonNull(utterance.label()), utterance.speaker(), i > 0),
                                matrices.get(i));
                    }
                });
    }

    /** For each clip: its own matrix, then that of its padded copy if it has one. */
    private List<List<float[]>> extract(List<Clip> clips, int first, Analyzer analyzer, Scratch scratch) {
        List<Input> versions = new ArrayList<>();
        int[] bounds = new int[clips.size() + 1];
        for (int i = 0; i < clips.size(); i++) {
            Clip clip = clips.get(i);
            check.check(
                    Objects.requireNonNull(clip.utterance().label()),
                    clip.input().frames());
            versions.add(clip.input());
            Audio audio = padded.get(first + clip.index()) ? clip.audio() : null;
            if (audio != null) {
                Input copy = analyzer.input(Padding.around(audio, firstSeed + first + clip.index()), scratch);
                if (copy.frames() >= leastFrames) { // trimming may leave less of it
                    versions.add(copy);
                }
            }
            bounds[i + 1] = versions.size();
        }
        List<float[]> matrices = analyzer.extract(versions, scratch).matrices();
        return IntStream.range(0, clips.size())
                .mapToObj(i -> matrices.subList(bounds[i], bounds[i + 1]))
                .toList();
    }
}
