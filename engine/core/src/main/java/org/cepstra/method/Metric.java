package org.cepstra.method;

import java.util.stream.DoubleStream;
import org.cepstra.vq.Whitening;

/** The distances that a recogniser can use: those that are Euclidean after a linear map, which the model stores. */
public enum Metric {
    L2,
    WEIGHTED,
    MAHALANOBIS;

    static final String TENSOR = "distance.map";

    float[][] map(Examples examples) {
        return switch (this) {
            case L2 ->
                Whitening.diagonal(DoubleStream.generate(() -> 1)
                        .limit(examples.dimension())
                        .toArray());
            case WEIGHTED -> Whitening.perDimension(examples.allFrames());
            case MAHALANOBIS -> Whitening.full(examples.allFrames());
        };
    }
}
