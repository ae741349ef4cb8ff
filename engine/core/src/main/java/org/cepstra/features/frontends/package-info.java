/**
 * The named front ends, which turn samples into feature vectors. {@link org.cepstra.features.frontends.Catalogue} lists
 * them. Each one reads its settings and adds its stages to a {@code DesignBuilder}; {@code Mfcc} is the one to read
 * first.
 */
@NullMarked
package org.cepstra.features.frontends;

import org.jspecify.annotations.NullMarked;
