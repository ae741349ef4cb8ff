/** Transforms of feature vectors that are estimated from data, such as normalisation by speaker. */
@NullMarked
package org.cepstra.features.transform;

import org.jspecify.annotations.NullMarked;
