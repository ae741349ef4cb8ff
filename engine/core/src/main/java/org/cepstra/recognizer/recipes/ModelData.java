package org.cepstra.recognizer.recipes;

import java.util.List;
import org.cepstra.asr.acoustic.PhoneModels;
import org.cepstra.asr.model.Parameters;
import org.cepstra.features.FrontEnd;
import org.cepstra.features.transform.Calibration;
import org.cepstra.recognizer.Target;

/** Everything that a model file holds, apart from the name of its method. */
public record ModelData(
        List<String> labels, Target target, FrontEnd frontEnd, Calibration calibration, Parameters parameters) {
    /** Copies the list. */
    public ModelData {
        labels = List.copyOf(labels);
    }

    /** Returns this model with other phone models. Their vocabulary becomes its labels. */
    ModelData with(PhoneModels models) {
        return new ModelData(models.language().words(), target, frontEnd, calibration, models);
    }
}
