package org.cepstra.vq;

import java.util.List;
import java.util.stream.IntStream;
import org.cepstra.kernels.Backend;
import org.cepstra.kernels.Batch;
import org.cepstra.kernels.CodewordSearch;

/**
 * A product code: several codebooks side by side, each for its own columns of a frame, such as the cepstra and their
 * deltas. Two codebooks of M codewords give M^2 combinations for the cost of searching 2M short codewords.
 *
 * <p>Source: Rabiner and Juang, Fundamentals of Speech Recognition, 1993, chapter 3.
 */
public final class ProductCodebook implements Quantizer {
    private final List<float[][]> codebooks;
    private final List<CodewordSearch> searches;

    /** Joins the codebooks. The first codes the first columns of a frame, the second the next columns, and so on. */
    public ProductCodebook(List<Codebook> parts, Backend backend) {
        codebooks = parts.stream().map(Codebook::codewords).toList();
        searches = codebooks.stream().map(backend::nearestCodeword).toList();
    }

    /**
     * Divides the columns of the vectors into {@code streams} equal groups, and designs a codebook of {@code size}
     * codewords for each group by {@link BinarySplit}.
     */
    public static List<Codebook> design(Batch vectors, int streams, int size, Backend backend) {
        if (streams < 1 || vectors.columns() % streams != 0) {
            throw new IllegalArgumentException(
                    vectors.columns() + " values a frame cannot be shared among " + streams + " codebooks");
        }
        int width = vectors.columns() / streams;
        return IntStream.range(0, streams)
                .mapToObj(s -> BinarySplit.train(
                        Rows.columns(vectors, s * width, (s + 1) * width), size, BinarySplit.USUAL_EPSILON, backend))
                .toList();
    }

    /** Codes the frames. The codes are row-major [frame][codebook]. */
    @Override
    public Coding quantize(Batch frames) {
        int columns = searches.stream().mapToInt(CodewordSearch::dimension).sum();
        if (frames.columns() != columns) {
            throw new IllegalArgumentException("a frame needs " + columns + " values, not " + frames.columns());
        }
        int[] codes = new int[frames.rows() * searches.size()];
        Batch result = Batch.allocate(frames.rows(), frames.columns(), 1);
        double bits = 0;
        long terms = 0;
        int column = 0;
        for (int s = 0; s < searches.size(); s++) {
            float[][] codebook = codebooks.get(s);
            int width = codebook[0].length;
            int[] indices = searches.get(s)
                    .search(Rows.columns(frames, column, column + width).data());
            for (int t = 0; t < indices.length; t++) {
                codes[t * searches.size() + s] = indices[t];
                System.arraycopy(codebook[indices[t]], 0, result.data(), result.offset(t) + column, width);
            }
            bits += frames.rows() * Codebook.bits(codebook.length);
            terms += (long) frames.rows() * codebook.length * width;
            column += width;
        }
        return new Coding(codes, result, bits, terms);
    }
}
