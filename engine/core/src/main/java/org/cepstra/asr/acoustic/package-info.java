/** Acoustic models of phones: a pool of emitting states, and the rule that picks a phone's states from its context. */
@NullMarked
package org.cepstra.asr.acoustic;

import org.jspecify.annotations.NullMarked;
