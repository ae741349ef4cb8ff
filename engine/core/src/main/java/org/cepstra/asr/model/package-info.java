/** What the trained parameters of every recognition method must provide. */
@NullMarked
package org.cepstra.asr.model;

import org.jspecify.annotations.NullMarked;
