package org.cepstra.bench;

import java.util.List;
import org.cepstra.audio.Audio;
import org.cepstra.features.FeatureOptions;
import org.cepstra.features.FrontEnd;
import org.cepstra.features.pipeline.Analyzer;
import org.cepstra.kernels.Backend;
import org.cepstra.kernels.Batch;
import org.cepstra.kernels.Scratch;

/** Ten seconds of samples, or one for the slow eih, through a front end. */
record FrontEndWorkload(String name, FrontEnd frontEnd, double flopsPerItem, double tolerance) implements Workload {
    /** With no pre-emphasis, no deltas and no floor to speak of, as librosa has it. */
    static FrontEndWorkload mfcc() {
        FrontEnd frontEnd = FeatureOptions.named("mfcc")
                .with("pre_emphasis", 0)
                .with("floor_decibels", 200)
                .with("deltas", 0)
                .at(16_000);
        return new FrontEndWorkload("mfcc", frontEnd, mfccFlops(400, 512), 1e-4);
    }

    /** Twelve plain cepstra of order 10, as SPTK has them. It does no pre-emphasis within a frame. */
    static FrontEndWorkload lpcc() {
        FrontEnd frontEnd = FeatureOptions.named("lpcc")
                .with("pre_emphasis", 0)
                .with("lifter", 0)
                .with("energy", false)
                .with("deltas", 0)
                .at(8000);
        return new FrontEndWorkload("lpcc", frontEnd, 240 + 2 * 11 * 240 + 2 * 10 * 10 + 12 * 12, 1e-4);
    }

    /** With its defaults at 8 kHz. Rounding can move one of the many intervals of eih into the next bin. */
    static FrontEndWorkload of(String name) {
        FrontEnd frontEnd = FrontEnd.named(name, 8000);
        double filtering = name.equals("eih") ? 2.0 * 165 * 192 * 80 : 2.0 * 12 * 201 * 200;
        return new FrontEndWorkload(name, frontEnd, filtering, name.equals("eih") ? 2e-2 : 1e-4);
    }

    /** Window, transform, power, two triangles for each bin, and the DCT. */
    static double mfccFlops(int length, int size) {
        return length + Data.fftFlops(size) + 3.5 * size + 2.0 * 23 * 13;
    }

    private float[] samples() {
        return Data.noise(frontEnd.sampleRate() * (name.equals("eih") ? 1 : 10));
    }

    @Override
    public String item() {
        return "frame";
    }

    @Override
    public int items() {
        return frontEnd.frames(samples().length);
    }

    @Override
    public Job on(Backend backend) {
        Analyzer extractor = new Analyzer(frontEnd, backend);
        Audio audio = new Audio(samples(), frontEnd.sampleRate());
        Scratch scratch = new Scratch();
        Batch[] features = new Batch[1];
        return new Job(
                () -> features[0] = extractor
                        .extract(List.of(extractor.input(audio, scratch)), scratch)
                        .frames(),
                () -> Data.doubles(features[0], frontEnd.dimension()));
    }

    @Override
    public List<Peer> peers() {
        Peer.Inputs inputs = folder -> Data.write(folder.resolve("samples"), Data.doubles(samples()));
        return switch (name) {
            case "mfcc" -> List.of(new Peer.InPython("librosa", 5, "librosa_mfcc", inputs));
            case "lpcc" -> List.of(new Peer.InPython("sptk", 10, "sptk_lpcc", inputs));
            default -> List.of();
        };
    }

    @Override
    public double disagreement(double[] expected, double[] actual) {
        return Data.worstError(expected, actual) / tolerance;
    }
}
