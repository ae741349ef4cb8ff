/** Text input and output: detection of encodings, escaping of table cells, and the library's log. */
@NullMarked
package org.cepstra.io.text;

import org.jspecify.annotations.NullMarked;
