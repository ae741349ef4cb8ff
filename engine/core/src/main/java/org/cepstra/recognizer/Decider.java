package org.cepstra.recognizer;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.cepstra.asr.acoustic.PhoneModels;
import org.cepstra.asr.model.Classifier;
import org.cepstra.asr.search.WordLoop;
import org.cepstra.features.pipeline.Features;
import org.cepstra.features.pipeline.Input;
import org.cepstra.kernels.Backend;
import org.cepstra.kernels.Scratch;

/** A model's method, prepared on a backend. Immutable, and safe to share. */
interface Decider {
    /** An answer for each input, in order. */
    List<Recognition> decide(List<Input> inputs, Speakers speakers, Scratch scratch);

    static Decider of(Model model, ModelInput input, Backend backend) {
        if (!(model.data.parameters() instanceof PhoneModels phones)) {
            return new LabelDecider(model, (Classifier) model.data.parameters(), input, backend);
        }
        WordLoop loop = new WordLoop(phones, backend);
        return (inputs, speakers, scratch) -> {
            Features features = input.features(inputs, speakers, scratch);
            List<Recognition> recognitions = new ArrayList<>();
            for (int s = 0; s < inputs.size(); s++) {
                WordLoop.Sentence best = loop.decode(ModelInput.rows(features, s), scratch);
                recognitions.add(new Recognition(
                        List.of(String.join(" ", best.words())),
                        new double[] {best.score() / inputs.get(s).frames()},
                        DoubleUnaryOperator.identity()));
            }
            return recognitions;
        };
    }
}
