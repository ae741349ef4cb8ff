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
 * Matrix quantisation: a codeword is a whole segment of frames, and segments are compared by dynamic time warping. In a
 * cell's centroid, each frame is the mean of all the frames that are aligned with it.
 *
 * <p>Source: Rabiner and Juang, Fundamentals of Speech Recognition, 1993, chapter 3.
 */
public final class MatrixCodebook implements Quantizer {
    private static final int ITERATIONS = 8;

    private final List<Batch> codewords;
    private final TemplateMatcher matcher;

    /**
     * Designs {@code size} codewords by eight iterations of k-means, starting from segments drawn at random.
     *
     * @param segments the training data, each as [frame][value]; their lengths may differ
     */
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
        List<float[]> matrices = codewords.stream().map(MatrixCodebook::values).toList();
        Features joined = Features.join(matrices, codewords.getFirst().columns());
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

    /**
     * Aligns each segment with the axis, and returns, for each frame of the axis, the mean of the frames aligned with
     * it.
     */
    private static Batch warpedMean(List<Batch> segments, Batch axis) {
        List<float[]> rows = new ArrayList<>();
        IntStream.Builder cells = IntStream.builder();
        for (Batch segment : segments) {
            Alignment alignment = Alignment.of(segment, axis, Warping.UNLIMITED);
            for (Alignment.Cell cell : alignment.path()) {
                rows.add(segment.row(cell.query()));
                cells.add(cell.template());
            }
        }
        return Rows.of(
                Rows.means(Rows.of(rows.toArray(float[][]::new)), cells.build().toArray(), axis.rows()));
    }

    /**
     * Codes all the frames as one segment, with one code. The reconstruction is the codeword, warped to the length of
     * the input. The count of bits does not include that warping.
     */
    @Override
    public Coding quantize(Batch frames) {
        int k = nearest(frames, matcher);
        long codewordFrames = codewords.stream().mapToInt(Batch::rows).sum();
        long terms = codewordFrames * frames.rows() * frames.columns();
        Batch warped = warpedMean(List.of(codewords.get(k)), frames);
        return new Coding(new int[] {k}, warped, Codebook.bits(codewords.size()), terms);
    }
}
