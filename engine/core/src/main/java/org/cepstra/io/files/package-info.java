/** Files that are written whole or not at all, and temporary ones. */
@NullMarked
package org.cepstra.io.files;

import org.jspecify.annotations.NullMarked;
