/** Whole-word models: a left-right HMM with Gaussian mixtures for each label, between shared silence. */
@NullMarked
package org.cepstra.gmmhmm;

import org.jspecify.annotations.NullMarked;
