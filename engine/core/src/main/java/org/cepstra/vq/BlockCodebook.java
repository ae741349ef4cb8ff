package org.cepstra.vq;

import java.util.List;
import java.util.stream.IntStream;
import org.cepstra.kernels.Backend;
import org.cepstra.kernels.Batch;
import org.cepstra.kernels.contracts.Contracts;

/**
 * Block quantisation: K consecutive frames are joined and coded as one vector. Neighbouring frames are alike, so this
 * needs fewer bits than coding each alone. The last frame of an utterance is repeated to fill its last block.
 *
 * <p>Source: Rabiner and Juang, Fundamentals of Speech Recognition, 1993, chapter 3.
 */
public final class BlockCodebook implements Quantizer {
    private final int length;
    private final Quantizer blocks;

    /**
     * Designs the codebook by {@link BinarySplit}, from the overlapping blocks that begin at every frame.
     *
     * @param utterances the training data, each as [frame][value]
     * @param length K, the number of frames in a block
     * @param size the number of codewords
     */
    public BlockCodebook(List<Batch> utterances, int length, int size, Backend backend) {
        this.length = Contracts.positive("the frames in a block", length);
        float[][] all = utterances.stream()
                .flatMap(frames -> IntStream.range(0, frames.rows()).mapToObj(t -> join(frames, t, length)))
                .toArray(float[][]::new);
        Contracts.matrix("the utterances", all);
        blocks = Quantizer.fullSearch(
                BinarySplit.train(Rows.of(all), size, BinarySplit.USUAL_EPSILON, backend), backend);
    }

    /** Joins {@code count} frames into one array, repeating the last frame of the utterance as often as needed. */
    private static float[] join(Batch frames, int first, int count) {
        IntStream rows = IntStream.range(first, first + count).map(t -> Math.min(t, frames.rows() - 1));
        return Rows.select(frames, rows.toArray()).data();
    }

    /** Codes the frames, with one code for each block. */
    @Override
    public Coding quantize(Batch frames) {
        float[] padded = join(frames, 0, Math.ceilDiv(frames.rows(), length) * length);
        Coding coding = blocks.quantize(Batch.of(padded, length * frames.columns()));
        Batch unpadded = Batch.of(coding.frames().data(), frames.rows(), frames.columns());
        return new Coding(coding.codes(), unpadded, coding.bits(), coding.terms());
    }
}
