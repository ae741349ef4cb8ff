package org.cepstra.conformance;

import java.util.Arrays;
import org.cepstra.kernels.Batch;
import org.cepstra.kernels.Sequences;
import org.cepstra.kernels.Trellis;

/** Everything that a trellis computes for one batch. */
record TrellisResults(
        double[] forward, double[] alpha, double[] backward, double[] beta, double[] viterbi, int[] path) {
    static TrellisResults allocate(Batch scores, Sequences sequences) {
        int count = sequences.count();
        int cells = scores.rows() * scores.columns();
        return new TrellisResults(
                new double[count],
                new double[cells],
                new double[count],
                new double[cells],
                new double[count],
                new int[scores.rows()]);
    }

    static TrellisResults of(Trellis trellis, Batch scores, Sequences sequences) {
        TrellisResults results = allocate(scores, sequences);
        results.compute(trellis, scores, sequences);
        return results;
    }

    void compute(Trellis trellis, Batch scores, Sequences sequences) {
        trellis.forward(scores, sequences, forward, alpha, Conformance.SCRATCH);
        trellis.backward(scores, sequences, backward, beta, Conformance.SCRATCH);
        trellis.viterbi(scores, sequences, viterbi, path, Conformance.SCRATCH);
    }

    /** Returns all the results, so that {@link Arrays#deepEquals} can compare them bit for bit. */
    Object[] arrays() {
        return new Object[] {forward, alpha, backward, beta, viterbi, path};
    }
}
