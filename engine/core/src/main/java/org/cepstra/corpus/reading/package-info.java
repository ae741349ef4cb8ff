/** Reads the files of a corpus into a front end. It works in batches, reads ahead, and uses bounded memory. */
@NullMarked
package org.cepstra.corpus.reading;

import org.jspecify.annotations.NullMarked;
