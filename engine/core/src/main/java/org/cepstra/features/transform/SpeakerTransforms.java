package org.cepstra.features.transform;

import java.io.Serializable;
import java.util.List;
import org.cepstra.kernels.Batch;
import org.jspecify.annotations.Nullable;

/** The {@link FeatureTransform} of each speaker of a corpus. It is serializable, so that it can go to the data. */
public record SpeakerTransforms(Calibration calibration, SpeakerMoments speakers) implements Serializable {
    /** Returns a speaker's transform. That of an unknown speaker normalises each utterance by its own moments. */
    public FeatureTransform of(@Nullable String speaker) {
        if (!calibration.normalizes() || speakers.of(speaker) != null) {
            return of(speaker, List.of());
        }
        return matrix ->
                calibration.transform(calibration.noMoments().add(matrix)).apply(matrix);
    }

    /** Returns the transform of an utterance that comes in pieces. It reads them only if the speaker is unknown. */
    public FeatureTransform of(@Nullable String speaker, Iterable<Batch> pieces) {
        Moments moments = speakers.of(speaker);
        if (moments == null && calibration.normalizes()) {
            moments = calibration.noMoments();
            for (Batch piece : pieces) {
                moments.add(piece.data());
            }
        }
        return calibration.transform(moments);
    }
}
