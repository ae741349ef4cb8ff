/** Runs a front end on a backend, for a batch of recordings at a time. */
@NullMarked
package org.cepstra.features.pipeline;

import org.jspecify.annotations.NullMarked;
