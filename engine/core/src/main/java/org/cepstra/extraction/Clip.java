package org.cepstra.extraction;

import java.util.ArrayList;
import java.util.List;
import org.cepstra.audio.Audio;
import org.cepstra.corpus.Utterance;
import org.jspecify.annotations.Nullable;

/**
 * An utterance that has been read and made ready for a front end.
 *
 * @param index its place in the corpus
 * @param audio at the front end's rate; null for a feature file
 */
public record Clip(
        int index,
        Utterance utterance,
        Input input,
        @Nullable Audio audio) {
    public static List<Input> inputs(List<Clip> clips) {
        List<Input> inputs = new ArrayList<>(clips.size());
        for (Clip clip : clips) {
            inputs.add(clip.input);
        }
        return inputs;
    }
}
