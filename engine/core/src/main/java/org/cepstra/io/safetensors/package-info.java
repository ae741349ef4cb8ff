/** The safetensors container, which knows nothing of what a model is. */
@NullMarked
package org.cepstra.io.safetensors;

import org.jspecify.annotations.NullMarked;
