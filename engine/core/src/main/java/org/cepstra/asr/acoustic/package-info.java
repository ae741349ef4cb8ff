/** Models of phones, and their training from transcripts that have no times. */
@NullMarked
package org.cepstra.asr.acoustic;

import org.jspecify.annotations.NullMarked;
