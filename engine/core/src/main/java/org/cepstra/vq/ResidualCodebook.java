package org.cepstra.vq;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.cepstra.kernels.Backend;
import org.cepstra.kernels.Batch;
import org.cepstra.kernels.contracts.Contracts;

/** Codebooks in cascade: each codes what those before it got wrong, and a frame is the sum of their codewords. */
public final class ResidualCodebook implements Quantizer {
    private final List<Quantizer> stages = new ArrayList<>();

    /** Designs that many stages, each of that size. */
    public ResidualCodebook(Batch vectors, int count, int size, Backend backend) {
        Batch residual = vectors;
        while (stages.size() < Contracts.positive("the number of stages", count)) {
            stages.add(Quantizer.fullSearch(KMeans.train(residual, size, stages.size(), backend), backend));
            residual = minus(residual, stages.getLast().quantize(residual).frames());
        }
    }

    private static Batch minus(Batch x, Batch rowMajor) {
        Batch difference = Rows.columns(x, 0, x.columns());
        for (int i = 0; i < difference.data().length; i++) {
            difference.data()[i] -= rowMajor.data()[i];
        }
        return difference;
    }

    /** Its codes are [stage][frame]. */
    @Override
    public Coding quantize(Batch frames) {
        List<Coding> codings = new ArrayList<>();
        Batch residual = frames;
        for (Quantizer stage : stages) {
            codings.add(stage.quantize(residual));
            residual = minus(residual, codings.getLast().frames());
        }
        return new Coding(
                codings.stream()
                        .flatMapToInt(coding -> IntStream.of(coding.codes()))
                        .toArray(),
                minus(frames, residual),
                codings.stream().mapToDouble(Coding::bits).sum(),
                codings.stream().mapToLong(Coding::terms).sum());
    }
}
