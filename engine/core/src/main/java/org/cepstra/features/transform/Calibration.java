package org.cepstra.features.transform;

import java.io.Serializable;
import java.util.stream.Stream;
import org.cepstra.features.FrontEnd;
import org.cepstra.kernels.contracts.Contracts;
import org.jspecify.annotations.Nullable;

/**
 * The part of a front end that is learnt from the training corpus, and stored in the model. It has the moments of a
 * typical speaker if features are normalised by speaker, and it may have principal components. Immutable.
 */
public final class Calibration implements Serializable {
    private static final long serialVersionUID = 1L;

    /** The calibration of a front end that learns nothing. */
    public static final Calibration NONE = new Calibration(new float[0][], new float[0][]);

    private final float[][] typical;
    private final float[][] projection;

    /**
     * Restores a calibration from the results of {@link #typical} and {@link #projection}.
     *
     * @throws IllegalArgumentException if either holds a value that is not finite
     */
    public Calibration(float[][] typical, float[][] projection) {
        this.typical = copy(typical);
        this.projection = copy(projection);
    }

    private static float[][] copy(float[][] matrix) {
        if (matrix.length > 0) {
            Contracts.matrix("a calibration", matrix);
        }
        return Stream.of(matrix).map(float[]::clone).toArray(float[][]::new);
    }

    /**
     * Learns what the front end's settings ask for. The speakers' moments take one pass over the corpus, and principal
     * components take another.
     */
    public static Calibration learn(FrontEnd frontEnd, FrameSums.Source corpus) {
        int dimension = frontEnd.dimension();
        float[][] typical = new float[frontEnd.normalizesBySpeaker() ? 2 : 0][dimension];
        SpeakerMoments speakers = SpeakerMoments.NONE;
        if (typical.length > 0) {
            speakers = corpus.sum(() -> new SpeakerMoments(dimension));
            for (int d = 0; d < dimension && speakers.all.count > 0; d++) {
                typical[0][d] = (float) speakers.all.mean(d);
                typical[1][d] = (float) speakers.all.variance(d);
            }
        }
        Calibration normalizing = new Calibration(typical, new float[0][]);
        int count = (int) frontEnd.number("pca");
        SpeakerTransforms known = new SpeakerTransforms(normalizing, speakers);
        return count == 0
                ? normalizing
                : new Calibration(
                        typical,
                        corpus.sum(() -> new PrincipalComponents(dimension, known))
                                .projection(count));
    }

    /** Returns the transforms of a corpus's speakers. It passes over the corpus only if it normalises by speaker. */
    public SpeakerTransforms speakers(FrameSums.Source corpus) {
        int dimension = normalizes() ? typical[0].length : 0;
        return dimension == 0
                ? unknownSpeakers()
                : new SpeakerTransforms(this, corpus.sum(() -> new SpeakerMoments(dimension)));
    }

    /** Returns the transforms for when nothing is known about any speaker. */
    public SpeakerTransforms unknownSpeakers() {
        return new SpeakerTransforms(this, SpeakerMoments.NONE);
    }

    /** Normalises by a speaker's moments, unless those are null, and then projects on any principal components. */
    FeatureTransform transform(@Nullable Moments speaker) {
        FeatureTransform first =
                speaker == null ? FeatureTransform.IDENTITY : new MeanVarianceNormalization(speaker, typical);
        return projection.length == 0 ? first : matrix -> new AffineTransform(projection).apply(first.apply(matrix));
    }

    boolean normalizes() {
        return typical.length > 0;
    }

    Moments noMoments() {
        return new Moments(typical[0].length);
    }

    public boolean changesNothing() {
        return typical.length == 0 && projection.length == 0;
    }

    /** Returns the number of values in a frame of that front end, once it has been transformed. */
    public int dimension(FrontEnd frontEnd) {
        return projection.length > 0 ? projection.length : frontEnd.dimension();
    }

    /** Returns the corpus's moments as [mean, variance][dimension]. It is empty unless speakers are normalised. */
    public float[][] typical() {
        return copy(typical);
    }

    /** Returns the principal components as the rows of an {@link AffineTransform}. It is empty if there are none. */
    public float[][] projection() {
        return copy(projection);
    }
}
