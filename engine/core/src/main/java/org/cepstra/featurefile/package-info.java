/** Reads and writes matrices of features in the file formats of NumPy, HTK and Kaldi, and as CSV. */
@NullMarked
package org.cepstra.featurefile;

import org.jspecify.annotations.NullMarked;
