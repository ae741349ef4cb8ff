/** Work spread over threads, with results that do not depend on how many there are. */
@NullMarked
package org.cepstra.parallel;

import org.jspecify.annotations.NullMarked;
