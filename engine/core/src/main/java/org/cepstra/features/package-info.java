/** Front ends: from samples to one feature vector for each frame. */
@NullMarked
package org.cepstra.features;

import org.jspecify.annotations.NullMarked;
