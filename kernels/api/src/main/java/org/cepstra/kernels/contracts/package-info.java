/** What Cepstra's own backends and engine share. It is not exported to others. */
@NullMarked
package org.cepstra.kernels.contracts;

import org.jspecify.annotations.NullMarked;
