/** Working memory that the engine keeps in a caller's scratch. */
@NullMarked
package org.cepstra.parallel.memory;

import org.jspecify.annotations.NullMarked;
