package org.cepstra.vq;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cepstra.dtw.Alignment;
import org.cepstra.features.pipeline.Features;
import org.cepstra.kernels.Backend;
import org.cepstra.kernels.Batch;
import org.cepstra.kernels.TemplateMatcher;
import org.cepstra.kernels.Templates;
import org.cepstra.kernels.Warping;

/**
 * Matrix quantisation: a codeword is a whole segment, and is compared with another by dynamic time warping. A cell's
 * centroid gives each of its frames the mean of the frames that are warped to it.
 */
public final class MatrixCodebook implements Quantizer {
    private static final int ITERATIONS = 8;

    private final List<Batch> codewords;
    private final TemplateMatcher matcher;

    /** Designs it by k-means, from segments drawn at random. */
    public MatrixCodebook(List<Batch> segments, int size, long seed, Backend backend) {
        if (size < 1 || size > segments.size()) {
            throw new IllegalArgumentException(
                    "cannot design " + size + " codewords from " + segments.size() + " segments");
        }
        List<Batch> shuffled = new ArrayList<>(segments);
        Collections.shuffle(shuffled, new Random(seed));
        List<Batch> current = shuffled.subList(0, size);
        for (int iteration = 0; iteration < ITERATIONS; iteration++) {
            current = centroids(segments, current, matcher(current, backend));
        }
        codewords = current;
        matcher = matcher(codewords, backend);
    }

    private static TemplateMatcher matcher(List<Batch> codewords, Backend backend) {
        Features joined = Features.join(
                codewords.stream().map(MatrixCodebook::values).toList(),
                codewords.getFirst().columns());
        return backend.matcher(Templates.ofVectors(joined.frames(), joined.utterances()), Warping.UNLIMITED);
    }

    private static float[] values(Batch segment) {
        return Rows.columns(segment, 0, segment.columns()).data();
    }

    private static int nearest(Batch segment, TemplateMatcher matcher) {
        double[] costs = matcher.costs(values(segment));
        return Rows.argmin(costs.length, k -> costs[k]);
    }

    private static List<Batch> centroids(List<Batch> segments, List<Batch> codewords, TemplateMatcher matcher) {
        Map<Integer, List<Batch>> cells =
                segments.stream().collect(Collectors.groupingBy(segment -> nearest(segment, matcher)));
        return IntStream.range(0, codewords.size())
                .mapToObj(k -> warpedMean(cells.getOrDefault(k, List.of(codewords.get(k))), codewords.get(k)))
                .toList();
    }

    /** The mean of some segments on the time axis of another. */
    private static Batch warpedMean(List<Batch> segments, Batch axis) {
        List<float[]> rows = new ArrayList<>();
        IntStream.Builder cells = IntStream.builder();
        for (Batch segment : segments) {
            for (Alignment.Cell cell :
                    Alignment.of(segment, axis, Warping.UNLIMITED).path()) {
                rows.add(segment.row(cell.query()));
                cells.add(cell.template());
            }
        }
        return Rows.of(
                Rows.means(Rows.of(rows.toArray(float[][]::new)), cells.build().toArray(), axis.rows()));
    }

    /**
     * The frames are one segment, and get one code. The result is its codeword warped to them; the bits do not count
     * the warping.
     */
    @Override
    public Coding quantize(Batch frames) {
        int k = nearest(frames, matcher);
        return new Coding(
                new int[] {k},
                warpedMean(List.of(codewords.get(k)), frames),
                Codebook.bits(codewords.size()),
                (long) frames.rows()
                        * frames.columns()
                        * codewords.stream().mapToInt(Batch::rows).sum());
    }
}
