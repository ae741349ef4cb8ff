/** A backend for any {@link org.cepstra.device.Device}: it plans the memory, the transfers and the launches. */
@NullMarked
package org.cepstra.device;

import org.jspecify.annotations.NullMarked;
