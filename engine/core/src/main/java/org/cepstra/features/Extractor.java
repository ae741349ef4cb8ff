package org.cepstra.features;

import java.util.List;
import org.cepstra.audio.Audio;
import org.cepstra.features.pipeline.Analyzer;
import org.cepstra.features.pipeline.Features;
import org.cepstra.kernels.Batch;
import org.cepstra.parallel.memory.ScratchPool;

/**
 * Computes features: a {@link FrontEnd} prepared on a backend. It is immutable, and safe to share between threads.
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

    /** Returns the front end that this extractor runs. */
    public FrontEnd frontEnd() {
        return analyzer.frontEnd();
    }

    /**
     * Returns the features of one recording, as [frame][value]. Audio at another sample rate is resampled first.
     *
     * @throws IllegalArgumentException if the recording is shorter than one frame
     */
    public Batch extract(Audio audio) {
        return ScratchPool.use(audio.samples().length, scratch -> {
            Features features = analyzer.extract(List.of(analyzer.input(audio, scratch)), scratch);
            return Batch.of(features.matrix(0), features.frames().columns());
        });
    }

    /** Opens a stream for one recording that arrives in chunks. Its samples must be at the front end's sample rate. */
    public FeatureStream stream() {
        return new FeatureStream(analyzer);
    }
}
