package org.cepstra.features.frontends;

import java.util.Arrays;
import java.util.stream.IntStream;

/** What follows any filter bank: smoothing, the logarithm over a floor, thresholding, and perhaps the DCT. */
final class AfterBank {
    private AfterBank() {}

    /**
     * Adds those stages, and then the {@link Dynamics}.
     *
     * @param decibelsPerDecade 10 if the bank gives powers, and 20 if amplitudes
     * @param cepstra the default number; 0 to keep the bands
     */
    static void add(Design design, int decibelsPerDecade, double floorDecibels, int cepstra) {
        Settings settings = design.settings;
        int bands = design.width();
        smooth(design);
        boolean relative = FrameSettings.isRelative(design);
        // A floor under all bands also keeps digital silence near real silence.
        float floor =
                (float) Math.pow(10, -settings.number("floor_decibels", floorDecibels, 1, 300) / decibelsPerDecade);
        if (relative) {
            design.relativeToPeak(backend -> backend.peakNormalization(bands, floor));
        }
        design.log(floor);
        double threshold = settings.number("threshold_decibels", 0, 0, 300);
        if (threshold > 0) {
            threshold(design, bands, threshold / decibelsPerDecade * Math.log(10));
        }
        int count = settings.integer("cepstra", Math.min(cepstra, bands), 0, bands);
        if (count > 0) {
            design.map(Matrices.dct(count, bands, settings.integer("lifter", 0, 0, 1000), 1));
            design.loudness = new float[] {1};
            if (relative) {
                design.relativeEnergy();
            }
        } else if (settings.flag("subtract_frame_mean", false)) {
            FrameSettings.removeMean(design);
        } else {
            design.loudness = Matrices.of(1, bands, (_, _) -> 1)[0];
        }
        Dynamics.add(design, 2, 3);
    }

    /** Triangular weights over that many neighbours on either side, fewer at the edges. */
    private static void smooth(Design design) {
        int bands = design.width();
        int frames = design.settings.integer("smooth_time", 0, 0, 100);
        if (frames > 0) {
            design.utterances(frames, (values, from, to, columns) -> smoothInTime(values, from, to, columns, frames));
        }
        int reach = design.settings.integer("smooth_frequency", 0, 0, 100);
        if (reach > 0) {
            Matrices.Entry weight = (b, other) -> Math.max(0, reach + 1 - Math.abs(b - other));
            double[] sums = IntStream.range(0, bands)
                    .mapToDouble(b -> IntStream.range(0, bands)
                            .mapToDouble(other -> weight.at(b, other))
                            .sum())
                    .toArray();
            design.map(Matrices.of(bands, bands, (b, other) -> weight.at(b, other) / sums[b]));
        }
    }

    static void smoothInTime(float[] values, int from, int to, int columns, int reach) {
        float[] before = Arrays.copyOfRange(values, from, to);
        for (int i = 0; i < before.length; i++) {
            double sum = 0;
            double weights = 0;
            for (int k = -reach; k <= reach; k++) {
                int j = i + k * columns;
                if (j >= 0 && j < before.length) {
                    sum += (reach + 1.0 - Math.abs(k)) * before[j];
                    weights += reach + 1 - Math.abs(k);
                }
            }
            values[from + i] = (float) (sum / weights);
        }
    }

    /** Raises the first columns to no further than {@code depth} below the greatest value among them. */
    static void threshold(Design design, int first, double depth) {
        int width = design.width();
        design.relativeToPeak(_ -> new UtteranceStage(width, (values, from, to, columns) -> {
            float peak = Float.NEGATIVE_INFINITY;
            for (int row = from; row < to; row += columns) {
                for (int i = row; i < row + first; i++) {
                    peak = Math.max(peak, values[i]);
                }
            }
            for (int row = from; row < to; row += columns) {
                for (int i = row; i < row + first; i++) {
                    values[i] = Math.max(values[i], (float) (peak - depth));
                }
            }
        }));
    }
}
