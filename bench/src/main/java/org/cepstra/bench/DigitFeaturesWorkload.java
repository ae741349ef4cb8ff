package org.cepstra.bench;

import java.util.List;
import org.cepstra.features.FrontEnd;
import org.cepstra.features.pipeline.Analyzer;
import org.cepstra.features.pipeline.Input;
import org.cepstra.kernels.Backend;
import org.cepstra.kernels.Batch;
import org.cepstra.kernels.Scratch;

/** Computes the default 39 MFCCs of the 300 test digits as one batch, from samples in memory. */
record DigitFeaturesWorkload(Digits digits) implements DigitWorkload {
    private static final FrontEnd MFCC = FrontEnd.named("mfcc", 8000);

    @Override
    public Description description() {
        return new Description("digit-features", "frame");
    }

    @Override
    public int items() {
        return digits.testAudio().stream()
                .mapToInt(audio -> MFCC.frames(audio.samples().length))
                .sum();
    }

    @Override
    public double flopsPerItem() {
        return FrontEndWorkload.mfccFlops(200, 256);
    }

    @Override
    public Job on(Backend backend) {
        Analyzer analyzer = new Analyzer(MFCC, backend);
        Scratch scratch = new Scratch();
        List<Input> inputs = digits.testAudio().stream()
                .map(audio -> analyzer.input(audio, scratch))
                .toList();
        Batch[] features = new Batch[1];
        return new Job(
                () -> features[0] = analyzer.extract(inputs, scratch).frames(),
                () -> Data.doubles(features[0], MFCC.dimension()));
    }

    @Override
    public double disagreement(double[] expected, double[] actual) {
        return Data.worstError(expected, actual) / 1e-3;
    }
}
