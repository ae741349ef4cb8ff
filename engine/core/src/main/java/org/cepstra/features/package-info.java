/**
 * Front ends, which turn audio into feature vectors. Choose one with {@link org.cepstra.features.FeatureOptions}, which
 * gives a {@link org.cepstra.features.FrontEnd}, and run it with an {@link org.cepstra.features.Extractor}.
 */
@NullMarked
package org.cepstra.features;

import org.jspecify.annotations.NullMarked;
