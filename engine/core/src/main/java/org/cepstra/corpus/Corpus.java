package org.cepstra.corpus;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.cepstra.audio.codec.Formats;
import org.cepstra.io.InputException;
import org.cepstra.io.text.Log;

/**
 * Lists the utterances in a corpus. A source may be an audio file, a feature file, a folder in one of the known
 * layouts, a manifest, a list of paths or a master label file. docs/data.md gives the rules for each.
 */
public final class Corpus {
    private Corpus() {}

    /** What a corpus is listed for. That decides which official parts are taken, and whether labels are required. */
    public enum Use {
        /** Takes the training part of a folder that has one. Transcripts that cannot be read are an error. */
        TRAINING,
        /** Takes the test part of a folder that has one. Transcripts that cannot be read are an error. */
        TESTING,
        /** Takes every part. Transcripts that cannot be read are an error. */
        LABELLED,
        /** Takes every part. Where transcripts cannot be read, there is a warning and the recordings have no labels. */
        ANY,
        /** Takes every part, for work that uses no labels. The labels are not checked, and may be wrong. */
        UNLABELLED,
        /** Takes every part, and labels by the names of folders and files even where there are transcripts. */
        NAMES
    }

    /**
     * The result of listing a corpus.
     *
     * @param textFiles tests whether a path leads to a transcript, list or manifest that was read, by any spelling or
     *     link
     */
    public record Contents(List<Utterance> utterances, Predicate<Path> textFiles) {}

    /**
     * Lists the utterances of the sources, in order, as for {@link Use#ANY}. Warnings go to the {@link System.Logger}
     * {@code org.cepstra}.
     *
     * @throws InputException if a folder or list is missing, unreadable, ambiguous or empty
     */
    public static List<Utterance> read(Path... sources) throws InputException {
        return read(List.of(sources), Log::warn);
    }

    /** Lists utterances as {@link #read(Path...)} does, and passes each warning to {@code warnings}. */
    public static List<Utterance> read(List<Path> sources, Consumer<String> warnings) throws InputException {
        Listener listener = new Listener() {
            @Override
            public void warning(String message) {
                warnings.accept(message);
            }
        };
        return list(sources, Use.ANY, listener).utterances();
    }

    /**
     * Lists the utterances of the sources that suit a use. The listener gets the warnings, and one {@link
     * Listener#notice notice} that names the layout and the parts that were taken.
     *
     * @throws InputException if a folder or list is missing, unreadable, ambiguous or empty
     */
    public static Contents list(List<Path> sources, Use use, Listener listener) throws InputException {
        // Finding a layout means listing the folder, which one recording that needs no label should not wait for.
        if (use == Use.UNLABELLED && sources.size() == 1 && Formats.isAudio(sources.getFirst())) {
            return new Contents(List.of(new NameLabels().single(Utterance.of(sources.getFirst()))), _ -> false);
        }
        return new Lister(use, listener).list(sources);
    }

    /**
     * Returns the training utterances that share no sound with any test utterance, and warns of the others. Files are
     * compared by identity, so links and other spellings of a path are found. If that would leave nothing, all are
     * returned, and the warning says that the test measures only the training data.
     */
    public static List<Utterance> withoutTest(List<Utterance> training, List<Utterance> test, Listener listener) {
        if (test.isEmpty()) {
            return training;
        }
        Overlap overlap = new Overlap(test);
        List<Utterance> kept =
                training.stream().filter(item -> !overlap.includes(item)).toList();
        int shared = training.size() - kept.size();
        if (shared == 0) {
            return training;
        }
        if (kept.stream().allMatch(item -> item.refusal().isPresent())) {
            listener.warning("all " + shared + " training recordings are also test recordings, so the test shows"
                    + " only how well the model fits its training data");
            return training;
        }
        listener.warning(shared + " of the " + training.size() + " training recordings " + (shared == 1 ? "is" : "are")
                + " also in the test data, and left out of training");
        return kept;
    }
}
