/** Atomic writing of files, temporary files, and readable messages for I/O errors. */
@NullMarked
package org.cepstra.io.files;

import org.jspecify.annotations.NullMarked;
