/** A formant synthesiser, whose speech-like sounds let a user try the engine without a corpus. */
@NullMarked
package org.cepstra.audio.synthesis;

import org.jspecify.annotations.NullMarked;
