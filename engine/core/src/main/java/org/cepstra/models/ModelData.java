package org.cepstra.models;

import java.util.List;
import org.cepstra.extraction.Calibration;
import org.cepstra.features.FrontEnd;
import org.cepstra.method.Parameters;
import org.cepstra.recognizer.Target;

/** All that a model file holds. */
public record ModelData(
        List<String> labels, Target target, FrontEnd frontEnd, Calibration calibration, Parameters parameters) {
    /** Copies the list. */
    public ModelData {
        labels = List.copyOf(labels);
    }
}
