/** Works out what the decoding commands in a Kaldi {@code wav.scp} would write, without running them. */
@NullMarked
package org.cepstra.corpus.pipes;

import org.jspecify.annotations.NullMarked;
