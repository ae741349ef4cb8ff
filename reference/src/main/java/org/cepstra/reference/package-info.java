/**
 * The reference kernels, with one class for each algorithm under its textbook name. The notation follows Rabiner and
 * Juang's Fundamentals of Speech Recognition.
 */
@NullMarked
package org.cepstra.reference;

import org.jspecify.annotations.NullMarked;
