package org.cepstra.kernels;

/** Computes emission scores into tiles in the caller's scratch, and then runs a trellis bank over them. */
record HostScorer(SequenceKernel emissions, TrellisBank bank, int lanes) implements TrellisBank {
    @Override
    public int models() {
        return bank.models();
    }

    @Override
    public void forward(Batch input, Sequences sequences, double[] totals, Scratch scratch) {
        Intermediates between = Intermediates.enter(scratch);
        try {
            Batch scores = between.batch(0, input.rows(), emissions.outputs(), lanes);
            emissions.apply(input, sequences, scores, scratch);
            bank.forward(scores, sequences, totals, scratch);
        } finally {
            between.leave();
        }
    }
}
