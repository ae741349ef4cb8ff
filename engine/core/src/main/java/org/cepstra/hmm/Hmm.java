package org.cepstra.hmm;

import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.cepstra.kernels.Backend;
import org.cepstra.kernels.Batch;
import org.cepstra.kernels.Scratch;
import org.cepstra.kernels.Sequences;
import org.cepstra.kernels.Transitions;
import org.cepstra.kernels.Trellis;

/**
 * A hidden Markov model on a backend, for Rabiner's three problems: how likely a sequence is, which states made it, and
 * which model explains it better. Immutable, and safe to share.
 */
public final class Hmm<E extends Emissions<S, E>, S extends Statistics<S>> {
    private final Transitions transitions;
    private final E emissions;
    private final Backend backend;
    private final Trellis trellis;

    /** What Baum-Welch learns of the chain besides its moves. */
    public enum Learning {
        MOVES_ONLY,
        STARTS,
        /** Ending is one more way to leave a state, as in a left-right word. */
        STARTS_AND_ENDS
    }

    /** The better model, and the log-likelihood of the data under the one before it. */
    public record Step<E extends Emissions<S, E>, S extends Statistics<S>>(Hmm<E, S> model, double logLikelihood) {}

    public Hmm(Transitions transitions, E emissions, Backend backend) {
        if (transitions.states() != emissions.states()) {
            throw new IllegalArgumentException(
                    "the chain has " + transitions.states() + " states, but the emissions " + emissions.states());
        }
        this.transitions = transitions;
        this.emissions = emissions;
        this.backend = backend;
        trellis = backend.trellis(transitions);
    }

    public Transitions transitions() {
        return transitions;
    }

    public E emissions() {
        return emissions;
    }

    private float[] scores(Batch observations) {
        Batch scores = Batch.allocate(observations.rows(), transitions.states(), 1);
        emissions.score(observations, scores, new Scratch());
        return scores.data();
    }

    /** {@code ln P(O)} of one sequence. */
    public double logLikelihood(Batch observations) {
        return trellis.forward(scores(observations), observations.rows())[0];
    }

    /** The best state at each frame; -1 throughout if no path explains the sequence. */
    public int[] viterbi(Batch observations) {
        return trellis.viterbi(scores(observations), observations.rows());
    }

    /** [frame][state]: the probability of being there. Zeros if no path explains the sequence. */
    public double[][] posteriors(Batch observations) {
        int states = transitions.states();
        Batch scores = Batch.of(scores(observations), states);
        double[] alpha = new double[scores.data().length];
        double[] beta = new double[alpha.length];
        double[] total = new double[1];
        trellis.forward(scores, Sequences.ofLengths(scores.rows()), total, alpha, new Scratch());
        trellis.backward(scores, Sequences.ofLengths(scores.rows()), total, beta, new Scratch());
        double[][] gamma = new double[scores.rows()][states];
        for (int i = 0; i < alpha.length; i++) {
            gamma[i / states][i % states] = BaumWelch.posterior(alpha[i] + beta[i] - total[0]);
        }
        return gamma;
    }

    /**
     * One step of Baum-Welch over many sequences.
     *
     * @throws IllegalArgumentException if ends are to be learnt, but a state's moves and its end add up to more than
     *     one
     */
    public Step<E, S> reestimate(Batch observations, Sequences sequences, Learning learning, Scratch scratch) {
        return reestimate(step -> step.expect(observations, sequences, scratch), learning);
    }

    /**
     * The same for data in pieces: the caller runs the E step on each, and adds up the results.
     *
     * @throws IllegalArgumentException if ends are to be learnt, but cannot be
     */
    public Step<E, S> reestimate(Function<BaumWelch<S>, Expectation<S>> expectation, Learning learning) {
        for (int i = 0; learning == Learning.STARTS_AND_ENDS && i < transitions.states(); i++) {
            int from = i;
            if (transitions.end(from)
                            + IntStream.rangeClosed(from + transitions.minJump(), from + transitions.maxJump())
                                    .mapToDouble(to -> transitions.move(from, to))
                                    .sum()
                    > 1 + 1e-6) {
                throw new IllegalArgumentException(
                        "state " + from + " may end at no cost, so its end cannot be learnt; use STARTS");
            }
        }
        Expectation<S> sums = expectation.apply(new BaumWelch<>(transitions, emissions, backend));
        Transitions learnt = sums.transitions().reestimate(learning == Learning.STARTS_AND_ENDS);
        if (learning == Learning.MOVES_ONLY) {
            IntStream states = IntStream.range(0, learnt.states());
            learnt = Transitions.banded(
                    states.mapToDouble(transitions::start).toArray(),
                    learnt.minJump(),
                    learnt.maxJump(),
                    learnt::move,
                    IntStream.range(0, learnt.states())
                            .mapToDouble(transitions::end)
                            .toArray());
        }
        return new Step<>(
                new Hmm<>(
                        learnt,
                        emissions.reestimate(IntStream.range(0, learnt.states())
                                .mapToObj(sums::state)
                                .toList()),
                        backend),
                sums.logLikelihood());
    }

    /** The observations of a run of that length. */
    public Batch sample(int length, RandomGenerator random) {
        return emissions.sample(new MarkovChain(transitions).sample(length, random), random);
    }
}
