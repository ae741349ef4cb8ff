/** Speech-like sound from the source-filter model, for trying the engine without a corpus. */
@NullMarked
package org.cepstra.audio.synthesis;

import org.jspecify.annotations.NullMarked;
