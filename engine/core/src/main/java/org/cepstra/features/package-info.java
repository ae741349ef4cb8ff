/** Front ends: choosing one, and running it on recordings and streams. */
@NullMarked
package org.cepstra.features;

import org.jspecify.annotations.NullMarked;
