package org.cepstra.asr.isolated;

import java.util.stream.DoubleStream;
import org.cepstra.asr.data.TrainingSet;
import org.cepstra.hmm.stats.Scatter;
import org.cepstra.vq.Whitening;

/**
 * The distances that a recogniser can use. Each is the Euclidean distance after a linear map, which the model stores.
 * For {@code WEIGHTED} the map divides each value by its standard deviation. For {@code MAHALANOBIS} it also
 * decorrelates the values.
 */
public enum Metric {
    L2,
    WEIGHTED,
    MAHALANOBIS;

    static final String TENSOR = "distance.map";

    float[][] map(TrainingSet set) {
        int dimension = set.dimension();
        if (this == L2) {
            return Whitening.diagonal(
                    DoubleStream.generate(() -> 1).limit(dimension).toArray());
        }
        Scatter.Pieces pieces = summary ->
                set.data().sum(_ -> (block, _) -> summary.of(block.features().frames()));
        Scatter.Part part = this == MAHALANOBIS ? Scatter.Part.LOWER_TRIANGLE : Scatter.Part.DIAGONAL;
        return Scatter.whitening(Scatter.covariance(pieces, dimension, part));
    }
}
