/** Everything about words: transcripts, pronunciation lexicons, language models and word errors. */
@NullMarked
package org.cepstra.asr.language;

import org.jspecify.annotations.NullMarked;
