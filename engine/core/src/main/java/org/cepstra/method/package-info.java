/**
 * What every method of recognition gives the engine, and the methods that are built from codebooks, templates and
 * predictors.
 */
@NullMarked
package org.cepstra.method;

import org.jspecify.annotations.NullMarked;
