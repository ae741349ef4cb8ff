package org.cepstra.features;

import java.util.ArrayList;
import java.util.List;
import org.cepstra.audio.Audio;
import org.cepstra.kernels.Backend;
import org.cepstra.kernels.Batch;
import org.cepstra.kernels.RowKernel;
import org.cepstra.kernels.Scratch;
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
    private final RowKernel bandEnergies;
    private final RowKernel cepstrum;
    private final float floor;

    public Mfcc(MfccOptions options, Backend backend) {
        this.options = options;
        floor = (float) Math.pow(10, -options.floorDecibels() / 10);
        Window window = Window.hamming(options.frameLength()).withPreEmphasis((float) options.preEmphasis());
        float[][] bank = MelBank.matrix(
                options.sampleRate(), options.fftSize(), options.bands(), options.lowHertz(), options.highHertz());
        bandEnergies =
                backend.chain(List.of(backend.powerSpectrum(window, options.fftSize()), backend.linearMap(bank)));
        cepstrum = backend.chain(List.of(
                backend.logarithm(options.bands(), floor),
                backend.linearMap(Dct.matrix(options.cepstra(), options.bands()))));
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
        int rows = utterances.frames();

        Batch energies = buffers.energies.batch(rows, options.bands(), 1);
        bandEnergies.apply(frame(signals, utterances, buffers), energies, scratch);
        for (int s = 0; s < lengths.length; s++) {
            normalise(energies.data(), energies.offset(utterances.start(s)), lengths[s] * options.bands());
        }
        int width = options.cepstra();
        Batch cepstra = buffers.cepstra.batch(rows, width, 1);
        cepstrum.apply(energies, cepstra, scratch);

        Batch features = buffers.features.batch(rows, options.dimension(), 1);
        for (int s = 0; s < lengths.length; s++) {
            copyWithRelativeEnergy(cepstra, features, utterances.start(s), lengths[s]);
            Deltas.fill(features, utterances.start(s), lengths[s], width, width, options.deltaWindow());
            Deltas.fill(features, utterances.start(s), lengths[s], 2 * width, width, options.deltaWindow());
        }
        return new Features(features, utterances);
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

    private void normalise(float[] energies, int from, int count) {
        float strongest = Float.MIN_NORMAL;
        for (int i = from; i < from + count; i++) {
            strongest = Math.max(strongest, energies[i]);
        }
        float scale = 1 / strongest;
        for (int i = from; i < from + count; i++) {
            energies[i] = energies[i] * scale + floor;
        }
    }

    private static void copyWithRelativeEnergy(Batch cepstra, Batch features, int firstRow, int rows) {
        float loudest = Float.NEGATIVE_INFINITY;
        for (int row = firstRow; row < firstRow + rows; row++) {
            loudest = Math.max(loudest, cepstra.data()[cepstra.offset(row)]);
        }
        for (int row = firstRow; row < firstRow + rows; row++) {
            System.arraycopy(
                    cepstra.data(), cepstra.offset(row), features.data(), features.offset(row), cepstra.columns());
            features.data()[features.offset(row)] -= loudest;
        }
    }

    private static final class Buffers {
        final BatchBuffer samples = new BatchBuffer();
        final BatchBuffer energies = new BatchBuffer();
        final BatchBuffer cepstra = new BatchBuffer();
        final BatchBuffer features = new BatchBuffer();
        int[] starts = {};
    }
}
