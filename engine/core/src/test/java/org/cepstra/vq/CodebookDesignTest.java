package org.cepstra.vq;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.cepstra.kernels.Backends;
import org.cepstra.kernels.Batch;
import org.cepstra.testing.OnEveryBackend;
import org.cepstra.testing.Signals;
import org.junit.jupiter.api.Test;

class CodebookDesignTest {
    private static List<Codebook> both(Batch vectors, int size, String backend) {
        return List.of(
                KMeans.train(vectors, size, 1, Backends.named(backend)),
                BinarySplit.train(vectors, size, 0.02, Backends.named(backend)));
    }

    private static float[][] sorted(Codebook codebook) {
        float[][] codewords = codebook.codewords();
        Arrays.sort(codewords, Arrays::compare);
        return codewords;
    }

    @OnEveryBackend
    void theTextbookExample(String backend) {
        for (Codebook codebook :
                both(Batch.of(new float[] {1.2f, 8.8f, 1.8f, 6.9f, 7.2f, 1.5f, 9.1f, 0.3f}, 2), 2, backend)) {
            assertThat(sorted(codebook)[0]).containsExactly(new float[] {1.5f, 7.85f}, within(1e-5f));
            assertThat(sorted(codebook)[1]).containsExactly(new float[] {8.15f, 0.9f}, within(1e-5f));
            assertThat(codebook.distortion()).isCloseTo(1.1275, within(1e-5));
        }
    }

    @OnEveryBackend
    void twoDistinctValuesAreBothFound(String backend) {
        float[] points = new float[249];
        points[100] = 5;
        for (int size : new int[] {2, 4}) {
            for (Codebook codebook : both(Batch.of(points, 1), size, backend)) {
                assertThat(Stream.of(codebook.codewords()).map(codeword -> codeword[0]))
                        .hasSize(size)
                        .containsOnly(0f, 5f);
                assertThat(codebook.distortion()).isZero();
            }
        }
    }

    @OnEveryBackend
    void aMeanOfZeroStillSplits(String backend) {
        assertThat(BinarySplit.train(Batch.of(new float[] {-1, -1, 1, 1}, 1), 2, 0.01, Backends.named(backend))
                        .distortion())
                .isZero();
    }

    @OnEveryBackend
    void fiveClustersGetACodewordEach(String backend) {
        Random random = new Random(3);
        Batch points = Batch.allocate(500, 1, 1);
        for (int row = 0; row < 500; row++) {
            points.set(row, 0, (float) (Math.pow(3, 3 + row % 5) + random.nextGaussian()));
        }
        assertThat(KMeans.train(points, 5, 1, Backends.named(backend)).distortion())
                .isCloseTo(1, within(0.2));
        assertThat(BinarySplit.train(points, 5, 0.01, Backends.named(backend)).size())
                .isEqualTo(5);
    }

    @Test
    void theSeedDecidesTheResult() {
        Batch points = Batch.of(Signals.noise(3000).samples(), 3);
        float[][] first = KMeans.train(points, 8, 1, Backends.best()).codewords();
        assertThat(KMeans.train(points, 8, 1, Backends.best()).codewords()).isDeepEqualTo(first);
        assertThat(KMeans.train(points, 8, 2, Backends.best()).codewords()).isNotEqualTo(first);
    }

    @Test
    void badDataIsRefused() {
        assertThatThrownBy(() -> both(Batch.of(new float[] {1}, 1), 2, "reference"))
                .hasMessageContaining("from 1 vectors");
        assertThatThrownBy(() -> both(Batch.of(new float[] {1, Float.NaN}, 1), 1, "reference"))
                .isInstanceOf(IllegalArgumentException.class);
    }
}
