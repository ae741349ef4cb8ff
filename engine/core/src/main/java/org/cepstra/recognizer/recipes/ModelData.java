package org.cepstra.recognizer.recipes;

import java.util.List;
import org.cepstra.asr.model.Parameters;
import org.cepstra.features.FrontEnd;
import org.cepstra.features.transform.Calibration;
import org.cepstra.recognizer.Target;

/** All that a model file holds. */
public record ModelData(
        List<String> labels, Target target, FrontEnd frontEnd, Calibration calibration, Parameters parameters) {
    /** Copies the list. */
    public ModelData {
        labels = List.copyOf(labels);
    }
}
