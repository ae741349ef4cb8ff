package org.cepstra.features.transform;

/**
 * A map from an utterance's feature vectors to those that a model sees. Mean and variance normalisation and principal
 * components are such maps. An implementation is immutable.
 */
@FunctionalInterface
public interface FeatureTransform {
    /** Leaves the features as they are. The pipeline recognises this instance, and then copies nothing. */
    FeatureTransform IDENTITY = matrix -> matrix;

    /** Maps a row-major matrix [frame][dimension] to one with as many frames. It does not change its argument. */
    float[] apply(float[] matrix);
}
