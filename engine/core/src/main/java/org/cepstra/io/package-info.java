/** Errors that a user can act on, and files that appear whole or not at all. */
@NullMarked
package org.cepstra.io;

import org.jspecify.annotations.NullMarked;
