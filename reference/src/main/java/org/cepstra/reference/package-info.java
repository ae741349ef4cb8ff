/** One class for each algorithm, under its textbook name. Notation follows Rabiner and Juang. */
@NullMarked
package org.cepstra.reference;

import org.jspecify.annotations.NullMarked;
