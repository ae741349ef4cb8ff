package org.cepstra.recognizer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.cepstra.asr.model.Classifier;
import org.cepstra.asr.model.Scorer;
import org.cepstra.features.pipeline.Analyzer;
import org.cepstra.features.pipeline.Features;
import org.cepstra.features.pipeline.Input;
import org.cepstra.kernels.Backend;
import org.cepstra.kernels.Scratch;
import org.jspecify.annotations.Nullable;

/** Scores every label, in batches of the size that suits the backend. */
final class LabelDecider implements Decider {
    private final List<String> labels;
    private final Classifier classifier;
    private final DoubleUnaryOperator evidence;
    private final ModelInput input;
    private final Backend backend;

    /**
     * Whether {@link #usual} takes frames of samples, with no trip to the host in between; if not, it takes features.
     */
    private final boolean fused;

    private final Scorer usual;

    /** For feature files. It is a second copy of the model, so it is prepared when the first of those comes. */
    private volatile @Nullable Scorer plain;

    LabelDecider(Model model, Classifier classifier, ModelInput input, Backend backend) {
        labels = model.labels();
        this.classifier = classifier;
        this.input = input;
        this.backend = backend;
        evidence = classifier::evidence;
        fused = model.data.calibration().changesNothing();
        usual = classifier.prepare(backend, fused ? List.of(input.analyzer.kernel()) : List.of());
        plain = fused ? null : usual;
    }

    @Override
    public List<Recognition> decide(List<Input> inputs, Speakers speakers, Scratch scratch) {
        List<Recognition> recognitions = new ArrayList<>(inputs.size());
        long values = 0;
        boolean samples = fused;
        for (int end = 1; end <= inputs.size(); end++) {
            values += (long) inputs.get(end - 1).frames() * usual.columns();
            samples &= !inputs.get(end - 1).isFeatures();
            if (values >= backend.batchValues() || end == inputs.size()) {
                int first = recognitions.size();
                List<Input> batch = inputs.subList(first, end);
                double[] scores = samples
                        ? scoreSamples(batch, scratch)
                        : scoreFeatures(batch, i -> speakers.at(first + i), scratch);
                for (int from = 0; from < scores.length; from += labels.size()) {
                    recognitions.add(
                            new Recognition(labels, Arrays.copyOfRange(scores, from, from + labels.size()), evidence));
                }
                values = 0;
                samples = fused;
            }
        }
        return recognitions;
    }

    private double[] scoreSamples(List<Input> inputs, Scratch scratch) {
        Analyzer.Frames frames = input.analyzer.frames(inputs, scratch);
        return usual.function().score(frames.rows(), frames.utterances(), scratch);
    }

    private double[] scoreFeatures(List<Input> inputs, Speakers speakers, Scratch scratch) {
        Scorer scorer = plain;
        if (scorer == null) { // threads that race prepare equal ones
            scorer = classifier.prepare(backend, List.of());
            plain = scorer;
        }
        Features features = input.features(inputs, speakers, scratch);
        return scorer.function().score(features.frames(), features.utterances(), scratch);
    }
}
