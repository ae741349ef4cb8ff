package org.cepstra.asr.isolated;

import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.cepstra.asr.data.TrainingData;
import org.cepstra.hmm.stats.Scatter;
import org.cepstra.vq.Whitening;

/** The distances that a recogniser can use: those that are Euclidean after a linear map, which the model stores. */
public enum Metric {
    L2,
    WEIGHTED,
    MAHALANOBIS;

    static final String TENSOR = "distance.map";

    float[][] map(TrainingData data, int dimension) {
        if (this == L2) {
            return Whitening.diagonal(
                    DoubleStream.generate(() -> 1).limit(dimension).toArray());
        }
        Scatter.Pieces pieces = summary ->
                data.sum(_ -> (block, _) -> summary.of(block.features().frames()));
        return Scatter.whitening(Scatter.covariance(pieces, dimension, this == MAHALANOBIS));
    }

    /** In any letter case. */
    public static Metric named(String name) {
        return Stream.of(values())
                .filter(metric -> metric.name().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        "there is no distance " + name + "; choose l2, weighted or mahalanobis"));
    }
}
