package org.cepstra.asr.data;

/** Receives the progress of training, as the number of steps that are done and their total. */
@FunctionalInterface
public interface Progress {
    void advanced(int done, int total);
}
