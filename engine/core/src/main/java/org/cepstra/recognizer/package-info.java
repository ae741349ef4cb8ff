/** Training, storing, running and evaluating recognisers. */
@NullMarked
package org.cepstra.recognizer;

import org.jspecify.annotations.NullMarked;
