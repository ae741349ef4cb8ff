package org.cepstra.bench;

import java.util.Random;
import org.cepstra.kernels.Backend;
import org.cepstra.kernels.Batch;
import org.cepstra.kernels.Scratch;
import org.cepstra.kernels.Sequences;
import org.cepstra.kernels.TemplateMatcher;
import org.cepstra.kernels.Templates;
import org.cepstra.kernels.Warping;

/** Matches 8 queries against 256 templates, with no warping band. Each has 30 to 100 frames of 13 values. */
final class DtwWorkload implements Workload {
    private static final int DIMENSION = 13;
    private static final Sequences QUERIES =
            Sequences.ofLengths(new Random(1).ints(8, 30, 101).toArray());
    private static final Sequences TEMPLATES =
            Sequences.ofLengths(new Random(2).ints(256, 30, 101).toArray());

    @Override
    public Description description() {
        return new Description("dtw", "cell");
    }

    @Override
    public int items() {
        return QUERIES.frames() * TEMPLATES.frames();
    }

    @Override
    public double flopsPerItem() {
        return 3.0 * DIMENSION + 3;
    }

    @Override
    public Job on(Backend backend) {
        TemplateMatcher matcher = backend.matcher(
                Templates.ofVectors(Batch.of(Data.noise(TEMPLATES.frames() * DIMENSION), DIMENSION), TEMPLATES),
                Warping.UNLIMITED);
        Batch queries = Batch.of(Data.noise(QUERIES.frames() * DIMENSION), DIMENSION);
        double[] costs = new double[QUERIES.count() * TEMPLATES.count()];
        Scratch scratch = new Scratch();
        return new Job(() -> matcher.costs(queries, QUERIES, Double.POSITIVE_INFINITY, costs, scratch), costs::clone);
    }

    @Override
    public double referenceTarget() {
        return 8;
    }
}
