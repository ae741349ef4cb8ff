/** Reads, writes and resamples mono audio. Start at {@link org.cepstra.audio.AudioReader}. */
@NullMarked
package org.cepstra.audio;

import org.jspecify.annotations.NullMarked;
