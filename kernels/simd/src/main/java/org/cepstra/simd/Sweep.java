package org.cepstra.simd;

/**
 * Which recursion to run. The backward procedure is the forward procedure of the reversed chain, with the frames taken
 * from the last; its lattice holds the values from before a frame's own score is added.
 */
enum Sweep {
    TOTALS,
    ALPHA,
    BETA
}
