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
 * Runs the forward algorithm, or Viterbi with backtracking, over 1,000 sequences of 30 to 100 frames. The emission
 * scores are given, in row-major order.
 *
 * @param stretch a factor on the length of every sequence
 * @param target the target ratio to hmmlearn, or 0 if there is none
 */
record TrellisWorkload(Algorithm algorithm, Topology topology, int states, int stretch, double target)
        implements Workload {
    private static final int SEQUENCES = 1000;

    enum Algorithm {
        FORWARD,
        VITERBI
    }

    enum Topology {
        LEFT_RIGHT,
        DENSE
    }

    static TrellisWorkload leftRight(Algorithm algorithm, double target) {
        return new TrellisWorkload(algorithm, Topology.LEFT_RIGHT, 8, 1, target);
    }

    static TrellisWorkload dense(Algorithm algorithm, double target) {
        return new TrellisWorkload(algorithm, Topology.DENSE, 64, 1, target);
    }

    /** Returns the forward algorithm on a left-right model of any size, for measuring how it scales. */
    static TrellisWorkload banded(int states, int stretch) {
        return new TrellisWorkload(Algorithm.FORWARD, Topology.LEFT_RIGHT, states, stretch, 0);
    }

    @Override
    public Description description() {
        String prefix = algorithm == Algorithm.VITERBI ? "viterbi-" : "forward-";
        String model = (topology == Topology.DENSE ? "dense" : "lr") + states;
        return new Description(prefix + model + (stretch == 1 ? "" : "-long"), "frame");
    }

    @Override
    public int items() {
        return IntStream.of(lengths()).sum();
    }

    /** Counts two operations for each transition. */
    @Override
    public double flopsPerItem() {
        return 2.0 * (topology == Topology.DENSE ? states * states : 2 * states - 1);
    }

    private int[] lengths() {
        return new Random(1)
                .ints(SEQUENCES, 30, 101)
                .map(length -> stretch * length)
                .toArray();
    }

    private Transitions model() {
        boolean dense = topology == Topology.DENSE;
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
        boolean viterbi = algorithm == Algorithm.VITERBI;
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
        String driver = algorithm == Algorithm.VITERBI ? "hmmlearn_viterbi" : "hmmlearn_forward";
        return List.of(new Peer.InPython("hmmlearn", target, driver, folder -> {
            Transitions model = model();
            DoubleStream start = IntStream.range(0, states).mapToDouble(model::start);
            DoubleStream moves =
                    IntStream.range(0, states * states).mapToDouble(i -> model.move(i / states, i % states));
            Data.write(folder.resolve("start"), start.toArray());
            Data.write(folder.resolve("moves"), moves.toArray());
            Data.write(
                    folder.resolve("lengths"),
                    IntStream.of(lengths()).asDoubleStream().toArray());
            Data.write(folder.resolve("scores"), Data.doubles(scores()));
        }));
    }

    /** Applies the kernels' tolerance for log-likelihoods. It is so tight that the paths must be identical. */
    @Override
    public double disagreement(double[] expected, double[] actual) {
        return IntStream.range(0, expected.length)
                .mapToDouble(i -> Math.abs(actual[i] - expected[i]) / (1e-4 + 1e-5 * Math.abs(expected[i])))
                .max()
                .orElseThrow();
    }
}
