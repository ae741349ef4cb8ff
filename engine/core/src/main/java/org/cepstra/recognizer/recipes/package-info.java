/** A model's contents: how each method's are trained, and how they are stored. */
@NullMarked
package org.cepstra.recognizer.recipes;

import org.jspecify.annotations.NullMarked;
