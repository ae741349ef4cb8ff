/** Scores a server's concurrent requests in batches. Start at {@link org.cepstra.serving.AsyncScorer}. */
@NullMarked
package org.cepstra.serving;

import org.jspecify.annotations.NullMarked;
