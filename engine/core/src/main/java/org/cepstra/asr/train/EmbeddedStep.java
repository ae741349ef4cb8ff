package org.cepstra.asr.train;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.cepstra.asr.acoustic.Unit;
import org.cepstra.asr.acoustic.Units;
import org.cepstra.asr.data.Block;
import org.cepstra.asr.graph.TranscriptGraph;
import org.cepstra.asr.language.Lexicon;
import org.cepstra.asr.language.Words;
import org.cepstra.features.pipeline.Features;
import org.cepstra.hmm.BaumWelch;
import org.cepstra.hmm.EmissionScores;
import org.cepstra.hmm.Expectation;
import org.cepstra.hmm.MixtureEmissions;
import org.cepstra.hmm.MixtureStatistics;
import org.cepstra.hmm.Statistics;
import org.cepstra.hmm.stats.Keyed;
import org.cepstra.hmm.stats.Totals;
import org.cepstra.kernels.Backend;
import org.cepstra.kernels.Batch;
import org.cepstra.kernels.Scratch;
import org.cepstra.kernels.Sequences;

/**
 * The E step of embedded training. An utterance's units are joined into one HMM by its transcript, {@link BaumWelch}
 * runs on that, and what each copy of a unit saw goes to the unit. Immutable, and safe to share.
 */
final class EmbeddedStep {
    private final Units units;
    private final Lexicon lexicon;
    private final int margin;
    private final Backend backend;
    private final List<MixtureEmissions> emissions;

    /** What some utterances gave: statistics by the unit's name, and their log-likelihood. */
    record Result(Keyed<UnitStatistics> units, Totals logLikelihood) implements Statistics<Result> {
        @Override
        public void add(Result other) {
            units.add(other.units);
            logLikelihood.add(other.logLikelihood);
        }
    }

    EmbeddedStep(Units units, Lexicon lexicon, int margin, Backend backend) {
        this.margin = margin;
        this.units = units;
        this.lexicon = lexicon;
        this.backend = backend;
        emissions = units.all().stream()
                .map(unit -> new MixtureEmissions(unit.states(), backend))
                .toList();
    }

    Result expect(Block block, Scratch scratch) {
        Result sums = new Result(new Keyed<>(), new Totals(0));
        Features features = block.features();
        for (int s = 0; s < block.tags().size(); s++) {
            TranscriptGraph graph =
                    TranscriptGraph.of(Words.of(block.tags().get(s).label()), lexicon, units);
            expect(
                    graph,
                    block.tags().get(s).padded() ? margin : 0,
                    Batch.of(features.matrix(s), features.frames().columns()),
                    sums,
                    scratch);
        }
        return sums;
    }

    private void expect(TranscriptGraph graph, int silent, Batch frames, Result sums, Scratch scratch) {
        Tied tied = new Tied(graph, silent);
        Expectation<MixtureStatistics> expectation = new BaumWelch<>(graph.transitions(units), tied, backend)
                .expect(frames, Sequences.ofLengths(frames.rows()), scratch);
        sums.logLikelihood.add(new Totals(expectation.logLikelihood()));
        int next = 0;
        for (Map.Entry<Integer, List<Integer>> copies : tied.copies.entrySet()) {
            Unit unit = units.get(copies.getKey());
            List<MixtureStatistics> states = new ArrayList<>();
            double[] stays = new double[unit.states().size()];
            for (int j = 0; j < stays.length; j++) {
                states.add(expectation.state(next++));
                for (int first : copies.getValue()) {
                    stays[j] += expectation.transitions().stays(first + j);
                }
            }
            sums.units.add(unit.name(), new UnitStatistics(states, new Totals(stays)));
        }
    }

    /** The emissions of one utterance's HMM. Each unit is scored once, however often it occurs. */
    private final class Tied implements EmissionScores<MixtureStatistics> {
        /** By unit: the first state of each copy. */
        final SortedMap<Integer, List<Integer>> copies = new TreeMap<>();

        /** At either end. Left to itself, a word would take the silent frames whose deltas already show it. */
        private final int silent;

        Tied(TranscriptGraph graph, int silent) {
            this.silent = silent;
            int[] first = graph.firstStates(units);
            for (int n = 0; n < graph.nodes().size(); n++) {
                copies.computeIfAbsent(graph.nodes().get(n).unit(), _ -> new ArrayList<>())
                        .add(first[n]);
            }
        }

        @Override
        public void score(Batch observations, Batch scores, Scratch scratch) {
            Batch tiled = Batch.allocate(observations.rows(), observations.columns(), backend.lanes());
            observations.copyTo(tiled);
            copies.forEach((unit, firsts) -> {
                int states = emissions.get(unit).states();
                Batch own = Batch.allocate(observations.rows(), states, backend.lanes());
                emissions.get(unit).score(tiled, own, scratch);
                for (int first : firsts) {
                    for (int t = 0; t < own.rows(); t++) {
                        boolean barred = unit != 0 && (t < silent || t >= own.rows() - silent);
                        for (int j = 0; j < states; j++) {
                            scores.data()[scores.offset(t) + first + j] =
                                    barred ? Float.NEGATIVE_INFINITY : own.data()[own.offset(t) + j * own.lanes()];
                        }
                    }
                }
            });
        }

        /** For the states of each unit in turn. */
        @Override
        public List<MixtureStatistics> accumulate(
                Batch observations, Batch scores, double[] posteriors, Scratch scratch) {
            List<MixtureStatistics> statistics = new ArrayList<>();
            int[] rowStarts = new int[observations.rows()];
            int[] scoreStarts = new int[observations.rows()];
            copies.forEach((unit, firsts) -> {
                int states = emissions.get(unit).states();
                double[] shares = new double[observations.rows() * states];
                int rows = 0; // only those that the unit has a share of
                for (int t = 0; t < observations.rows(); t++) {
                    if (gather(posteriors, scores.offset(t), firsts, shares, rows * states, states)) {
                        rowStarts[rows] = observations.offset(t);
                        scoreStarts[rows++] = scores.offset(t) + firsts.getFirst();
                    }
                }
                statistics.addAll(emissions
                        .get(unit)
                        .accumulate(
                                Batch.frames(observations.data(), rowStarts, rows, observations.columns()),
                                Batch.frames(scores.data(), scoreStarts, rows, states),
                                shares,
                                scratch));
            });
            return statistics;
        }

        private static boolean gather(
                double[] posteriors, int row, List<Integer> firsts, double[] shares, int at, int states) {
            double total = 0;
            for (int first : firsts) {
                for (int j = 0; j < states; j++) {
                    shares[at + j] += posteriors[row + first + j];
                    total += posteriors[row + first + j];
                }
            }
            return total > 0;
        }
    }
}
