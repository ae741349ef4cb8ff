package org.cepstra.bench;

import java.util.List;
import org.cepstra.audio.Audio;
import org.cepstra.features.Mfcc;
import org.cepstra.features.MfccOptions;
import org.cepstra.kernels.Backend;
import org.cepstra.kernels.Scratch;

/** Ten seconds at 16 kHz to 13 cepstra. Cepstra runs its whole front end, so its time includes the deltas too. */
final class MfccWorkload implements Workload {
    private static final int SAMPLES = 160_000;

    /** With no pre-emphasis and no floor to speak of, as librosa has it. */
    private static final MfccOptions OPTIONS = new MfccOptions(16_000, 400, 160, 512, 0, 23, 64, 7600, 200, 13, 3);

    @Override
    public String name() {
        return "mfcc";
    }

    @Override
    public String item() {
        return "frame";
    }

    @Override
    public int items() {
        return OPTIONS.frames(SAMPLES);
    }

    @Override
    public double flopsPerItem() {
        return flops(OPTIONS);
    }

    /** Window, transform, power, two triangles for each bin, and the DCT. */
    static double flops(MfccOptions options) {
        return options.frameLength()
                + Data.fftFlops(options.fftSize())
                + 3.5 * options.fftSize()
                + 2.0 * options.bands() * options.cepstra();
    }

    @Override
    public Job on(Backend backend) {
        Mfcc mfcc = new Mfcc(OPTIONS, backend);
        List<Audio> audio = List.of(new Audio(Data.noise(SAMPLES), OPTIONS.sampleRate()));
        Scratch scratch = new Scratch();
        return new Job(
                () -> mfcc.extract(audio, scratch),
                () -> Data.doubles(mfcc.extract(audio, scratch).frames(), OPTIONS.cepstra()));
    }

    @Override
    public List<Peer> peers() {
        return List.of(new Peer.InPython(
                "librosa",
                5,
                "librosa_mfcc",
                folder -> Data.write(folder.resolve("samples"), Data.doubles(Data.noise(SAMPLES)))));
    }

    @Override
    public double disagreement(double[] expected, double[] actual) {
        return Data.worstError(expected, actual) / 1e-4;
    }
}
