/** Reads and writes the safetensors file format. This package knows nothing about speech models. */
@NullMarked
package org.cepstra.io.safetensors;

import org.jspecify.annotations.NullMarked;
