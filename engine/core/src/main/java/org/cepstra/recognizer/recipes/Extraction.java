package org.cepstra.recognizer.recipes;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.cepstra.asr.data.Block;
import org.cepstra.asr.data.Blocker;
import org.cepstra.audio.Audio;
import org.cepstra.corpus.Listener;
import org.cepstra.corpus.Utterance;
import org.cepstra.corpus.reading.Clip;
import org.cepstra.corpus.reading.ClipReader;
import org.cepstra.corpus.reading.CorpusReader;
import org.cepstra.features.pipeline.Analyzer;
import org.cepstra.features.pipeline.FrontEndSpec;
import org.cepstra.features.pipeline.Input;
import org.cepstra.kernels.Backend;
import org.cepstra.kernels.Scratch;
import org.cepstra.parallel.Workers;
import org.cepstra.recognizer.Target;

/** The instructions for turning utterances into blocks of training data. They can be sent to another machine. */
public final class Extraction implements Serializable {
    private static final long serialVersionUID = 1L;

    private final FrontEndSpec frontEnd;
    private final Target target;
    private final Examples examples;
    private final Padding padding;

    Extraction(FrontEndSpec frontEnd, Target target, Examples examples, Padding padding) {
        this.frontEnd = frontEnd;
        this.target = target;
        this.examples = examples;
        this.padding = padding;
    }

    /** Reads consecutive parts of a corpus, and turns their utterances into blocks. */
    public final class Reader {
        private final Analyzer analyzer;
        private final Blocker blocker;

        public Reader(Backend backend, Consumer<Block> blocks) {
            analyzer = new Analyzer(frontEnd.frontEnd(), backend);
            blocker = new Blocker(examples.grouping(), analyzer.frontEnd().dimension(), backend, blocks);
        }

        /** Reads a part that begins with the corpus's utterance {@code first}, and reports failures to the listener. */
        public void read(List<Utterance> part, int first, Workers workers, Listener listener) {
            CorpusReader.Work<List<float[]>> work = (clips, scratch) -> extract(clips, first, scratch);
            new CorpusReader<>(new ClipReader(analyzer, examples.leastFrames()), workers, work)
                    .read(Labels.required(target, part), 0, "reading", listener, (utterance, matrices) -> {
                        String label = examples.label(utterance);
                        for (int i = 0; i < matrices.size(); i++) {
                            blocker.add(new Block.Tag(label, utterance.speaker(), i > 0), matrices.get(i));
                        }
                    });
        }

        /** Sends off the blocks that are not yet full. It is called after the last part. */
        public void flush() {
            blocker.flush();
        }

        /** Returns, for each clip, its own matrix and then that of its padded copy if it has one. */
        private List<List<float[]>> extract(List<Clip> clips, int first, Scratch scratch) {
            List<Input> versions = new ArrayList<>();
            int[] bounds = new int[clips.size() + 1];
            for (int i = 0; i < clips.size(); i++) {
                Clip clip = clips.get(i);
                examples.check()
                        .check(examples.label(clip.utterance()), clip.input().frames());
                versions.add(clip.input());
                Audio audio = padding.chosen().get(first + clip.index()) ? clip.audio() : null;
                if (audio != null) {
                    Input copy = analyzer.input(padding.around(audio, first + clip.index()), scratch);
                    if (copy.frames() >= examples.leastFrames()) { // Trimming may leave too little of the copy.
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
}
