/** Reusable working memory, and the division of lists into blocks. */
@NullMarked
package org.cepstra.parallel.memory;

import org.jspecify.annotations.NullMarked;
