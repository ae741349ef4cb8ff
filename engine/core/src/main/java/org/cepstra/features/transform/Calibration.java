package org.cepstra.features.transform;

import java.io.Serializable;
import java.util.stream.Stream;
import org.cepstra.features.FrontEnd;
import org.cepstra.kernels.contracts.Contracts;
import org.jspecify.annotations.Nullable;

/** What a front end learns from a corpus: how a typical speaker's features lie, and principal components. Immutable. */
public final class Calibration implements Serializable {
    private static final long serialVersionUID = 1L;

    /** Changes nothing. */
    public static final Calibration NONE = new Calibration(new float[0][], new float[0][]);

    /**
     * The typical speaker counts as this many frames, so that a speaker with one short word is not normalised by it
     * alone.
     */
    private static final double PRIOR_FRAMES = 200;

    private static final double LEAST_VARIANCE = 1e-10;

    private final float[][] typical;
    private final float[][] projection;

    /**
     * From what {@link #typical} and {@link #projection} gave.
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
     * Learns what the front end's settings ask for, from at least one frame. It makes no pass that it does not need.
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
        SpeakerMoments known = speakers;
        return count == 0
                ? normalizing
                : new Calibration(
                        typical,
                        corpus.sum(() -> new PrincipalComponents(dimension, normalizing, known))
                                .projection(count));
    }

    /** Each named speaker's moments, for {@link #apply}. It makes no pass if they are not needed. */
    public SpeakerMoments speakers(FrameSums.Source corpus) {
        int dimension = typical.length == 0 ? 0 : typical[0].length;
        return dimension == 0 ? SpeakerMoments.NONE : corpus.sum(() -> new SpeakerMoments(dimension));
    }

    /** The calibrated copy of an utterance's matrix. With no speaker's moments it uses the utterance's own. */
    public float[] apply(float[] matrix, @Nullable Moments speaker) {
        float[] normalized = typical.length == 0
                ? matrix
                : normalize(matrix, speaker != null ? speaker : new Moments(typical[0].length).add(matrix));
        if (projection.length == 0) {
            return normalized;
        }
        int dimension = projection[0].length - 1;
        float[] projected = new float[matrix.length / dimension * projection.length];
        for (int i = 0; i < projected.length; i++) {
            float[] axis = projection[i % projection.length];
            double sum = axis[dimension];
            for (int d = 0; d < dimension; d++) {
                sum += (double) axis[d] * normalized[i / projection.length * dimension + d];
            }
            projected[i] = (float) sum;
        }
        return projected;
    }

    private float[] normalize(float[] matrix, Moments speaker) {
        int dimension = typical[0].length;
        float[] result = new float[matrix.length];
        double count = speaker.count + PRIOR_FRAMES;
        for (int d = 0; d < dimension; d++) {
            double prior = typical[0][d];
            double mean = (speaker.sums[d] + PRIOR_FRAMES * prior) / count;
            double square = (speaker.squares[d] + PRIOR_FRAMES * (typical[1][d] + prior * prior)) / count;
            double scale = 1 / Math.sqrt(Math.max(LEAST_VARIANCE, square - mean * mean));
            for (int i = d; i < matrix.length; i += dimension) {
                result[i] = (float) ((matrix[i] - mean) * scale);
            }
        }
        return result;
    }

    public boolean changesNothing() {
        return typical.length == 0 && projection.length == 0;
    }

    /** The values in a calibrated frame of that front end. */
    public int dimension(FrontEnd frontEnd) {
        return projection.length > 0 ? projection.length : frontEnd.dimension();
    }

    /** [mean, variance][dimension] of the corpus; empty unless speakers are normalised. */
    public float[][] typical() {
        return copy(typical);
    }

    /** [component][dimension, then a constant to add]; empty if there are no principal components. */
    public float[][] projection() {
        return copy(projection);
    }
}
