package org.cepstra.parallel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WorkersTest {
    private static final List<Integer> ITEMS = IntStream.range(0, 500).boxed().toList();

    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void resultsKeepTheirOrder(int threads) {
        List<Long> results = new ArrayList<>();
        try (Workers workers = new Workers(threads)) {
            workers.forEach(
                    ITEMS,
                    (item, _) -> item
                            + new Random()
                                    .ints(item % 7 * 5000, 0, 1)
                                    .asLongStream()
                                    .sum(),
                    results::add);
        }
        assertThat(results).isEqualTo(ITEMS.stream().map(Long::valueOf).toList());
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void aFailureReachesTheCallerAsItWas(int threads) {
        try (Workers workers = new Workers(threads)) {
            assertThatThrownBy(() -> workers.forEach(ITEMS, (item, _) -> 1 / (item - 40), _ -> {}))
                    .isInstanceOf(ArithmeticException.class);
        }
    }
}
