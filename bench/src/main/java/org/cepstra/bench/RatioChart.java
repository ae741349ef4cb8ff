package org.cepstra.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.cepstra.io.files.AtomicFile;
import org.jspecify.annotations.Nullable;
import org.knowm.xchart.BitmapEncoder;
import org.knowm.xchart.CategoryChart;
import org.knowm.xchart.CategoryChartBuilder;
import org.knowm.xchart.CategorySeries;
import org.knowm.xchart.style.Styler;

/**
 * Draws the best backend's ratios and their targets as a PNG. The chart uses dots, because the length of a bar has no
 * meaning on a logarithmic scale.
 */
final class RatioChart {
    private RatioChart() {}

    /** Writes the chart. If there is nothing to draw, it writes no file and returns false. */
    static boolean write(List<Comparison> comparisons, Path file) throws IOException {
        List<String> names = new ArrayList<>();
        List<Double> measured = new ArrayList<>();
        List<@Nullable Double> targets = new ArrayList<>();
        for (Comparison comparison : comparisons) {
            List<Comparison.Ratio> best = comparison.ratios().stream()
                    .filter(ratio ->
                            ratio.backend().equals(comparison.measurements().getFirst()))
                    .toList();
            List<Comparison.Ratio> aimed =
                    best.stream().filter(ratio -> ratio.target() > 0).toList();
            for (Comparison.Ratio ratio : aimed.isEmpty() ? best : aimed) {
                names.add(comparison.workload() + " / " + ratio.peer().side());
                measured.add(ratio.value());
                targets.add(ratio.target() > 0 ? ratio.target() : null);
            }
        }
        if (names.isEmpty()) {
            return false;
        }
        CategoryChart chart = new CategoryChartBuilder()
                .width(Math.max(600, 200 + 45 * names.size()))
                .height(700)
                .title("Cepstra beside its peers")
                .yAxisTitle("peer's time / Cepstra's time")
                .build();
        DoubleSummaryStatistics range = Stream.concat(measured.stream(), targets.stream())
                .filter(Objects::nonNull)
                .mapToDouble(Double::doubleValue)
                .summaryStatistics();
        chart.getStyler()
                .setDefaultSeriesRenderStyle(CategorySeries.CategorySeriesRenderStyle.Scatter)
                .setOverlapped(true)
                .setYAxisLogarithmic(true)
                .setYAxisMin(Math.pow(10, Math.floor(Math.log10(range.getMin()))))
                .setYAxisMax(Math.pow(10, Math.floor(Math.log10(range.getMax())) + 1))
                .setYAxisDecimalPattern("0.##")
                .setXAxisLabelRotation(90)
                .setLegendPosition(Styler.LegendPosition.InsideNW)
                .setMarkerSize(11);
        chart.addSeries("measured", names, measured);
        if (targets.stream().anyMatch(Objects::nonNull)) {
            chart.addSeries("target", names, targets);
        }
        AtomicFile.write(file, stream -> BitmapEncoder.saveBitmap(chart, stream, BitmapEncoder.BitmapFormat.PNG));
        return true;
    }
}
