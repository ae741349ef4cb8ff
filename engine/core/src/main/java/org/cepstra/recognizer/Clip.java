package org.cepstra.recognizer;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.cepstra.audio.Audio;
import org.cepstra.audio.WavReader;
import org.cepstra.corpus.Utterance;
import org.cepstra.featurefile.FeatureFormat;
import org.cepstra.features.Extractor;
import org.cepstra.features.FrontEnd;
import org.cepstra.features.Input;
import org.cepstra.io.InputException;
import org.cepstra.kernels.Backend;
import org.cepstra.kernels.Scratch;
import org.jspecify.annotations.Nullable;

/**
 * An utterance read from its file and made ready for a front end, or the reason why it could not be.
 *
 * @param input null if it failed
 * @param audio at the front end's rate; null unless it is a recording that did not fail
 * @param reason empty unless it failed
 */
record Clip(
        Utterance utterance,
        @Nullable Input input,
        @Nullable Audio audio,
        String reason,
        List<String> warnings) {
    static Clip read(Utterance utterance, Extractor extractor, int leastFrames, Scratch scratch) {
        List<String> warnings = new ArrayList<>();
        try {
            Optional<FeatureFormat> format = FeatureFormat.of(utterance.file());
            if (format.isPresent()) {
                Input input = extractor.input(format.get().read(utterance.file(), utterance.offset()));
                return new Clip(utterance, fit(input, extractor.frontEnd(), leastFrames), null, "", warnings);
            }
            Audio original = WavReader.read(utterance.file(), warnings::add);
            Audio audio = original.resampled(extractor.frontEnd().sampleRate());
            Input input = fit(extractor.input(audio, scratch), extractor.frontEnd(), leastFrames);
            if (original.sampleRate() < audio.sampleRate()) {
                warnings.add("upsampled from " + original.sampleRate() + " Hz, so it lacks the high frequencies of a "
                        + audio.sampleRate() + " Hz model; train with --sample-rate " + original.sampleRate()
                        + " for such audio");
            }
            if (isConstant(original.samples())) {
                warnings.add("holds nothing but silence, or channels that cancel");
            }
            return new Clip(utterance, input, audio, "", warnings);
        } catch (IOException trouble) {
            return failed(utterance, InputException.describe(trouble));
        } catch (IllegalArgumentException unusable) {
            warnings.add(unusable.getMessage()); // after "cut off", if that is why it is too short
            return failed(utterance, String.join("; ", warnings));
        }
    }

    static Clip readLabelled(
            Utterance utterance, Target target, Extractor extractor, int leastFrames, Scratch scratch) {
        return utterance.label() == null
                ? failed(utterance, "has no " + target)
                : read(utterance, extractor, leastFrames, scratch);
    }

    static Clip failed(Utterance utterance, String reason) {
        return new Clip(utterance, null, null, reason, List.of());
    }

    /** Refuses an input with too few frames to pass through a word's states. */
    static Input fit(Input input, FrontEnd frontEnd, int leastFrames) {
        if (input.frames() < leastFrames) {
            double needed = frontEnd.seconds(leastFrames);
            throw new IllegalArgumentException("too short: "
                    + (input.seconds() < needed
                            ? "it lasts " + (int) (1000 * input.seconds()) + " ms"
                            : "it gives " + input.frames() + " frames")
                    + ", and " + (leastFrames == 1 ? "a frame" : "the model") + " needs "
                    + Math.round(1000 * needed) + " ms");
        }
        return input;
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

    static List<Input> usable(List<Clip> clips) {
        List<Input> usable = new ArrayList<>();
        for (Clip clip : clips) {
            if (clip.input != null) {
                usable.add(clip.input);
            }
        }
        return usable;
    }

    void report(Listener listener) {
        warnings.forEach(warning -> listener.warning(utterance, warning));
        if (input == null) {
            listener.failed(utterance, reason);
        }
    }
}
