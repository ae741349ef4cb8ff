/** Sums, covariances and weighted random draws, which the training algorithms share. */
@NullMarked
package org.cepstra.hmm.stats;

import org.jspecify.annotations.NullMarked;
