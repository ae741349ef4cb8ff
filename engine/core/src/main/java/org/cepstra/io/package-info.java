/** The exception that reports unusable input in terms that a user can act on. */
@NullMarked
package org.cepstra.io;

import org.jspecify.annotations.NullMarked;
