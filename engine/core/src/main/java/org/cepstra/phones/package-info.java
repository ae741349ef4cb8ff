/** Models of phones, and their training from transcripts that have no times. */
@NullMarked
package org.cepstra.phones;

import org.jspecify.annotations.NullMarked;
