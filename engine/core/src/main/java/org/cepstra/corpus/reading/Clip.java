package org.cepstra.corpus.reading;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.cepstra.audio.Audio;
import org.cepstra.corpus.Utterance;
import org.cepstra.features.pipeline.Input;
import org.cepstra.signal.Endpoints;
import org.cepstra.signal.activity.SteadySound;
import org.jspecify.annotations.Nullable;

/**
 * An utterance that has been read and made ready for a front end. Its samples may lie in a scratch, so it is valid only
 * while its batch is being worked on.
 *
 * @param index its place in the corpus
 * @param signal the recording at the front end's rate; null for a feature file, and where the input's values are that
 *     recording
 */
public record Clip(
        int index,
        Utterance utterance,
        Input input,
        @Nullable Audio signal,
        int sampleRate) {
    /** Returns the recording at the front end's rate, which may be a copy. A feature file has none. */
    public @Nullable Audio audio() {
        return signal != null || input.kind() != Input.Kind.SAMPLES
                ? signal
                : new Audio(Arrays.copyOf(input.values(), input.length()), sampleRate);
    }

    /** Tells whether the recording is silence or a {@link SteadySound}. That cannot be told of a feature file. */
    public boolean isSteady() {
        return signal != null
                ? Endpoints.isSteady(signal)
                : input.kind() == Input.Kind.SAMPLES && SteadySound.test(input.values(), input.length(), sampleRate);
    }

    public static List<Input> inputs(List<Clip> clips) {
        List<Input> inputs = new ArrayList<>(clips.size());
        for (Clip clip : clips) {
            inputs.add(clip.input);
        }
        return inputs;
    }
}
