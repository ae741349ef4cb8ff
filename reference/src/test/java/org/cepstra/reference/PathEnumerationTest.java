package org.cepstra.reference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.cepstra.kernels.Batch;
import org.cepstra.kernels.Scratch;
import org.cepstra.kernels.Sequences;
import org.cepstra.kernels.Transitions;
import org.cepstra.kernels.Trellis;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The recursions against their definitions: a sum, or a maximum, over every path there is. */
class PathEnumerationTest {
    private static final int STATES = 4;
    private static final int FRAMES = 5;

    static IntStream seeds() {
        return IntStream.range(0, 30);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void recursionsEqualTheEnumeration(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[] start = random.doubles(STATES).toArray();
        double[] end = random.doubles(STATES).toArray();
        double[][] moves = new double[STATES][STATES];
        for (int i = 0; i < STATES; i++) {
            for (int j = 0; j < STATES; j++) {
                boolean allowed = seed % 2 == 0 ? j == i || j == i + 1 : j == i || random.nextInt(4) > 0;
                moves[i][j] = allowed ? random.nextDouble() : 0;
            }
        }
        Batch scores = Batch.allocate(FRAMES, STATES, 1);
        for (int i = 0; i < FRAMES * STATES; i++) {
            scores.data()[i] = random.nextFloat(-4, 1);
        }

        double sum = 0;
        double best = 0;
        int[] bestPath = {};
        double[] through = new double[FRAMES * STATES];
        for (int code = 0; code < 1 << 2 * FRAMES; code++) {
            int digits = code;
            int[] path =
                    IntStream.range(0, FRAMES).map(t -> digits >> 2 * t & 3).toArray();
            double p = start[path[0]] * end[path[FRAMES - 1]];
            for (int t = 0; t < FRAMES; t++) {
                p *= Math.exp(scores.get(t, path[t])) * (t == 0 ? 1 : moves[path[t - 1]][path[t]]);
            }
            for (int t = 0; t < FRAMES; t++) {
                through[t * STATES + path[t]] += p;
            }
            sum += p;
            if (p > best) {
                best = p;
                bestPath = path;
            }
        }

        Trellis trellis = new ReferenceBackend().trellis(Transitions.of(start, moves, end));
        Sequences one = Sequences.ofLengths(FRAMES);
        double[] total = new double[1];
        double[] alpha = new double[through.length];
        double[] beta = new double[through.length];
        int[] path = new int[FRAMES];
        trellis.forward(scores, one, total, alpha, new Scratch());
        assertThat(total[0]).isCloseTo(Math.log(sum), within(1e-12));
        trellis.backward(scores, one, total, beta, new Scratch());
        assertThat(total[0]).isCloseTo(Math.log(sum), within(1e-12));
        for (int i = 0; i < through.length; i++) {
            assertThat(Math.exp(alpha[i] + beta[i]) / sum).isCloseTo(through[i] / sum, within(1e-12));
        }
        trellis.viterbi(scores, one, total, path, new Scratch());
        assertThat(total[0]).isCloseTo(Math.log(best), within(1e-12));
        assertThat(path).isEqualTo(bestPath);
    }

    @Test
    void observableWeatherChain() {
        int[] days = {2, 2, 2, 0, 0, 2, 1, 2};
        float[] scores = new float[3 * days.length];
        for (int i = 0; i < scores.length; i++) {
            scores[i] = i % 3 == days[i / 3] ? 0 : Float.NEGATIVE_INFINITY;
        }
        Transitions chain =
                Transitions.of(new double[] {0, 0, 1}, new double[][] {{.4, .3, .3}, {.2, .6, .2}, {.1, .1, .8}});
        double[] total = new ReferenceBackend().trellis(chain).forward(scores, days.length);
        assertThat(Math.exp(total[0])).isCloseTo(1.536e-4, within(1e-15));
    }
}
