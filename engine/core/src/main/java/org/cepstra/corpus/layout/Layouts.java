package org.cepstra.corpus.layout;

import java.util.List;

/** Lists the layouts in which recordings have transcripts. */
public final class Layouts {
    private Layouts() {}

    /** Returns the layouts in the order in which they are tried, from the most particular to the most general.
     *
     * @param wordsNeeded if false, a layout may leave a file unread that holds nothing but words */
    public static List<Layout> withTranscripts(Documents documents, boolean wordsNeeded) {
        return List.of(
                new LibriSpeech(documents),
                new CommonVoice(documents),
                new AudioFolder(documents),
                new LjSpeech(documents),
                new Timit(documents),
                new BesideAudio(documents, wordsNeeded));
    }
}
