/** Working memory that the engine keeps in a caller's scratch. */
@NullMarked
package org.cepstra.memory;

import org.jspecify.annotations.NullMarked;
