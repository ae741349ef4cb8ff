package org.cepstra.device;

import static org.cepstra.device.LaunchBuilder.NO_TABLE;

import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cepstra.device.FrameStep.Operation;
import org.cepstra.device.items.Filters;
import org.cepstra.device.items.FrameTile;
import org.cepstra.device.items.LevinsonDurbin;
import org.cepstra.kernels.Batch;
import org.cepstra.kernels.LinearPrediction;
import org.cepstra.kernels.Window;

/** The operations and tables of each front-end kernel. The classes in {@code items} give the tables' layouts. */
final class FrameSteps {
    private FrameSteps() {}

    static FrameStep fft(int size, boolean inverse) {
        return new FrameStep(2 * size, 2 * size, butterflies(size, inverse));
    }

    static FrameStep realFft(int size) {
        List<Operation> operations = butterflies(size / 2, false);
        operations.add(new Operation(FrameTile.SPLIT, false, size + 2, twiddles(size, size / 4 + 1, false), size / 2));
        return new FrameStep(size, size + 2, operations);
    }

    static FrameStep inverseRealFft(int size) {
        List<Operation> operations = butterflies(size / 2, true);
        operations.addFirst(new Operation(FrameTile.MERGE, false, size, twiddles(size, size / 2, false), size / 2));
        return new FrameStep(size + 2, size, operations);
    }

    static FrameStep powerSpectrum(Window window, int size) {
        List<Operation> operations = butterflies(size / 2, false);
        operations.addFirst(window(window, size));
        operations.add(
                new Operation(FrameTile.POWER, false, size / 2 + 1, twiddles(size, size / 4 + 1, false), size / 2));
        return new FrameStep(window.length(), size / 2 + 1, operations);
    }

    private static List<Operation> butterflies(int size, boolean inverse) {
        List<Operation> operations = new ArrayList<>();
        int done = 1;
        if (Integer.numberOfTrailingZeros(size) % 2 == 1) {
            operations.add(new Operation(FrameTile.RADIX2, false, 2 * size, NO_TABLE, size));
            done = 2;
        }
        float[] twiddles = twiddles(size, 3 * size / 4, inverse);
        for (; done < size; done *= 4) {
            operations.add(new Operation(FrameTile.RADIX4, false, 2 * size, twiddles, size, done, size / 4 / done));
        }
        if (inverse) {
            operations.add(new Operation(FrameTile.SCALE, true, 2 * size, new float[] {1f / size}, 2 * size));
        }
        return operations;
    }

    private static float[] twiddles(int period, int count, boolean inverse) {
        float[] table = new float[2 * count];
        for (int k = 0; k < count; k++) {
            table[2 * k] = (float) Math.cos(2 * Math.PI * k / period);
            table[2 * k + 1] = (float) Math.sin((inverse ? 2 : -2) * Math.PI * k / period);
        }
        return table;
    }

    private static Operation window(Window window, int padded) {
        float[] table = new float[2 + window.length()];
        table[0] = (float) Math.rint(window.preEmphasis());
        table[1] = table[0] - window.preEmphasis();
        for (int n = 0; n < window.length(); n++) {
            table[2 + n] = window.weight(n);
        }
        return new Operation(FrameTile.WINDOW, false, padded, table, window.length(), padded);
    }

    static FrameStep autocorrelation(Window window, int lags) {
        return new FrameStep(
                window.length(),
                lags,
                List.of(
                        window(window, window.length() + Filters.PADDING),
                        new Operation(FrameTile.AUTOCORRELATION, false, lags, NO_TABLE, window.length(), lags)));
    }

    static FrameStep linearPrediction(LinearPrediction prediction) {
        int order = prediction.order();
        int count = prediction.count();
        float[] weights = new float[count];
        for (int n = 1; n <= count; n++) {
            weights[n - 1] = (float) prediction.weight(n);
        }
        int form = switch (prediction.form()) {
            case PREDICTOR -> LevinsonDurbin.PREDICTOR;
            case CEPSTRUM -> LevinsonDurbin.CEPSTRUM;
            case REFLECTION -> LevinsonDurbin.REFLECTION;
            case LOG_AREA_RATIO -> LevinsonDurbin.LOG_AREA_RATIO;
        };
        form += prediction.energy() ? LevinsonDurbin.WITH_ENERGY : 0;
        return new FrameStep(
                order + 1,
                prediction.outputs(),
                List.of(
                        new Operation(FrameTile.DURBIN, false, LevinsonDurbin.floats(order, count), NO_TABLE, order),
                        new Operation(
                                FrameTile.PREDICTOR_FORM, false, prediction.outputs(), weights, order, count, form)));
    }

    static FrameStep linearMap(float[][] matrix) {
        int outputs = matrix.length;
        FloatBuffer table = FloatBuffer.allocate(Batch.size(outputs, 3 + matrix[0].length, 1));
        table.position(3 * outputs);
        for (int i = 0; i < outputs; i++) {
            float[] row = matrix[i];
            int[] used = IntStream.range(0, row.length).filter(j -> row[j] != 0).toArray();
            int first = used.length == 0 ? 0 : used[0];
            int count = used.length == 0 ? 0 : used[used.length - 1] + 1 - first;
            table.put(3 * i, new float[] {first, count, table.position()}).put(row, first, count);
        }
        float[] packed = Arrays.copyOf(table.array(), table.position());
        return new FrameStep(
                matrix[0].length,
                outputs,
                List.of(new Operation(FrameTile.LINEAR_MAP, false, outputs, packed, outputs)));
    }

    static FrameStep convolution(float[][] filters, int length) {
        int taps = filters[0].length;
        int outputs = filters.length * length;
        FloatBuffer table = FloatBuffer.allocate(Batch.size(filters.length, taps, 1));
        Stream.of(filters).forEach(table::put);
        return new FrameStep(
                taps - 1 + length,
                outputs,
                List.of(new Operation(
                        FrameTile.CONVOLUTION, false, outputs, table.array(), filters.length, taps, length)));
    }

    /** An operation on each value, with its constants. */
    static FrameStep eachValue(int code, int columns, float... constants) {
        return new FrameStep(columns, columns, List.of(new Operation(code, true, columns, constants, columns)));
    }

    /** An operation on the first columns, which needs their peak over the sequence. */
    static FrameStep withPeak(int code, int columns, int first, float constant) {
        return new FrameStep(
                columns, columns, 0, first, List.of(new Operation(code, true, columns, new float[] {constant}, first)));
    }

    static FrameStep deltas(int columns, int window, int orders) {
        int outputs = (orders + 1) * columns;
        return new FrameStep(
                columns,
                outputs,
                orders * window,
                0,
                IntStream.range(0, orders)
                        .mapToObj(order -> new Operation(
                                FrameTile.DELTAS, true, outputs, NO_TABLE, order * columns, columns, window))
                        .toList());
    }
}
