/** Text files as people save them. */
@NullMarked
package org.cepstra.io.text;

import org.jspecify.annotations.NullMarked;
