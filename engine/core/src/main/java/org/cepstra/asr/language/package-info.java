/** Words: how they are spelt, how they are pronounced, and how likely they are. */
@NullMarked
package org.cepstra.asr.language;

import org.jspecify.annotations.NullMarked;
