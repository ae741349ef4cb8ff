/** Finding recordings, with their labels and speakers, in manifests and folders. */
@NullMarked
package org.cepstra.corpus;

import org.jspecify.annotations.NullMarked;
