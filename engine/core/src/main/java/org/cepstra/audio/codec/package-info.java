/** The bytes of audio files to samples: headers, PCM, FLAC and resampling. */
@NullMarked
package org.cepstra.audio.codec;

import org.jspecify.annotations.NullMarked;
