/** Baum-Welch re-estimation, for any kind of emission. */
@NullMarked
package org.cepstra.hmm;

import org.jspecify.annotations.NullMarked;
