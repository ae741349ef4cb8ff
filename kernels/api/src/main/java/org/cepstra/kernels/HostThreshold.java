package org.cepstra.kernels;

import org.cepstra.kernels.contracts.Contracts;

/** The reference for {@link Backend#peakThreshold}. Both CPU backends use it. */
record HostThreshold(int inputs, int count, double depth) implements SequenceKernel {
    @Override
    public int outputs() {
        return inputs;
    }

    @Override
    public void apply(Batch input, Sequences sequences, Batch output, Scratch scratch) {
        Contracts.apply(this, input, sequences, output);
        input.copyTo(output);
        float[] values = output.data();
        int lanes = output.lanes();
        for (int s = 0; s < sequences.count(); s++) {
            int end = sequences.start(s) + sequences.length(s);
            float peak = Float.NEGATIVE_INFINITY;
            for (int row = sequences.start(s); row < end; row++) {
                for (int c = 0, i = output.offset(row); c < count; c++, i += lanes) {
                    peak = Math.max(peak, values[i]);
                }
            }
            for (int row = sequences.start(s); row < end; row++) {
                for (int c = 0, i = output.offset(row); c < count; c++, i += lanes) {
                    values[i] = Math.max(values[i], (float) (peak - depth));
                }
            }
        }
    }
}
