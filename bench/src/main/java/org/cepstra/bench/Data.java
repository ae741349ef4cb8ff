package org.cepstra.bench;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.cepstra.kernels.Batch;
import org.cepstra.kernels.RowKernel;
import org.cepstra.kernels.Scratch;

/** Seeded inputs, and the arithmetic of comparing answers. */
final class Data {
    private Data() {}

    /** Gaussian noise; the same for the same count. */
    static float[] noise(int count) {
        Random random = new Random(count);
        float[] values = new float[count];
        for (int i = 0; i < count; i++) {
            values[i] = (float) random.nextGaussian();
        }
        return values;
    }

    static double[] doubles(float[] values) {
        return IntStream.range(0, values.length).mapToDouble(i -> values[i]).toArray();
    }

    /** The first columns of a batch, row-major. */
    static double[] doubles(Batch batch, int columns) {
        return IntStream.range(0, batch.rows() * columns)
                .mapToDouble(i -> batch.get(i / columns, i % columns))
                .toArray();
    }

    /** A row kernel's job, into a batch with the given lanes. */
    static Job job(RowKernel kernel, Batch input, int lanes) {
        Batch output = Batch.allocate(input.rows(), kernel.outputs(), lanes);
        Scratch scratch = new Scratch();
        return new Job(() -> kernel.apply(input, output, scratch), () -> doubles(output, output.columns()));
    }

    /** The largest error over the root mean square of the right values. */
    static double worstError(double[] expected, double[] actual) {
        double scale =
                Math.sqrt(DoubleStream.of(expected).map(x -> x * x).average().orElseThrow());
        return IntStream.range(0, expected.length)
                        .mapToDouble(i -> Math.abs(actual[i] - expected[i]))
                        .max()
                        .orElseThrow()
                / scale;
    }

    /** The share of entries that differ. */
    static double shareDifferent(double[] expected, double[] actual) {
        return IntStream.range(0, expected.length)
                        .filter(i -> expected[i] != actual[i])
                        .count()
                / (double) expected.length;
    }

    /** The customary count for a real FFT. */
    static double fftFlops(int size) {
        return 2.5 * size * Integer.numberOfTrailingZeros(size);
    }

    /** Little-endian doubles with no header: how data and answers pass between processes. */
    static void write(Path file, double... values) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * values.length).order(ByteOrder.LITTLE_ENDIAN);
        bytes.asDoubleBuffer().put(values);
        Files.write(file, bytes.array());
    }

    static double[] read(Path file) throws IOException {
        ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(file)).order(ByteOrder.LITTLE_ENDIAN);
        double[] values = new double[bytes.remaining() / Double.BYTES];
        bytes.asDoubleBuffer().get(values);
        return values;
    }
}
