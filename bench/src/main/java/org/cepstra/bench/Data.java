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

/** Makes seeded inputs, compares answers, and passes both between processes. */
final class Data {
    private Data() {}

    /** Returns Gaussian noise. The count is also the seed, so equal counts give equal values. */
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

    /** Returns the first {@code columns} columns of a batch in row-major order. */
    static double[] doubles(Batch batch, int columns) {
        return IntStream.range(0, batch.rows() * columns)
                .mapToDouble(i -> batch.get(i / columns, i % columns))
                .toArray();
    }

    /** Makes a job that applies a row kernel to the input. The output batch has the given number of lanes. */
    static Job job(RowKernel kernel, Batch input, int lanes) {
        Batch output = Batch.allocate(input.rows(), kernel.outputs(), lanes);
        Scratch scratch = new Scratch();
        return new Job(() -> kernel.apply(input, output, scratch), () -> doubles(output, output.columns()));
    }

    /** Returns the largest absolute error, divided by the root mean square of the expected values. */
    static double worstError(double[] expected, double[] actual) {
        double scale = Math.sqrt(meanSquare(expected));
        return IntStream.range(0, expected.length)
                        .mapToDouble(i -> Math.abs(actual[i] - expected[i]))
                        .max()
                        .orElseThrow()
                / scale;
    }

    static double meanSquare(double[] values) {
        return DoubleStream.of(values).map(x -> x * x).average().orElseThrow();
    }

    /** Returns the fraction of entries that differ. */
    static double shareDifferent(double[] expected, double[] actual) {
        return IntStream.range(0, expected.length)
                        .filter(i -> expected[i] != actual[i])
                        .count()
                / (double) expected.length;
    }

    /** Returns the customary operation count for a real FFT of size N, which is 2.5 N log2(N). */
    static double fftFlops(int size) {
        return 2.5 * size * Integer.numberOfTrailingZeros(size);
    }

    /** Writes little-endian doubles with no header. Inputs and answers pass between processes in this format. */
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
