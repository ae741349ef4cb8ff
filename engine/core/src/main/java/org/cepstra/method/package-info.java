/** What every method of recognition gives the engine. */
@NullMarked
package org.cepstra.method;

import org.jspecify.annotations.NullMarked;
