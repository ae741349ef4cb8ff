package org.cepstra.recognizer;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.cepstra.audio.Audio;
import org.cepstra.audio.WavReader;
import org.cepstra.corpus.Utterance;
import org.cepstra.features.MfccOptions;
import org.cepstra.io.InputException;
import org.cepstra.kernels.Backend;
import org.jspecify.annotations.Nullable;

/**
 * An utterance read from its file at the front end's rate, or the reason why it could not be.
 *
 * @param audio null if it failed
 * @param reason empty unless it failed
 */
record Clip(Utterance utterance, @Nullable Audio audio, String reason, List<String> warnings) {
    static Clip read(Utterance utterance, MfccOptions features, int leastFrames) {
        List<String> warnings = new ArrayList<>();
        try {
            Audio original = WavReader.read(utterance.file(), warnings::add);
            Audio audio = fit(original, features, leastFrames);
            if (original.sampleRate() < audio.sampleRate()) {
                warnings.add("upsampled from " + original.sampleRate() + " Hz, so it lacks the high frequencies of a "
                        + audio.sampleRate() + " Hz model; train with --sample-rate " + original.sampleRate()
                        + " for such audio");
            }
            if (isConstant(original.samples())) {
                warnings.add("holds nothing but silence, or channels that cancel");
            }
            return new Clip(utterance, audio, "", warnings);
        } catch (IOException trouble) {
            return failed(utterance, InputException.describe(trouble));
        } catch (IllegalArgumentException unusable) {
            warnings.add(unusable.getMessage()); // after "cut off", if that is why it is too short
            return failed(utterance, String.join("; ", warnings));
        }
    }

    static Clip readLabelled(Utterance utterance, MfccOptions features, int leastFrames) {
        return utterance.label() == null ? failed(utterance, "has no label") : read(utterance, features, leastFrames);
    }

    private static Clip failed(Utterance utterance, String reason) {
        return new Clip(utterance, null, reason, List.of());
    }

    /** The audio at the front end's rate, which must leave it enough frames to pass through a word's states. */
    static Audio fit(Audio original, MfccOptions features, int leastFrames) {
        Audio audio = original.resampled(features.sampleRate());
        if (features.frames(audio.samples().length) < leastFrames) {
            throw new IllegalArgumentException(
                    "too short: it lasts " + (int) (1000 * original.seconds()) + " ms, and a word of " + leastFrames
                            + " states needs " + Math.round(1000 * features.seconds(leastFrames)) + " ms");
        }
        return audio;
    }

    private static boolean isConstant(float[] samples) {
        for (float sample : samples) {
            if (sample != samples[0]) {
                return false;
            }
        }
        return true;
    }

    /** Enough to make a batch that suits the backend. */
    static int filesInTask(Backend backend) {
        return Math.clamp(backend.batchValues() >> 14, 16, 256);
    }

    static List<Audio> usable(List<Clip> clips) {
        List<Audio> usable = new ArrayList<>();
        for (Clip clip : clips) {
            if (clip.audio != null) {
                usable.add(clip.audio);
            }
        }
        return usable;
    }

    void report(Listener listener) {
        warnings.forEach(warning -> listener.warning(utterance, warning));
        if (audio == null) {
            listener.failed(utterance, reason);
        }
    }
}
