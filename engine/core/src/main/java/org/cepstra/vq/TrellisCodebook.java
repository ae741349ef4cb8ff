package org.cepstra.vq;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.cepstra.kernels.Backend;
import org.cepstra.kernels.Batch;

/**
 * A codebook in which each codeword allows only a few successors, so that every frame after the first has a short code
 * and a short search.
 */
public final class TrellisCodebook implements Quantizer {
    private final float[][] codewords;
    private final int[][] successors;

    /**
     * Each codeword allows the codewords that most often follow it in these utterances, and then the nearest others.
     */
    public TrellisCodebook(Codebook codebook, List<Batch> utterances, int count, Backend backend) {
        codewords = codebook.codewords();
        if (count < 1 || count > codewords.length) {
            throw new IllegalArgumentException("a codeword can have from 1 to " + codewords.length + " successors");
        }
        int[][] follows = new int[codewords.length][codewords.length];
        Quantizer full = Quantizer.fullSearch(codebook, backend);
        for (Batch frames : utterances) {
            int[] codes = full.quantize(frames).codes();
            for (int t = 1; t < codes.length; t++) {
                follows[codes[t - 1]][codes[t]]++;
            }
        }
        successors = new int[codewords.length][];
        Arrays.setAll(
                successors,
                k -> IntStream.range(0, codewords.length)
                        .boxed()
                        .sorted(Comparator.comparingInt((Integer next) -> -follows[k][next])
                                .thenComparingDouble(next -> Rows.squaredDistance(codewords[k], codewords[next])))
                        .limit(count)
                        .mapToInt(Integer::intValue)
                        .toArray());
    }

    /** The codewords that may follow one. */
    public int[] successors(int codeword) {
        return successors[codeword].clone();
    }

    /** Each frame takes the nearest codeword that is allowed, with no look ahead. */
    @Override
    public Coding quantize(Batch frames) {
        int[] codes = new int[frames.rows()];
        int[] allowed = IntStream.range(0, codewords.length).toArray();
        double bits = 0;
        long terms = 0;
        for (int t = 0; t < codes.length; t++) {
            float[] x = frames.row(t);
            int[] choices = allowed;
            codes[t] = choices[Rows.argmin(choices.length, i -> Rows.squaredDistance(x, codewords[choices[i]]))];
            bits += Codebook.bits(choices.length);
            terms += (long) choices.length * x.length;
            allowed = successors[codes[t]];
        }
        return new Coding(codes, Rows.select(Rows.of(codewords), codes), bits, terms);
    }
}
