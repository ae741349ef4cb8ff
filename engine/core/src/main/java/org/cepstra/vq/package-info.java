/** Vector quantisation: designing codebooks under the squared Euclidean distance. */
@NullMarked
package org.cepstra.vq;

import org.jspecify.annotations.NullMarked;
