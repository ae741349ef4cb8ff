/** Decodes audio files into samples: container headers, PCM, FLAC and resampling. */
@NullMarked
package org.cepstra.audio.codec;

import org.jspecify.annotations.NullMarked;
