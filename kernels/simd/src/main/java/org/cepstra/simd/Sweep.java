package org.cepstra.simd;

/**
 * Says which recursion to run: the forward one for its totals alone, the forward one with its lattice alpha, or the
 * backward one with its lattice beta. The backward recursion is the forward recursion of the reversed chain, run from
 * the last frame to the first. Its lattice holds each frame's values before that frame's own score is added.
 */
enum Sweep {
    TOTALS,
    ALPHA,
    BETA
}
