package org.cepstra.vq;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.cepstra.kernels.Backend;
import org.cepstra.kernels.Batch;

/**
 * A trellis code, or finite-state quantiser: each codeword allows only a few codewords to follow it. Every frame after
 * the first therefore has a short code and a short search.
 *
 * <p>Source: Rabiner and Juang, Fundamentals of Speech Recognition, 1993, chapter 3.
 */
public final class TrellisCodebook implements Quantizer {
    private final float[][] codewords;
    private final int[][] successors;

    /**
     * Chooses each codeword's successors: those that follow it most often in the utterances. Ties go to the nearer
     * codeword.
     *
     * @param utterances the training data, each as [frame][value]
     * @param count the number of successors of each codeword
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
        successors = IntStream.range(0, codewords.length)
                .mapToObj(k -> likeliest(codewords[k], follows[k], count))
                .toArray(int[][]::new);
    }

    private int[] likeliest(float[] codeword, int[] timesFollowed, int count) {
        Comparator<Integer> order = Comparator.comparingInt((Integer next) -> -timesFollowed[next])
                .thenComparingDouble(next -> Rows.squaredDistance(codeword, codewords[next]));
        return IntStream.range(0, codewords.length)
                .boxed()
                .sorted(order)
                .limit(count)
                .mapToInt(Integer::intValue)
                .toArray();
    }

    /** Returns the indices of the codewords that may follow the given one. */
    public int[] successors(int codeword) {
        return successors[codeword].clone();
    }

    /** Codes the frames greedily: each takes the nearest codeword that is allowed, with no regard to later frames. */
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
