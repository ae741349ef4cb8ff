package org.cepstra.corpus.reading;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.cepstra.audio.Audio;
import org.cepstra.corpus.Utterance;
import org.cepstra.features.pipeline.Input;
import org.jspecify.annotations.Nullable;

/**
 * An utterance that has been read and made ready for a front end. It may lie in a scratch, and holds only during the
 * work on it.
 */
public final class Clip {
    private final int index;
    private final Utterance utterance;
    private final Input input;
    private final @Nullable Audio audio;
    private final int sampleRate;

    /** The audio is null for a feature file, and where the input is the samples themselves. */
    Clip(int index, Utterance utterance, Input input, @Nullable Audio audio, int sampleRate) {
        this.index = index;
        this.utterance = utterance;
        this.input = input;
        this.audio = audio;
        this.sampleRate = sampleRate;
    }

    /** Its place in the corpus. */
    public int index() {
        return index;
    }

    public Utterance utterance() {
        return utterance;
    }

    public Input input() {
        return input;
    }

    /** At the front end's rate, and perhaps a copy; null for a feature file. */
    public @Nullable Audio audio() {
        return audio != null || input.kind != Input.Kind.SAMPLES
                ? audio
                : new Audio(Arrays.copyOf(input.values, input.length), sampleRate);
    }

    public static List<Input> inputs(List<Clip> clips) {
        List<Input> inputs = new ArrayList<>(clips.size());
        for (Clip clip : clips) {
            inputs.add(clip.input);
        }
        return inputs;
    }
}
