package org.cepstra.vq;

import java.util.List;
import java.util.stream.IntStream;
import org.cepstra.kernels.Backend;
import org.cepstra.kernels.Batch;
import org.cepstra.kernels.contracts.Contracts;

/**
 * Codes K frames as one vector, which gains from their likeness. An utterance's last frame is repeated to fill its last
 * block.
 */
public final class BlockCodebook implements Quantizer {
    private final int length;
    private final Quantizer blocks;

    /** Designs it from the blocks that start at every frame of the utterances. */
    public BlockCodebook(List<Batch> utterances, int length, int size, Backend backend) {
        this.length = Contracts.positive("the frames in a block", length);
        float[][] all = utterances.stream()
                .flatMap(frames -> IntStream.range(0, frames.rows()).mapToObj(t -> block(frames, t)))
                .toArray(float[][]::new);
        Contracts.matrix("the utterances", all);
        blocks = Quantizer.fullSearch(
                BinarySplit.train(Rows.of(all), size, BinarySplit.USUAL_EPSILON, backend), backend);
    }

    private float[] block(Batch frames, int first) {
        return Rows.select(
                        frames,
                        IntStream.range(first, first + length)
                                .map(t -> Math.min(t, frames.rows() - 1))
                                .toArray())
                .data();
    }

    @Override
    public Coding quantize(Batch frames) {
        Batch joined = Batch.allocate(Math.ceilDiv(frames.rows(), length), length * frames.columns(), 1);
        for (int b = 0; b < joined.rows(); b++) {
            System.arraycopy(block(frames, b * length), 0, joined.data(), joined.offset(b), joined.columns());
        }
        Coding coding = blocks.quantize(joined);
        return new Coding(
                coding.codes(),
                Batch.of(coding.frames().data(), frames.rows(), frames.columns()),
                coding.bits(),
                coding.terms());
    }
}
