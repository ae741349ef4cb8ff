package org.cepstra.cli;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.AffineTransform;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.cepstra.audio.Audio;
import org.cepstra.kernels.Batch;
import org.cepstra.signal.Endpoints;

/**
 * Draws panels one below another, on a shared time axis. It uses Java 2D directly, because chart libraries do not line
 * heat maps up with curves.
 */
final class Figure {
    private static final int LEFT = 85;
    private static final int WIDTH = 1000;
    private static final int RIGHT = 115;
    private static final int TOP = 30;
    private static final int HEIGHT = 190;
    private static final int GAP = 62;
    private static final Color INK = new Color(0x1F4E79);
    private static final Color SHADE = new Color(0xFFE9B8);

    /**
     * The colours of a heat map. They run from dark to light, so that their order survives greyscale and colour
     * blindness.
     */
    private static final int[] RAMP = {0x14102E, 0x3B3F8F, 0x1F8A8C, 0x74C95A, 0xFBF07A};

    private final BufferedImage image;
    private final Graphics2D pen;
    private final Axis time;

    /** The y coordinate of the top of the current panel. Each new panel moves it down. */
    private int top = TOP - HEIGHT - GAP / 2;

    /** An axis of a panel, with its label and its range of values. */
    record Axis(String label, double low, double high) {
        double share(double value) {
            return (value - low) / (high - low);
        }

        /**
         * Returns round values within the range. There are roughly {@code about} of them, at least {@code least} apart.
         */
        List<BigDecimal> ticks(int about, double least) {
            double rough = Math.max(least, (high - low) / about);
            BigDecimal unit = BigDecimal.ONE.scaleByPowerOfTen((int) Math.floor(Math.log10(rough)));
            double ratio = rough / unit.doubleValue();
            BigDecimal step = unit.multiply(BigDecimal.valueOf(ratio <= 1 ? 1 : ratio <= 2 ? 2 : ratio <= 5 ? 5 : 10));
            return IntStream.rangeClosed(
                            (int) Math.ceil(low / step.doubleValue()), (int) Math.floor(high / step.doubleValue()))
                    .mapToObj(i -> step.multiply(BigDecimal.valueOf(i)).stripTrailingZeros())
                    .toList();
        }
    }

    /** Places frames on the time axis: frame t begins at {@code first + t * step} seconds. */
    record Timing(double first, double step) {}

    Figure(String title, double seconds, int panels) {
        System.setProperty("java.awt.headless", "true");
        time = new Axis("time (s)", 0, seconds);
        image = new BufferedImage(LEFT + WIDTH + RIGHT, TOP + panels * (HEIGHT + GAP) + 20, BufferedImage.TYPE_INT_RGB);
        pen = image.createGraphics();
        pen.setRenderingHint(RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
        pen.fillRect(0, 0, image.getWidth(), image.getHeight());
        pen.setColor(Color.BLACK);
        pen.setFont(new Font(Font.SANS_SERIF, Font.BOLD, 16));
        text(title, LEFT + WIDTH / 2, 22, 0.5);
        pen.setFont(new Font(Font.SANS_SERIF, Font.PLAIN, 13));
        text(time.label, LEFT + WIDTH / 2, image.getHeight() - 10, 0.5);
    }

    /** Adds a panel with the waveform, in which the spans of speech are shaded. */
    void waveform(String title, Audio audio, List<Endpoints.Span> speech) {
        top += HEIGHT + GAP;
        float[] x = audio.samples();
        double peak = 1e-4;
        for (float sample : x) {
            peak = Math.max(peak, Math.abs(sample));
        }
        Axis amplitude = new Axis("amplitude (full scale 1)", -1.05 * peak, 1.05 * peak);
        pen.setColor(SHADE);
        for (Endpoints.Span span : speech) {
            int from = x((double) span.start() / audio.sampleRate());
            pen.fillRect(from, top, Math.max(1, x((double) span.end() / audio.sampleRate()) - from), HEIGHT);
        }
        pen.setColor(INK);
        for (int column = 0; column < WIDTH; column++) {
            // Each column includes the first sample of the next, so that the curve has no gaps.
            DoubleSummaryStatistics range = IntStream.rangeClosed(
                            (int) ((x.length - 1L) * column / WIDTH), (int) ((x.length - 1L) * (column + 1) / WIDTH))
                    .mapToDouble(n -> x[n])
                    .summaryStatistics();
            pen.drawLine(LEFT + column, y(amplitude, range.getMin()), LEFT + column, y(amplitude, range.getMax()));
        }
        frame(title, amplitude, 0);
    }

    /** Adds a heat map of {@code values[frame][column]}. Frames run to the right, and columns run upwards. */
    void heatMap(String title, Axis vertical, Axis colours, Batch values, Timing timing) {
        top += HEIGHT + GAP;
        for (int column = 0; column < WIDTH; column++) {
            int row = (int) Math.floor((time.high * (column + 0.5) / WIDTH - timing.first) / timing.step);
            for (int line = 0; row >= 0 && row < values.rows() && line < HEIGHT; line++) {
                image.setRGB(
                        LEFT + column,
                        top + HEIGHT - 1 - line,
                        colour(colours.share(values.get(row, line * values.columns() / HEIGHT))));
            }
        }
        int bar = LEFT + WIDTH + 14;
        for (int line = 0; line < HEIGHT; line++) {
            pen.setColor(new Color(colour(1 - (double) line / HEIGHT)));
            pen.drawLine(bar, top + line, bar + 14, top + line);
        }
        frame(title, vertical, 1);
        colours.ticks(5, 0)
                .forEach(tick -> text(tick.toPlainString(), bar + 20, y(colours, tick.doubleValue()) + 5, 0));
        upright(colours.label, bar + 72);
    }

    /** Adds a panel that shows the HMM state of each frame. */
    void steps(String title, int[] states, Timing timing) {
        top += HEIGHT + GAP;
        Axis axis = new Axis("state", -0.5, IntStream.of(states).max().orElse(0) + 0.5);
        pen.setColor(INK);
        for (int t = 0; t < states.length; t++) {
            int from = x(timing.first + t * timing.step);
            pen.fillRect(from, y(axis, states[t]) - 1, Math.max(1, x(timing.first + (t + 1) * timing.step) - from), 3);
            pen.drawLine(from, y(axis, states[Math.max(0, t - 1)]), from, y(axis, states[t]));
        }
        frame(title, axis, 1);
    }

    private static int colour(double share) {
        double position = Math.clamp(share, 0, 1) * (RAMP.length - 1);
        int lower = Math.min((int) position, RAMP.length - 2);
        int rgb = 0;
        for (int shift = 0; shift < 24; shift += 8) {
            int from = RAMP[lower] >> shift & 0xFF;
            rgb |= (int) (from + (position - lower) * ((RAMP[lower + 1] >> shift & 0xFF) - from)) << shift;
        }
        return rgb;
    }

    private void frame(String title, Axis vertical, double finestTick) {
        pen.setColor(Color.BLACK);
        pen.drawRect(LEFT, top, WIDTH, HEIGHT);
        text(title, LEFT, top - 8, 0);
        for (BigDecimal tick : time.ticks(12, 0)) {
            int x = x(tick.doubleValue());
            pen.drawLine(x, top + HEIGHT, x, top + HEIGHT + 4);
            text(tick.toPlainString(), x, top + HEIGHT + 19, 0.5);
        }
        for (BigDecimal tick : vertical.ticks(6, finestTick)) {
            int y = y(vertical, tick.doubleValue());
            pen.drawLine(LEFT - 4, y, LEFT, y);
            text(tick.toPlainString(), LEFT - 8, y + 5, 1);
        }
        upright(vertical.label, 20);
    }

    private void upright(String label, int x) {
        int middle = top + HEIGHT / 2;
        AffineTransform level = pen.getTransform();
        pen.rotate(-Math.PI / 2, x, middle);
        text(label, x, middle, 0.5);
        pen.setTransform(level);
    }

    /**
     * Draws text so that the given share of its width lies left of x: 0 aligns it left, 0.5 centres it, and 1 aligns it
     * right.
     */
    private void text(String text, int x, int y, double share) {
        pen.drawString(text, x - (int) (share * pen.getFontMetrics().stringWidth(text)), y);
    }

    private int x(double seconds) {
        return LEFT + Math.clamp(Math.round(WIDTH * time.share(seconds)), 0, WIDTH);
    }

    private int y(Axis axis, double value) {
        return top + (int) Math.round(HEIGHT * (1 - axis.share(value)));
    }

    void writePng(OutputStream out) throws IOException {
        ImageIO.setUseCache(false);
        ImageIO.write(image, "png", out);
    }
}
