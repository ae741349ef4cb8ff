/** Matrices of features in the files of NumPy, HTK and Kaldi, and as CSV. */
@NullMarked
package org.cepstra.featurefile;

import org.jspecify.annotations.NullMarked;
