/** The {@code cepstra} command: options, progress and reports. The algorithms are in the library. */
@NullMarked
package org.cepstra.cli;

import org.jspecify.annotations.NullMarked;
