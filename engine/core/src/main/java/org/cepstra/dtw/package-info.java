/**
 * Dynamic time warping (DTW) that returns the path. If only the costs against many templates are needed, a backend's
 * matcher is faster.
 */
@NullMarked
package org.cepstra.dtw;

import org.jspecify.annotations.NullMarked;
