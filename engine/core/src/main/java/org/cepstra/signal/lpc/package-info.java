/**
 * The algorithms of linear prediction, on plain arrays.
 *
 * <p>A predictor of order p estimates a sample as {@code sum_j a_j x(n - j)}, for j from 1 to p. Its inverse filter is
 * {@code A(z) = 1 - sum_j a_j z^-j}. The arrays a, of predictor coefficients, and k, of reflection coefficients, have p
 * + 1 elements, and index 0 is unused.
 */
@NullMarked
package org.cepstra.signal.lpc;

import org.jspecify.annotations.NullMarked;
