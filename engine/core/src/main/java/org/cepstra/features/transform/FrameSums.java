package org.cepstra.features.transform;

import java.io.Serializable;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.cepstra.hmm.Statistics;
import org.jspecify.annotations.Nullable;

/**
 * Sums over the features of utterances.
 *
 * @param <S> the implementing type
 */
public interface FrameSums<S extends FrameSums<S>> extends Statistics<S> {
    /** Adds a row-major matrix [frame][dimension]. */
    void add(@Nullable String speaker, float[] matrix);

    /** Makes sums of nothing yet, wherever a part of the corpus lies. */
    interface Start<S extends FrameSums<S>> extends Serializable {
        S get();
    }

    /** A corpus's features, which may be gone through again. */
    interface Source {
        <S extends FrameSums<S>> S sum(Start<S> start);

        /** From what gives each utterance's speaker and matrix in turn. */
        static Source of(Consumer<BiConsumer<@Nullable String, float[]>> utterances) {
            return new Source() {
                @Override
                public <S extends FrameSums<S>> S sum(Start<S> start) {
                    S sums = start.get();
                    utterances.accept(sums::add);
                    return sums;
                }
            };
        }
    }
}
