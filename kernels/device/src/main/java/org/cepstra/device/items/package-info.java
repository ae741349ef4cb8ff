/**
 * What one work item computes, in single precision, over one array that is the device's memory. A GPU compiler must
 * turn this code into structured OpenCL C, so it has no objects, recursion, early returns or short-circuit conditions.
 */
@NullMarked
package org.cepstra.device.items;

import org.jspecify.annotations.NullMarked;
