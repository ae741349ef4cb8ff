/**
 * The arithmetic of linear prediction on plain arrays, with {@code A(z) = 1 - sum a_k z^-k}. Index 0 of a and k is
 * unused.
 */
@NullMarked
package org.cepstra.kernels.lpc;

import org.jspecify.annotations.NullMarked;
