/**
 * Vector quantisation (VQ), which replaces each vector by the nearest of a small set of codewords.
 *
 * <p>The set of codewords is a codebook. The vectors that are nearest to one codeword are its cell, and their distances
 * from it are the distortion. {@link org.cepstra.vq.KMeans} and {@link org.cepstra.vq.BinarySplit} design a codebook
 * under any {@link org.cepstra.vq.Distance}. The implementations of {@link org.cepstra.vq.Quantizer} give a codebook a
 * structure that saves bits or search time.
 */
@NullMarked
package org.cepstra.vq;

import org.jspecify.annotations.NullMarked;
