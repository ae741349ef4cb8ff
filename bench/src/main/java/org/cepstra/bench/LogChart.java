package org.cepstra.bench;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;

/** A chart with two logarithmic axes, as SVG to put into a page. The page's style sheet gives the colours. */
final class LogChart {
    private static final int WIDTH = 420;
    private static final int HEIGHT = 280;
    private static final int LEFT = 58;
    private static final int RIGHT = WIDTH - 18;
    private static final int TOP = 12;
    private static final int BOTTOM = HEIGHT - 42;

    private final List<Series> series = new ArrayList<>();

    /** The label, if it is not empty, is written beside the point. */
    record Point(double x, double y, String label) {}

    private record Series(String style, boolean marked, List<Point> points) {}

    /** Whole powers of ten that enclose the values, and their place in the picture. */
    private record Axis(int low, int high, int from, int to) {
        double place(double value) {
            return from + (Math.log10(value) - low) / (high - low) * (to - from);
        }
    }

    /** Adds points that are marked and joined by a line. */
    LogChart curve(String style, List<Point> points) {
        series.add(new Series(style, true, points));
        return this;
    }

    LogChart line(String style, List<Point> points) {
        series.add(new Series(style, false, points));
        return this;
    }

    String svg(String xTitle, String yTitle) {
        Axis x = axis(Point::x, LEFT, RIGHT);
        Axis y = axis(Point::y, BOTTOM, TOP);
        StringBuilder svg = new StringBuilder(format(
                "<svg viewBox='0 0 %d %d' role='img' aria-label='%s against %s'>", WIDTH, HEIGHT, yTitle, xTitle));
        for (int power = x.low; power <= x.high; power++) {
            double at = x.place(Math.pow(10, power));
            svg.append(format("<path class='grid' d='M%.1f %dV%d'/>", at, TOP, BOTTOM))
                    .append(text(at, BOTTOM + 16, "middle", tick(power)));
        }
        for (int power = y.low; power <= y.high; power++) {
            double at = y.place(Math.pow(10, power));
            svg.append(format("<path class='grid' d='M%d %.1fH%d'/>", LEFT, at, RIGHT))
                    .append(text(LEFT - 6, at + 4, "end", tick(power)));
        }
        svg.append(text((LEFT + RIGHT) / 2.0, HEIGHT - 6, "middle", xTitle))
                .append("<g transform='rotate(-90)'>")
                .append(text(-(TOP + BOTTOM) / 2.0, 13, "middle", yTitle))
                .append("</g>");
        for (int i = 0; i < series.size(); i++) {
            // Neighbours in the list often lie close together, so their labels go to opposite sides.
            draw(series.get(i), i % 2 == 0 ? 10 : -10, x, y, svg);
        }
        return svg.append("</svg>").toString();
    }

    private static void draw(Series one, int labelShift, Axis x, Axis y, StringBuilder svg) {
        svg.append(format("<g class='%s'><polyline points='", one.style));
        one.points.forEach(point -> svg.append(format("%.1f,%.1f ", x.place(point.x), y.place(point.y))));
        svg.append("'/>");
        for (Point point : one.marked ? one.points : List.<Point>of()) {
            svg.append(format(
                            "<circle cx='%.1f' cy='%.1f' r='3'><title>%s, %s</title></circle>",
                            x.place(point.x), y.place(point.y), Report.figure(point.x), Report.figure(point.y)))
                    .append(text(x.place(point.x) + labelShift, y.place(point.y) + 4, "middle", point.label));
        }
        svg.append("</g>");
    }

    private Axis axis(ToDoubleFunction<Point> value, int from, int to) {
        DoubleSummaryStatistics range = series.stream()
                .flatMap(one -> one.points.stream())
                .mapToDouble(value)
                .summaryStatistics();
        int low = (int) Math.floor(Math.log10(range.getMin()));
        return new Axis(low, Math.max(low + 1, (int) Math.ceil(Math.log10(range.getMax()))), from, to);
    }

    private static String tick(int power) {
        int thousands = Math.clamp(power / 3, 0, 4);
        return Report.figure(Math.pow(10, power - 3 * thousands))
                + List.of("", "k", "M", "G", "T").get(thousands);
    }

    private static String text(double x, double y, String anchor, String words) {
        return words.isEmpty() ? "" : format("<text x='%.1f' y='%.1f' text-anchor='%s'>%s</text>", x, y, anchor, words);
    }

    @SuppressWarnings("AnnotateFormatMethod") // the annotation would be a dependency
    private static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }
}
