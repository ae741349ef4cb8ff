/** The bytes of audio files to samples: headers, PCM, FLAC and resampling. */
@NullMarked
package org.cepstra.codec;

import org.jspecify.annotations.NullMarked;
