package org.cepstra.features.transform;

import java.io.Serializable;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.cepstra.hmm.Statistics;
import org.jspecify.annotations.Nullable;

/**
 * Sums that are taken over the feature vectors of a corpus's utterances.
 *
 * @param <S> the implementing type
 */
public interface FrameSums<S extends FrameSums<S>> extends Statistics<S> {
    /** Adds a row-major matrix [frame][dimension]. */
    void add(@Nullable String speaker, float[] matrix);

    /** Makes empty sums. It is serializable, because each machine that holds a part of the corpus needs its own. */
    interface Start<S extends FrameSums<S>> extends Serializable {
        S get();
    }

    /** The features of a corpus. Each call of {@link #sum} is one pass over them. */
    interface Source {
        <S extends FrameSums<S>> S sum(Start<S> start);

        /** Wraps a function that hands each utterance's speaker and matrix to its argument. */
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
