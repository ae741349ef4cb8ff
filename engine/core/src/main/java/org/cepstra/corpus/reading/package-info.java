/** From a corpus's files to features: in batches, ahead of the disk, and in bounded memory. */
@NullMarked
package org.cepstra.corpus.reading;

import org.jspecify.annotations.NullMarked;
