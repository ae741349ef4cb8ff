/** One recipe for each recognition method, and the steps of training that all recipes share. */
@NullMarked
package org.cepstra.recognizer.recipes;

import org.jspecify.annotations.NullMarked;
