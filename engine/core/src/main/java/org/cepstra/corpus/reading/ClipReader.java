package org.cepstra.corpus.reading;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.cepstra.audio.Audio;
import org.cepstra.audio.codec.Bytes;
import org.cepstra.audio.codec.Decoder;
import org.cepstra.audio.codec.Formats;
import org.cepstra.audio.codec.Samples;
import org.cepstra.corpus.Utterance;
import org.cepstra.featurefile.FeatureFormat;
import org.cepstra.features.pipeline.Analyzer;
import org.cepstra.features.pipeline.Input;
import org.cepstra.kernels.Scratch;
import org.cepstra.parallel.memory.BatchBuffer;
import org.jspecify.annotations.Nullable;

/** Makes one utterance's bytes into a {@link Clip}. Immutable, and safe to share. */
record ClipReader(Analyzer analyzer, int leastFrames) {
    /**
     * A recording of up to this many samples is decoded into a buffer that is used again, and so stays in the cache.
     */
    private static final int MOST_BUFFERED = 1 << 14;

    /**
     * Reads it, unless it is a recording of more samples than {@code most}.
     *
     * @param slot differs between clips that are held at the same time
     * @throws IllegalArgumentException if it is of no use to the front end, or too short
     */
    @Nullable
    Clip read(
            int index, Utterance utterance, Bytes bytes, int most, int slot, Consumer<String> warnings, Scratch scratch)
            throws IOException {
        int rate = analyzer.frontEnd().sampleRate();
        Optional<FeatureFormat> format = Formats.isAudio(bytes) ? Optional.empty() : FeatureFormat.of(utterance.file());
        if (format.isPresent()) {
            Input input = analyzer.input(format.get().read(utterance.file(), utterance.offset()));
            return new Clip(index, utterance, analyzer.fit(input, leastFrames), null, rate);
        }
        Decoder decoder = Recordings.decode(utterance, bytes, warnings);
        Samples signal = decoder.at(rate);
        Audio audio = null;
        Input input;
        if (analyzer.takesPlainSamples() && decoder.isBounded() && signal.expected() < MOST_BUFFERED) {
            int expected = (int) signal.expected();
            float[] samples = scratch.part(Buffers.class, Buffers::new).room(slot, expected + 1);
            input = analyzer.plainInput(samples, signal.fill(samples, 0, expected + 1)); // which reaches the end
        } else {
            float[] samples = bytes.size() < 0 ? signal.readAll() : signal.readUpTo(most);
            if (samples == null) {
                return null;
            }
            audio = new Audio(samples, rate);
            input = analyzer.input(audio, scratch);
        }
        analyzer.fit(input, leastFrames);
        warnOfUpsampling(decoder, rate, warnings);
        if (audio == null
                ? isConstant(input.values, input.length)
                : isConstant(audio.samples(), audio.samples().length)) {
            warnings.accept("holds nothing but silence, or channels that cancel");
        }
        return new Clip(index, utterance, input, audio, rate);
    }

    static void warnOfUpsampling(Decoder decoder, int rate, Consumer<String> warnings) {
        if (decoder.sampleRate() < rate) {
            warnings.accept("upsampled from " + decoder.sampleRate() + " Hz, so it lacks the high frequencies of a "
                    + rate + " Hz model; train with --sample-rate " + decoder.sampleRate() + " for such audio");
        }
    }

    private static boolean isConstant(float[] samples, int count) {
        for (int n = 1; n < count; n++) {
            if (samples[n] != samples[0]) {
                return false;
            }
        }
        return true;
    }

    private static final class Buffers {
        private final List<BatchBuffer> slots = new ArrayList<>();

        float[] room(int slot, int samples) {
            while (slots.size() <= slot) {
                slots.add(new BatchBuffer());
            }
            return slots.get(slot).batch(samples, 1, 1).data();
        }
    }
}
