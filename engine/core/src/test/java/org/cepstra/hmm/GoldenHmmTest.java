package org.cepstra.hmm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.Gson;
import com.google.gson.JsonArray;
import java.io.IOException;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cepstra.features.pipeline.Features;
import org.cepstra.kernels.Backend;
import org.cepstra.kernels.Backends;
import org.cepstra.kernels.Batch;
import org.cepstra.kernels.GaussianMixture;
import org.cepstra.kernels.Scratch;
import org.cepstra.kernels.Sequences;
import org.cepstra.kernels.Transitions;
import org.cepstra.kernels.Trellis;
import org.cepstra.testing.OnEveryBackend;
import org.cepstra.testing.TestData;

/** Against hmmlearn's results for five models, in golden/hmm.json. */
class GoldenHmmTest {
    private static final double TOLERANCE = 1e-5;
    private static final Gson GSON = new Gson();

    private record Sequence(
            float[][] observations,
            double logLikelihood,
            double viterbiLogScore,
            int[] viterbiPath,
            double[][] posteriors) {}

    private record Parameters(
            double[] start,
            double[][] transitions,
            float[][] symbolProbabilities,
            float[][] weights,
            JsonArray means,
            JsonArray variances) {
        Transitions chain() {
            return Transitions.of(start, transitions);
        }

        GaussianMixture mixture(int j) {
            return weights == null
                    ? GaussianMixture.of(
                            GSON.fromJson(means.get(j), float[].class), GSON.fromJson(variances.get(j), float[].class))
                    : new GaussianMixture(
                            weights[j],
                            GSON.fromJson(means.get(j), float[][].class),
                            GSON.fromJson(variances.get(j), float[][].class));
        }

        MixtureEmissions mixtures(Backend backend) {
            return new MixtureEmissions(
                    IntStream.range(0, start.length).mapToObj(this::mixture).toList(), backend);
        }
    }

    private record Golden(
            String name, Parameters model, List<Sequence> sequences, Parameters modelAfterOneBaumWelchStep) {
        Features data() {
            int dimension = sequences.getFirst().observations[0].length;
            return Features.join(
                    sequences.stream()
                            .map(sequence -> flat(sequence.observations))
                            .toList(),
                    dimension);
        }
    }

    private static float[] flat(float[][] rows) {
        FloatBuffer buffer = FloatBuffer.allocate(rows.length * rows[0].length);
        Stream.of(rows).forEach(buffer::put);
        return buffer.array();
    }

    private static List<Golden> cases() throws IOException {
        List<Golden> cases = List.of(GSON.fromJson(Files.readString(TestData.file("golden/hmm.json")), Golden[].class));
        assertThat(cases).hasSize(5);
        return cases;
    }

    @OnEveryBackend
    void likelihoodsPathsAndPosteriors(String name) throws IOException {
        Backend backend = Backends.named(name);
        for (Golden golden : cases()) {
            Parameters model = golden.model;
            Emissions<?, ?> emissions =
                    model.means == null ? new DiscreteEmissions(model.symbolProbabilities) : model.mixtures(backend);
            Features data = golden.data();
            Sequences sequences = data.utterances();
            int states = model.start.length;
            Scratch scratch = new Scratch();
            Batch scores = Batch.allocate(sequences.frames(), states, 1);
            emissions.score(data.frames(), scores, scratch);

            Trellis trellis = backend.trellis(model.chain());
            double[][] totals = new double[3][sequences.count()];
            double[] alpha = new double[scores.data().length];
            double[] beta = new double[alpha.length];
            int[] path = new int[sequences.frames()];
            trellis.forward(scores, sequences, totals[0], alpha, scratch);
            trellis.backward(scores, sequences, totals[1], beta, scratch);
            trellis.viterbi(scores, sequences, totals[2], path, scratch);
            for (int s = 0; s < sequences.count(); s++) {
                Sequence expected = golden.sequences.get(s);
                int first = sequences.start(s);
                assertClose(totals[0][s], expected.logLikelihood);
                assertClose(totals[1][s], expected.logLikelihood);
                assertClose(totals[2][s], expected.viterbiLogScore);
                int[] own = Arrays.copyOfRange(path, first, first + sequences.length(s));
                if (!Arrays.equals(own, expected.viterbiPath)) {
                    // An exact tie, which hmmlearn need not break towards the lowest state.
                    assertThat(events(own, expected)).isEqualTo(events(expected.viterbiPath, expected));
                }
                for (int i = 0; i < sequences.length(s) * states; i++) {
                    double gamma = Math.exp(alpha[first * states + i] + beta[first * states + i] - totals[0][s]);
                    assertClose(gamma, expected.posteriors[i / states][i % states]);
                }
            }
        }
    }

    /** A path's start, moves and emissions in no order. Two paths with the same have exactly the same probability. */
    private static List<String> events(int[] path, Sequence sequence) {
        return IntStream.range(0, path.length)
                .boxed()
                .flatMap(t -> Stream.of(
                        (t == 0 ? "start" : path[t - 1]) + " to " + path[t],
                        path[t] + " emits " + Arrays.toString(sequence.observations[t])))
                .sorted()
                .toList();
    }

    @OnEveryBackend
    void oneBaumWelchStep(String name) throws IOException {
        Backend backend = Backends.named(name);
        List<Golden> stepped = cases().stream()
                .filter(golden -> golden.modelAfterOneBaumWelchStep != null)
                .toList();
        assertThat(stepped).hasSize(4);
        for (Golden golden : stepped) {
            Parameters before = golden.model;
            Parameters after = golden.modelAfterOneBaumWelchStep;
            if (before.means == null) {
                Expectation<SymbolCounts> counts =
                        step(golden, new DiscreteEmissions(before.symbolProbabilities), backend);
                for (int j = 0; j < before.start.length; j++) {
                    assertClose(
                            counts.state(j).reestimate(before.symbolProbabilities[j], 0), after.symbolProbabilities[j]);
                }
            } else {
                Expectation<MixtureStatistics> sums = step(golden, before.mixtures(backend), backend);
                for (int j = 0; j < before.start.length; j++) {
                    GaussianMixture old = before.mixture(j);
                    GaussianMixture estimate = sums.state(j).reestimate(old, MixtureFloors.minimal(old.dimension()));
                    assertClose(estimate.mean(0), after.mixture(j).mean(0));
                    assertClose(estimate.variance(0), after.mixture(j).variance(0));
                }
            }
        }
    }

    /** Runs the E step, and checks the part of the M step that all kinds of emission share. */
    private static <S extends Statistics<S>> Expectation<S> step(
            Golden golden, Emissions<S, ?> emissions, Backend backend) {
        Features data = golden.data();
        Expectation<S> expectation = new BaumWelch<>(golden.model.chain(), emissions, backend)
                .expect(data.frames(), data.utterances(), new Scratch());
        Transitions estimate = expectation.transitions().reestimate(false);
        for (int i = 0; i < estimate.states(); i++) {
            assertClose(estimate.start(i), golden.modelAfterOneBaumWelchStep.start[i]);
            for (int j = 0; j < estimate.states(); j++) {
                assertClose(estimate.move(i, j), golden.modelAfterOneBaumWelchStep.transitions[i][j]);
            }
        }
        return expectation;
    }

    private static void assertClose(double actual, double expected) {
        assertThat(actual).isCloseTo(expected, within(TOLERANCE * Math.max(1, Math.abs(expected))));
    }

    private static void assertClose(float[] actual, float[] expected) {
        assertThat(actual).containsExactly(expected, within((float) TOLERANCE));
    }
}
