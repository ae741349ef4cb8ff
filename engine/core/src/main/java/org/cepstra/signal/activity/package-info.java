/** Decides whether a recording holds anything but background. */
@NullMarked
package org.cepstra.signal.activity;

import org.jspecify.annotations.NullMarked;
