package org.cepstra.recognizer;

import java.util.List;
import org.cepstra.asr.acoustic.PhoneModels;
import org.cepstra.asr.model.Classifier;
import org.cepstra.features.pipeline.Analyzer;
import org.cepstra.features.pipeline.Input;
import org.cepstra.kernels.Scratch;

/** The last step of recognition: a model's parameters, prepared on a backend. Threads may share an instance. */
interface Decider {
    /** Returns an answer for each input, in order. */
    List<Recognition> decide(List<Input> inputs, Scratch scratch);

    static Decider of(Model model, Analyzer analyzer) {
        return model.data.parameters() instanceof Classifier classifier
                ? new LabelDecider(model, classifier, analyzer)
                : new SentenceDecider((PhoneModels) model.data.parameters(), analyzer);
    }
}
