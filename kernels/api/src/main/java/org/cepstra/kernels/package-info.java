/** Kernel contracts. Start at {@link org.cepstra.kernels.Backends} and {@link org.cepstra.kernels.Backend}. */
@NullMarked
package org.cepstra.kernels;

import org.jspecify.annotations.NullMarked;
