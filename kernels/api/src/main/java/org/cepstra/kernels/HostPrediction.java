package org.cepstra.kernels;

import org.cepstra.kernels.contracts.Contracts;
import org.cepstra.kernels.lpc.LevinsonDurbin;
import org.cepstra.kernels.lpc.PredictorFeatures;

/** The reference for {@link Backend#linearPrediction}, in scalar double. Both CPU backends use it. */
record HostPrediction(LinearPrediction prediction) implements SequenceKernel {
    @Override
    public int inputs() {
        return prediction.order() + 1;
    }

    @Override
    public int outputs() {
        return prediction.outputs();
    }

    @Override
    public void apply(Batch input, Sequences sequences, Batch output, Scratch scratch) {
        Contracts.apply(this, input, sequences, output);
        PredictorFeatures features = new PredictorFeatures(prediction);
        double[] r = new double[inputs()];
        double[] y = new double[outputs()];
        for (int row = 0; row < input.rows(); row++) {
            int from = input.offset(row);
            for (int c = 0; c < r.length; c++) {
                r[c] = input.data()[from + c * input.lanes()];
            }
            LevinsonDurbin.solve(r, features.a, features.k);
            features.write(r[0], y);
            int to = output.offset(row);
            for (int c = 0; c < y.length; c++) {
                output.data()[to + c * output.lanes()] = (float) y[c];
            }
        }
    }
}
