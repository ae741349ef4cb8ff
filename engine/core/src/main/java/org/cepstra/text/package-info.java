/** Text files as people save them. */
@NullMarked
package org.cepstra.text;

import org.jspecify.annotations.NullMarked;
