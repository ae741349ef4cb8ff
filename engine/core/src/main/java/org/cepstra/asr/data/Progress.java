package org.cepstra.asr.data;

/** Hears how far training is. */
@FunctionalInterface
public interface Progress {
    void advanced(int done, int total);
}
