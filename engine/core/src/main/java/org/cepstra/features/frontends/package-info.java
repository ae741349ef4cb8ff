/**
 * The named front ends. Each reads its settings and adds its stages to one
 * {@link org.cepstra.features.frontends.Design}.
 */
@NullMarked
package org.cepstra.features.frontends;

import org.jspecify.annotations.NullMarked;
