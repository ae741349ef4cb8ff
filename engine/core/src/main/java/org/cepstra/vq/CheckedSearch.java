package org.cepstra.vq;

import org.cepstra.kernels.Batch;
import org.cepstra.kernels.CodewordSearch;
import org.cepstra.kernels.Scratch;
import org.cepstra.kernels.contracts.Contracts;

/** A codeword search that checks its arguments, and then runs a function. */
record CheckedSearch(int dimension, Body body) implements CodewordSearch {
    interface Body {
        void search(Batch vectors, int[] indices, float[] distances, Scratch scratch);
    }

    @Override
    public void search(Batch vectors, int[] indices, float[] distances, Scratch scratch) {
        Contracts.search(this, vectors, indices, distances);
        body.search(vectors, indices, distances, scratch);
    }
}
