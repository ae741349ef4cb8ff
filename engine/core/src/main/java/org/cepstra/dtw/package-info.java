/** The path of a dynamic time warping. Costs alone, against many templates, come faster from a backend's matcher. */
@NullMarked
package org.cepstra.dtw;

import org.jspecify.annotations.NullMarked;
