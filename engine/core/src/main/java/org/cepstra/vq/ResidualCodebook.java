package org.cepstra.vq;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.cepstra.kernels.Backend;
import org.cepstra.kernels.Batch;
import org.cepstra.kernels.contracts.Contracts;

/**
 * Residual, or multistage, quantisation: each codebook codes the error that the codebooks before it left.
 *
 * <pre>e_0 = x,   e_s = e_s-1 - Q_s(e_s-1),   and x is reconstructed as sum_s Q_s(e_s-1)</pre>
 *
 * <p>Source: B.-H. Juang and A. H. Gray, "Multiple stage vector quantization for speech coding", ICASSP 1982.
 */
public final class ResidualCodebook implements Quantizer {
    private final List<Quantizer> stages = new ArrayList<>();

    /**
     * Designs {@code count} stages of {@code size} codewords each by {@link KMeans}, from vectors [vector][dimension].
     */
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

    /** Codes the frames. The codes are row-major [stage][frame]. */
    @Override
    public Coding quantize(Batch frames) {
        IntStream.Builder codes = IntStream.builder();
        List<Coding> codings = new ArrayList<>();
        Batch residual = frames;
        for (Quantizer stage : stages) {
            codings.add(stage.quantize(residual));
            IntStream.of(codings.getLast().codes()).forEach(codes);
            residual = minus(residual, codings.getLast().frames());
        }
        double bits = codings.stream().mapToDouble(Coding::bits).sum();
        long terms = codings.stream().mapToLong(Coding::terms).sum();
        return new Coding(codes.build().toArray(), minus(frames, residual), bits, terms);
    }
}
