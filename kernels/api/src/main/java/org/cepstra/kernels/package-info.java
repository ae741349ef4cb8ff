/**
 * The interfaces of the numerical kernels, and the data that they work on. Get a {@link org.cepstra.kernels.Backend}
 * from {@link org.cepstra.kernels.Backends}, and prepare kernels with it.
 */
@NullMarked
package org.cepstra.kernels;

import org.jspecify.annotations.NullMarked;
