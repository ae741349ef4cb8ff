package org.cepstra.recognizer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.HashMap;
import java.util.Map;
import org.cepstra.recognizer.recipes.Option;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Checks what the command line and {@link TrainingOptions} assume of every method's recipe. */
class RecipesTest {
    @Test
    void methodsThatShareAnOptionAllowTheSameValues() {
        Map<String, Option.Domain<?>> domains = new HashMap<>();
        for (Method method : Method.values()) {
            assertThat(method.options()).isNotEmpty().doesNotHaveDuplicates();
            for (Option<?> option : method.recipe().options()) {
                assertThat(domains.computeIfAbsent(option.name(), _ -> option.domain()))
                        .isEqualTo(option.domain());
            }
        }
    }

    @Test
    void anOptionCanBeSetByNameAndFromText() {
        TrainingOptions options = TrainingOptions.defaults()
                .with("max-jump", "2")
                .with("variance-floor", "1e-2")
                .with("distance", "L2")
                .with("contexts", "false");
        assertThat(options.sizes())
                .isEqualTo(Map.of("max-jump", 2, "variance-floor", 0.01, "distance", "l2", "contexts", false));
    }

    @ParameterizedTest
    @CsvSource({
        "states, 0",
        "states, 2.5",
        "states, 99999999999",
        "variance-floor, NaN",
        "distance, cosine",
        "colour, 1"
    })
    void aWrongValueOrNameIsRefusedAtOnce(String name, String value) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> TrainingOptions.defaults().with(name, value))
                .withMessageContaining(name.substring(0, 6));
    }

    @Test
    void eachMethodDescribesItsOwnDefault() {
        assertThat(Method.LP_HMM.describe("iterations")).endsWith("Default: 20.");
        assertThat(Method.VQ_HMM.describe("iterations")).endsWith("Default: 8.");
        assertThatIllegalArgumentException().isThrownBy(() -> Method.DTW.describe("iterations"));
    }
}
