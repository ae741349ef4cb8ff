package org.cepstra.asr.data;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.cepstra.features.pipeline.Features;
import org.cepstra.kernels.Batch;
import org.cepstra.kernels.Sequences;
import org.jspecify.annotations.Nullable;

/**
 * The features of a few utterances, one after another. It shares its arrays, which must stay unchanged.
 */
public final class Block implements Serializable {
    private static final long serialVersionUID = 1L;

    private final Tag[] tags;
    private final int[] lengths;
    private final float[] values;
    private final int dimension;

    /**
     * What is known of an utterance.
     *
     * @param padded whether it is a second copy of one, inside noise
     */
    public record Tag(String label, @Nullable String speaker, boolean padded) implements Serializable {}

    private Block(Tag[] tags, int[] lengths, float[] values, int dimension) {
        this.tags = tags;
        this.lengths = lengths;
        this.values = values;
        this.dimension = dimension;
    }

    /** From row-major matrices [frame][dimension]. */
    public static Block of(List<Tag> tags, List<float[]> matrices, int dimension) {
        return new Block(
                tags.toArray(Tag[]::new),
                matrices.stream().mapToInt(matrix -> matrix.length / dimension).toArray(),
                Features.join(matrices, dimension).frames().data(),
                dimension);
    }

    public List<Tag> tags() {
        return Arrays.asList(tags);
    }

    /** That of its first utterance, and of all in a block of one label. */
    public String label() {
        return tags[0].label;
    }

    public Features features() {
        return new Features(Batch.of(values, dimension), Sequences.ofLengths(lengths));
    }

    float[] values() {
        return values;
    }

    /** The same utterances with other values. */
    public Block with(float[] others, int otherDimension) {
        return new Block(tags, lengths, others, otherDimension);
    }

    int dimension() {
        return dimension;
    }
}
