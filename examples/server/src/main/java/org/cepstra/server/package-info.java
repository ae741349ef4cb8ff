/** An example of embedding Cepstra: an HTTP service on the JDK's own server. */
@NullMarked
package org.cepstra.server;

import org.jspecify.annotations.NullMarked;
