package org.cepstra.asr.model;

import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;
import org.cepstra.features.pipeline.Features;

/** Finds the quiet frames of an utterance, from which the first model of silence is estimated. */
public final class Loudness {
    /**
     * A frame is quiet if its level lies more than this share of the way from the loudest frame's down to the
     * faintest's.
     */
    private static final double QUIET = 0.7;

    private Loudness() {}

    /**
     * Marks the quiet frames of one utterance. A frame's level is the dot product of the weights and its first values.
     * With no weights, no frame is quiet.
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
