package org.cepstra.asr.model;

import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;
import org.cepstra.features.pipeline.Features;

/** Tells the quiet frames of an utterance, which a first silence model is made of. */
public final class Loudness {
    /** A frame is quiet if its energy is this share of the way down from the loudest frame's to the faintest's. */
    private static final double QUIET = 0.7;

    private Loudness() {}

    /**
     * For each frame of one utterance, by weights that make its first values into its loudness; none if there are none.
     */
    public static boolean[] quietFrames(Features block, int utterance, float[] weights) {
        int first = block.utterances().start(utterance);
        double[] levels = new double[block.utterances().length(utterance)];
        for (int t = 0; t < levels.length; t++) {
            for (int c = 0; c < weights.length; c++) {
                levels[t] += weights[c] * block.frames().get(first + t, c);
            }
        }
        DoubleSummaryStatistics range = DoubleStream.of(levels).summaryStatistics();
        boolean[] quiet = new boolean[levels.length];
        for (int t = 0; t < levels.length; t++) {
            quiet[t] = levels[t] < range.getMax() - QUIET * (range.getMax() - range.getMin());
        }
        return quiet;
    }
}
