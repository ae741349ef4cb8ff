package org.cepstra.asr.data;

import java.io.Serializable;
import java.util.function.BiFunction;
import org.cepstra.kernels.Backend;
import org.cepstra.kernels.Scratch;

/**
 * Something to do to every block. It is serializable, with the model that it holds, so that it can go to the data.
 *
 * @param <R> what a block gives
 */
@FunctionalInterface
public interface Pass<R> extends Serializable {
    /** Prepares the kernels. Threads share the result. */
    BiFunction<Block, Scratch, R> on(Backend backend);
}
