/** Scoring the requests of a busy server. Start at {@link org.cepstra.serving.AsyncScorer}. */
@NullMarked
package org.cepstra.serving;

import org.jspecify.annotations.NullMarked;
