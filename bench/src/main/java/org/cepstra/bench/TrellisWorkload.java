package org.cepstra.bench;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cepstra.kernels.Backend;
import org.cepstra.kernels.Batch;
import org.cepstra.kernels.Scratch;
import org.cepstra.kernels.Sequences;
import org.cepstra.kernels.Transitions;
import org.cepstra.kernels.Trellis;

/**
 * Forward, or Viterbi with paths, over 1,000 sequences of 30 to 100 frames whose row-major scores are given.
 *
 * @param stretch multiplies each sequence's length
 */
record TrellisWorkload(String name, boolean viterbi, int states, boolean dense, int stretch, double target)
        implements Workload {
    private static final int SEQUENCES = 1000;

    /** Left-right with 8 states, or dense with more. */
    static TrellisWorkload beside(boolean viterbi, int states, double target) {
        boolean dense = states > 8;
        return new TrellisWorkload(
                (viterbi ? "viterbi-" : "forward-") + (dense ? "dense" : "lr") + states,
                viterbi,
                states,
                dense,
                1,
                target);
    }

    static TrellisWorkload banded(int states, int stretch) {
        return new TrellisWorkload(
                "forward-lr" + states + (stretch == 1 ? "" : "-long"), false, states, false, stretch, 0);
    }

    @Override
    public String item() {
        return "frame";
    }

    @Override
    public int items() {
        return IntStream.of(lengths()).sum();
    }

    /** Two for each move. */
    @Override
    public double flopsPerItem() {
        return 2.0 * (dense ? states * states : 2 * states - 1);
    }

    private int[] lengths() {
        return new Random(1)
                .ints(SEQUENCES, 30, 101)
                .map(length -> stretch * length)
                .toArray();
    }

    private Transitions model() {
        Random random = new Random(2);
        double[] start = new double[states];
        Arrays.setAll(start, j -> dense ? 1.0 / states : j == 0 ? 1 : 0);
        double[][] moves = new double[states][states];
        for (int i = 0; i < states; i++) {
            for (int j = 0; j < states; j++) {
                moves[i][j] = dense || j == i || j == i + 1 ? 0.1 + random.nextDouble() : 0;
            }
            double sum = DoubleStream.of(moves[i]).sum();
            moves[i] = DoubleStream.of(moves[i]).map(weight -> weight / sum).toArray();
        }
        return Transitions.of(start, moves);
    }

    private float[] scores() {
        float[] scores = Data.noise(items() * states);
        for (int i = 0; i < scores.length; i++) {
            scores[i] = 2 * scores[i] - 8;
        }
        return scores;
    }

    @Override
    public Job on(Backend backend) {
        Trellis trellis = backend.trellis(model());
        Batch scores = Batch.of(scores(), states);
        Sequences sequences = Sequences.ofLengths(lengths());
        double[] totals = new double[SEQUENCES];
        int[] path = new int[viterbi ? scores.rows() : 0];
        Scratch scratch = new Scratch();
        return new Job(
                viterbi
                        ? () -> trellis.viterbi(scores, sequences, totals, path, scratch)
                        : () -> trellis.forward(scores, sequences, totals, scratch),
                () -> DoubleStream.concat(
                                DoubleStream.of(totals), IntStream.of(path).asDoubleStream())
                        .toArray());
    }

    @Override
    public List<Peer> peers() {
        return List.of(new Peer.InPython(
                "hmmlearn", target, viterbi ? "hmmlearn_viterbi" : "hmmlearn_forward", folder -> {
                    Transitions model = model();
                    Data.write(
                            folder.resolve("start"),
                            IntStream.range(0, states).mapToDouble(model::start).toArray());
                    Data.write(
                            folder.resolve("moves"),
                            IntStream.range(0, states * states)
                                    .mapToDouble(i -> model.move(i / states, i % states))
                                    .toArray());
                    Data.write(
                            folder.resolve("lengths"),
                            IntStream.of(lengths()).asDoubleStream().toArray());
                    Data.write(folder.resolve("scores"), Data.doubles(scores()));
                }));
    }

    /** The numerical contract for the totals, which leaves a state of a path no room to differ. */
    @Override
    public double disagreement(double[] expected, double[] actual) {
        return IntStream.range(0, expected.length)
                .mapToDouble(i -> Math.abs(actual[i] - expected[i]) / (1e-4 + 1e-5 * Math.abs(expected[i])))
                .max()
                .orElseThrow();
    }
}
