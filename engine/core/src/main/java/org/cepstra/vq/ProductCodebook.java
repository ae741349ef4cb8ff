package org.cepstra.vq;

import java.util.List;
import java.util.stream.IntStream;
import org.cepstra.kernels.Backend;
import org.cepstra.kernels.Batch;
import org.cepstra.kernels.CodewordSearch;

/** Several codebooks side by side, each for some columns, such as the cepstra and their deltas. */
public final class ProductCodebook implements Quantizer {
    private final List<float[][]> codebooks;
    private final List<CodewordSearch> searches;

    /** The codebooks take the columns in their order. */
    public ProductCodebook(List<Codebook> parts, Backend backend) {
        codebooks = parts.stream().map(Codebook::codewords).toList();
        searches = codebooks.stream().map(backend::nearestCodeword).toList();
    }

    /** Cuts the columns into equal streams, and designs a codebook of that size for each. */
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

    /** Its codes are [frame][codebook]. */
    @Override
    public Coding quantize(Batch frames) {
        if (frames.columns()
                != searches.stream().mapToInt(CodewordSearch::dimension).sum()) {
            throw new IllegalArgumentException("these codebooks are not for " + frames.columns() + " values a frame");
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
