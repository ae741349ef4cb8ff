/**
 * Markov chains and hidden Markov models (HMMs). Start at {@link org.cepstra.hmm.Hmm}, which joins a chain of states to
 * discrete, Gaussian-mixture or autoregressive emissions.
 *
 * <p>The notation is that of L. R. Rabiner, "A tutorial on hidden Markov models and selected applications in speech
 * recognition", Proceedings of the IEEE 77(2), 1989:
 *
 * <pre>
 * O = o_1..o_T   a sequence of observations, one for each frame
 * pi_j           the probability of starting in state j
 * a_ij           the probability of moving from state i to state j
 * eta_j          the weight of ending in state j (Rabiner has none, which is a weight of 1)
 * b_j(o)         the probability, or density, with which state j emits o
 * gamma_t(j)     the posterior probability of being in state j at frame t, also called its occupancy
 * </pre>
 *
 * <p>States and frames are numbered from 0 in the code. All logarithms are natural.
 */
@NullMarked
package org.cepstra.hmm;

import org.jspecify.annotations.NullMarked;
