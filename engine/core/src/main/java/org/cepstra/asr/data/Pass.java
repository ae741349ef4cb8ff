package org.cepstra.asr.data;

import java.io.Serializable;
import java.util.function.BiFunction;
import org.cepstra.kernels.Backend;
import org.cepstra.kernels.Scratch;

/**
 * A function that is applied to every block of the training data. It is serializable, together with the model that it
 * holds, so that it can be sent to where the data lies.
 *
 * @param <R> what a block gives
 */
@FunctionalInterface
public interface Pass<R> extends Serializable {
    /** Prepares the function's kernels on a backend. Several threads will share the result. */
    BiFunction<Block, Scratch, R> on(Backend backend);
}
