package org.cepstra.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cepstra.kernels.Backends;
import org.junit.jupiter.api.Test;

/** The report of {@code bin/bench devices}, from made-up rates. */
class DevicesPageTest {
    private static Survey survey(String name, double... rates) {
        List<Survey.Point> points = IntStream.range(0, rates.length)
                .mapToObj(i -> new Survey.Point(1000 << i, rates[i]))
                .toList();
        return new Survey(name, 1e11, 1e10, List.of(new Survey.Result(DeviceWorkload.FFT, points, 1e6, "clFFT", 5e5)));
    }

    @Test
    void thePageSaysWhereEachDeviceOvertakesTheCpuAndLoadsNothing() {
        // At 4,000 the first device passes only the CPU's slow large batch, which the CPU could cut in two.
        DevicesReport report = new DevicesReport(
                "machine",
                "method",
                survey("cpu", 100, 400, 200, 200),
                List.of(survey("fast <b>", 150, 160, 300, 800), survey("slow", 1, 2, 3, 4)),
                List.of("third: broken"));
        assertThat(new DevicesPage(report).html())
                .contains("from 8,000 transforms", "at no size", "fast &lt;b&gt;", "third: broken")
                .contains("<td>2 x</td>", "2 x clFFT", "<td>12%</td>", "<td>41%</td>")
                .doesNotContain("<script", "http", "src=", "NaN", "Infinity");
    }

    @Test
    void everyJobGivesTheRightAnswerOnTheCpu() {
        Survey survey = Survey.of("cpu", Backends.best(), Optional.empty(), Effort.CHECK, 2);
        assertThat(survey.results())
                .hasSize(DeviceWorkload.values().length)
                .allMatch(result -> result.points().size() == 2 && result.bestRate() > 0);
    }
}
