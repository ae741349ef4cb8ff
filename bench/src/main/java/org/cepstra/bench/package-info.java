/** Runs each workload on every backend and peer, checks that they agree, and times them. */
@NullMarked
package org.cepstra.bench;

import org.jspecify.annotations.NullMarked;
