/** The numerical contract of docs/numerics.md, as tests that every backend must pass. */
@NullMarked
package org.cepstra.conformance;

import org.jspecify.annotations.NullMarked;
