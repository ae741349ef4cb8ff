package org.cepstra.features;

import java.util.List;
import org.cepstra.audio.Audio;
import org.cepstra.features.pipeline.Analyzer;
import org.cepstra.features.pipeline.Features;
import org.cepstra.kernels.Batch;
import org.cepstra.parallel.memory.ScratchPool;

/**
 * A {@link FrontEnd} prepared on a backend. Immutable, and safe to share.
 *
 * {@snippet :
 * Extractor mfcc = FrontEnd.named("mfcc", 16_000).on(Backends.best());
 * float[] firstFrame = mfcc.extract(AudioReader.read(Path.of("clip.wav"))).row(0);
 * }
 */
public final class Extractor {
    private final Analyzer analyzer;

    Extractor(Analyzer analyzer) {
        this.analyzer = analyzer;
    }

    public FrontEnd frontEnd() {
        return analyzer.frontEnd();
    }

    /**
     * The features of one recording, at any sample rate, with a row for each frame.
     *
     * @throws IllegalArgumentException if it is shorter than a frame
     */
    public Batch extract(Audio audio) {
        return ScratchPool.use(audio.samples().length, scratch -> {
            Features features = analyzer.extract(List.of(analyzer.input(audio, scratch)), scratch);
            return Batch.of(features.matrix(0), features.frames().columns());
        });
    }

    /** Starts on a recording that comes in pieces, at the front end's sample rate. */
    public FeatureStream stream() {
        return new FeatureStream(analyzer);
    }
}
