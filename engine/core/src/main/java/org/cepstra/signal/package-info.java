/**
 * Classical analysis of one signal or frame: endpoint detection, noise subtraction, linear prediction, the cepstrum and
 * filter design.
 */
@NullMarked
package org.cepstra.signal;

import org.jspecify.annotations.NullMarked;
