package org.cepstra.features;

import java.util.ArrayList;
import java.util.List;
import org.cepstra.audio.Audio;
import org.cepstra.kernels.Backend;
import org.cepstra.kernels.Batch;
import org.cepstra.kernels.Scratch;
import org.cepstra.kernels.SequenceKernel;
import org.cepstra.kernels.Sequences;
import org.cepstra.kernels.Window;
import org.cepstra.memory.BatchBuffer;

/**
 * Mel-frequency cepstra with their deltas and double deltas. Immutable, and safe to share.
 *
 * <p>The values do not depend on how loud a recording is. Band energies are divided by the utterance's strongest, and
 * rest on a floor, which also keeps digital silence near real silence. c0, the energy term, is taken relative to the
 * loudest frame.
 */
public final class Mfcc {
    private final MfccOptions options;
    private final SequenceKernel kernel;

    public Mfcc(MfccOptions options, Backend backend) {
        this.options = options;
        float floor = (float) Math.pow(10, -options.floorDecibels() / 10);
        Window window = Window.hamming(options.frameLength()).withPreEmphasis((float) options.preEmphasis());
        float[][] bank = MelBank.matrix(
                options.sampleRate(), options.fftSize(), options.bands(), options.lowHertz(), options.highHertz());
        kernel = backend.pipeline(List.of(
                backend.powerSpectrum(window, options.fftSize()),
                backend.linearMap(bank),
                backend.peakNormalization(options.bands(), floor),
                backend.logarithm(options.bands(), floor),
                backend.linearMap(Dct.matrix(options.cepstra(), options.bands())),
                backend.peakSubtraction(options.cepstra()),
                backend.deltas(options.cepstra(), options.deltaWindow(), 2)));
    }

    public MfccOptions options() {
        return options;
    }

    /**
     * The features of one recording, at any sample rate, with a row for each frame.
     *
     * @throws IllegalArgumentException if it is shorter than a frame
     */
    public Batch extract(Audio audio) {
        return extract(List.of(audio), new Scratch()).frames();
    }

    /**
     * The features of several recordings, whose frames share the lanes. The result lies in the scratch, and holds until
     * that is next used for features.
     *
     * @throws IllegalArgumentException if one is shorter than a frame
     */
    public Features extract(List<Audio> recordings, Scratch scratch) {
        Frames frames = frames(recordings, scratch);
        Batch features = scratch.part(Buffers.class, Buffers::new)
                .features
                .batch(frames.samples().rows(), kernel.outputs(), 1);
        kernel.apply(frames.samples(), frames.utterances(), features, scratch);
        return new Features(features, frames.utterances());
    }

    /** The frames of some recordings, and where each recording's lie. */
    public record Frames(Batch samples, Sequences utterances) {}

    /** What turns {@link #frames} into features, for a caller that feeds them to further kernels. */
    public SequenceKernel kernel() {
        return kernel;
    }

    /** The input of {@link #kernel}. It lies in the scratch, as features do. */
    public Frames frames(List<Audio> recordings, Scratch scratch) {
        Buffers buffers = scratch.part(Buffers.class, Buffers::new);
        List<float[]> signals = new ArrayList<>();
        int[] lengths = new int[recordings.size()];
        for (int s = 0; s < lengths.length; s++) {
            signals.add(recordings.get(s).resampled(options.sampleRate()).samples());
            lengths[s] = options.frames(signals.get(s).length);
            if (lengths[s] == 0) {
                throw new IllegalArgumentException("too short: a frame needs " + options.frameLength() + " samples");
            }
        }
        Sequences utterances = Sequences.ofLengths(lengths);
        return new Frames(frame(signals, utterances, buffers), utterances);
    }

    private Batch frame(List<float[]> signals, Sequences utterances, Buffers buffers) {
        int total = 0;
        for (float[] signal : signals) {
            total = Math.addExact(total, signal.length);
        }
        float[] joined = buffers.samples.batch(total, 1, 1).data();
        if (buffers.starts.length < utterances.frames()) {
            buffers.starts = new int[utterances.frames()];
        }
        int origin = 0;
        for (int s = 0; s < signals.size(); s++) {
            System.arraycopy(signals.get(s), 0, joined, origin, signals.get(s).length);
            for (int t = 0; t < utterances.length(s); t++) {
                buffers.starts[utterances.start(s) + t] = origin + t * options.frameShift();
            }
            origin += signals.get(s).length;
        }
        return Batch.frames(joined, buffers.starts, utterances.frames(), options.frameLength());
    }

    private static final class Buffers {
        final BatchBuffer samples = new BatchBuffer();

        final BatchBuffer features = new BatchBuffer();
        int[] starts = {};
    }
}
