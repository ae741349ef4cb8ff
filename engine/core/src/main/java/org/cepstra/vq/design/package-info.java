/** Lloyd's algorithm and the binary split, written so that the training vectors may lie anywhere. */
@NullMarked
package org.cepstra.vq.design;

import org.jspecify.annotations.NullMarked;
