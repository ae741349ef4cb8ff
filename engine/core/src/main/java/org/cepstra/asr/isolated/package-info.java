/** The methods that give a whole recording one label: a word or a speaker. */
@NullMarked
package org.cepstra.asr.isolated;

import org.jspecify.annotations.NullMarked;
