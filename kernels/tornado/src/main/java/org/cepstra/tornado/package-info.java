/** A {@link org.cepstra.device.Device} made of TornadoVM task graphs. */
@NullMarked
package org.cepstra.tornado;

import org.jspecify.annotations.NullMarked;
