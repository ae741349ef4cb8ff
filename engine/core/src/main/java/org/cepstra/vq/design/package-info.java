/**
 * Lloyd's algorithm and the binary split, independent of whether the training vectors are in memory or on a cluster.
 */
@NullMarked
package org.cepstra.vq.design;

import org.jspecify.annotations.NullMarked;
