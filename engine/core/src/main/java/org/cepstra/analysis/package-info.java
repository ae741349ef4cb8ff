/** The named front ends. Each reads its settings and adds its stages to one {@link org.cepstra.analysis.Design}. */
@NullMarked
package org.cepstra.analysis;

import org.jspecify.annotations.NullMarked;
