package org.cepstra.device;

import java.nio.FloatBuffer;
import java.util.List;
import java.util.stream.IntStream;
import org.cepstra.device.Piece.Matrix;
import org.cepstra.device.items.Args;
import org.cepstra.device.items.Elementary;
import org.cepstra.device.items.StatisticsTile;
import org.cepstra.device.items.TrellisColumn;
import org.cepstra.kernels.Accumulator;
import org.cepstra.kernels.Batch;
import org.cepstra.kernels.GaussianMixture;
import org.cepstra.kernels.Scratch;
import org.cepstra.kernels.Sequences;
import org.cepstra.kernels.Transitions;
import org.cepstra.kernels.contracts.Contracts;

/**
 * The E step of Baum-Welch as one job: the densities of the states and of their Gaussians, both lattices, and the two
 * kernels of {@link StatisticsTile}. A call uploads features, and downloads only the sums.
 */
final class DeviceAccumulator implements Accumulator {
    /** The most frames that are added up in single precision. */
    private static final int MOST_FRAMES = 64;

    /** Each tile writes a whole set of sums, so smaller tiles would need too much global memory. */
    private static final int LEAST_FRAMES = 8;

    private final Scheduler scheduler;
    private final Transitions transitions;
    private final List<GaussianMixture> gaussians;
    private final MixtureStage stateDensities;
    private final MixtureStage gaussianDensities;
    private final Chains forward;
    private final Chains backward;
    private final int dimension;
    private final int states;
    private final int jumps;
    private final float[] table;

    DeviceAccumulator(Scheduler scheduler, Transitions transitions, List<GaussianMixture> mixtures) {
        this.scheduler = scheduler;
        this.transitions = transitions;
        dimension = Contracts.emissions(transitions, mixtures);
        states = transitions.states();
        jumps = transitions.maxJump() - transitions.minJump() + 1;
        gaussians = mixtures.stream()
                .flatMap(mixture -> IntStream.range(0, mixture.components()).mapToObj(mixture::component))
                .toList();
        stateDensities = new MixtureStage(mixtures, scheduler.device.limits());
        gaussianDensities = new MixtureStage(gaussians, scheduler.device.limits());
        forward = Chains.of(transitions);
        backward = Chains.of(transitions.reversed());

        FloatBuffer packed =
                FloatBuffer.allocate(Batch.size(gaussians.size(), 1 + dimension, 1) + Batch.size(states, jumps, 1));
        for (int j = 0; j < states; j++) {
            for (int g = 0; g < mixtures.get(j).components(); g++) {
                packed.put((float) j);
            }
        }
        gaussians.forEach(gaussian -> packed.put(gaussian.mean(0)));
        for (int i = 0; i < states * jumps; i++) {
            int from = i / jumps;
            int to = from + transitions.minJump() + i % jumps;
            packed.put(to >= 0 && to < states ? Chains.finite(transitions.logMove(from, to)) : Elementary.LOG_ZERO);
        }
        table = packed.array();
    }

    @Override
    public Sums accumulate(Batch frames, Sequences sequences, Scratch scratch) {
        Contracts.accumulate(dimension, frames, sequences);
        Sums sums = new Sums(transitions, gaussians.size(), dimension, sequences.count());
        scheduler.onSequences(sequences, piece -> plan(piece, piece.sendRows(frames), sums));
        return sums;
    }

    private void plan(Piece piece, Matrix frames, Sums sums) {
        int count = gaussians.size() * (1 + 2 * dimension) + states * (2 + jumps);
        int totals = piece.reserve(forward.totalsFloats(piece));
        int out = piece.reserve(2L * count);
        Matrix scores = stateDensities.plan(piece, frames);
        Matrix densities = gaussianDensities.plan(piece, frames);
        int alpha = piece.matrix(2 * states).address();
        int beta = piece.matrix(2 * states).address();
        backward.plan(piece, TrellisColumn.BETA, scores, totals, beta, 0);
        forward.plan(piece, TrellisColumn.ALPHA, scores, totals, alpha, 0);

        int perFrame = dimension + 4 + states + gaussians.size();
        long inTile = Math.clamp(Kernel.STATISTICS.tileFloats(piece.limits) / perFrame, LEAST_FRAMES, MOST_FRAMES);
        long tiles = Math.ceilDiv(piece.rows, inTile);
        int partial = piece.reserve(tiles * count);
        piece.add(piece.prepare(Kernel.STATISTICS, tiles, table)
                .set(Args.IN, frames.address())
                .set(Args.OUT, partial)
                .set(StatisticsTile.FRAMES, (int) inTile)
                .set(StatisticsTile.DIMENSION, dimension)
                .set(StatisticsTile.GAUSSIANS, gaussians.size())
                .set(StatisticsTile.STATES, states)
                .set(StatisticsTile.JUMPS, jumps)
                .set(StatisticsTile.BACK_JUMPS, -transitions.minJump())
                .set(StatisticsTile.SCORES, scores.address())
                .set(StatisticsTile.DENSITIES, densities.address())
                .set(StatisticsTile.ALPHA, alpha)
                .set(StatisticsTile.BETA, beta)
                .set(StatisticsTile.TOTALS, totals)
                .set(StatisticsTile.SUMS, count)
                .tile(StatisticsTile.POINTS, inTile * dimension)
                .tile(StatisticsTile.PLACES, inTile * 4)
                .tile(StatisticsTile.GAMMAS, inTile * states)
                .tile(StatisticsTile.SHARES, inTile * gaussians.size())
                .pass(1, 4));
        piece.add(piece.prepare(Kernel.SUMS, Math.ceilDiv(count, piece.limits.groupItems()), LaunchBuilder.NO_TABLE)
                .set(Args.ROWS, (int) tiles)
                .set(Args.IN, partial)
                .set(Args.OUT, out)
                .set(StatisticsTile.SUMS, count)
                .pass(1, 1));
        piece.receive(totals, forward.totalsFloats(piece) + 2L * count, pairs -> {
            Chains.widen(pairs, 0, sums.logLikelihoods(), piece.firstSequence, piece.sequences);
            add(FloatBuffer.wrap(pairs).position(2 * piece.sequences), sums);
        });
    }

    /** Adds a piece's sums. The device sums {@code x - mean}, and this turns those sums into sums of x, in doubles. */
    private void add(FloatBuffer pairs, Sums sums) {
        double[] deviations = new double[dimension];
        for (int g = 0; g < gaussians.size(); g++) {
            float[] mean = gaussians.get(g).mean(0);
            double count = next(pairs);
            sums.counts()[g] += count;
            for (int d = 0; d < dimension; d++) {
                deviations[d] = next(pairs);
                sums.values()[g][d] += deviations[d] + count * mean[d];
            }
            for (int d = 0; d < dimension; d++) {
                sums.squares()[g][d] += next(pairs) + (2 * deviations[d] + count * mean[d]) * mean[d];
            }
        }
        for (int j = 0; j < states; j++) {
            sums.starts()[j] += next(pairs);
            sums.ends()[j] += next(pairs);
            for (int jump = 0; jump < jumps; jump++) {
                sums.moves()[j][jump] += next(pairs);
            }
        }
    }

    private static double next(FloatBuffer pairs) {
        return (double) pairs.get() + pairs.get();
    }
}
