/**
 * Kernels with one independent problem in each lane. Methods pass arrays and offsets, never vectors: a vector that
 * crosses a call which is not inlined is boxed. No lane's arithmetic depends on another's, and no sum runs across
 * lanes, so results repeat bit for bit.
 */
@NullMarked
package org.cepstra.simd;

import org.jspecify.annotations.NullMarked;
