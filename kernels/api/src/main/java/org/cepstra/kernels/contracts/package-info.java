/** Argument checks that Cepstra's own backends and engine share. The package is exported to those modules only. */
@NullMarked
package org.cepstra.kernels.contracts;

import org.jspecify.annotations.NullMarked;
