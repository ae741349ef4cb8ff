/** Mono signals: reading, writing and resampling. */
@NullMarked
package org.cepstra.audio;

import org.jspecify.annotations.NullMarked;
