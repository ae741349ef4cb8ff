package org.cepstra.gmmhmm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.cepstra.features.Features;
import org.cepstra.hmm.MixtureFloors;
import org.cepstra.hmm.MixtureStatistics;
import org.cepstra.kernels.Batch;
import org.cepstra.kernels.GaussianMixture;

/**
 * The first models, of one Gaussian a state. The loud part of each example is cut into equal pieces, one for each
 * state, and what lies outside it goes to silence.
 */
final class FlatStart {
    /** A frame is quiet if its energy is this share of the way down from the loudest frame's to the faintest's. */
    private static final double QUIET = 0.7;

    private FlatStart() {}

    /** One Gaussian for all the frames. */
    static GaussianMixture pooled(List<List<Features>> examples) {
        int dimension = examples.getFirst().getFirst().frames().columns();
        MixtureStatistics all = new MixtureStatistics(1, dimension);
        for (List<Features> word : examples) {
            word.forEach(block -> all.addRows(block.frames(), 0, block.frames().rows()));
        }
        float[] ones = new float[dimension];
        Arrays.fill(ones, 1);
        return all.reestimate(GaussianMixture.of(new float[dimension], ones), MixtureFloors.minimal(dimension));
    }

    static WordModels models(
            List<List<Features>> examples, int states, float[] loudness, GaussianMixture pooled, MixtureFloors floors) {
        MixtureStatistics silence = new MixtureStatistics(1, pooled.dimension());
        List<WordModels.Word> words = new ArrayList<>();
        for (List<Features> word : examples) {
            List<MixtureStatistics> pieces = Stream.generate(() -> new MixtureStatistics(1, pooled.dimension()))
                    .limit(states)
                    .toList();
            long frames = 0;
            long utterances = 0;
            for (Features block : word) {
                for (int s = 0; s < block.utterances().count(); s++) {
                    frames += segment(block, s, loudness, pieces, silence);
                    utterances++;
                }
            }
            // A state that stays with probability a lasts 1 / (1 - a) frames.
            double stay = 1 - (double) utterances * states / frames;
            words.add(new WordModels.Word(
                    WordTopology.of(states, _ -> stay),
                    pieces.stream()
                            .map(piece -> piece.reestimate(pooled, floors))
                            .toList()));
        }
        return new WordModels(words, silence.reestimate(pooled, floors));
    }

    /** Returns the number of frames given to the word.  */
    private static int segment(
            Features block,
            int utterance,
            float[] loudness,
            List<MixtureStatistics> pieces,
            MixtureStatistics silence) {
        Batch frames = block.frames();
        int first = block.utterances().start(utterance);
        int end = first + block.utterances().length(utterance);
        double[] levels = new double[end - first];
        for (int t = first; t < end; t++) {
            for (int c = 0; c < loudness.length; c++) {
                levels[t - first] += loudness[c] * frames.get(t, c);
            }
        }
        DoubleSummaryStatistics range = DoubleStream.of(levels).summaryStatistics();
        double quiet = range.getMax() - QUIET * (range.getMax() - range.getMin());
        int states = pieces.size();
        int from = first;
        int to = end;
        while (to - from > states && levels[from - first] < quiet) {
            from++;
        }
        while (to - from > states && levels[to - 1 - first] < quiet) {
            to--;
        }
        silence.addRows(frames, first, from);
        silence.addRows(frames, to, end);
        long length = (long) to - from;
        for (int j = 0; j < states; j++) {
            pieces.get(j).addRows(frames, from + (int) (length * j / states), from + (int) (length * (j + 1) / states));
        }
        return to - from;
    }
}
