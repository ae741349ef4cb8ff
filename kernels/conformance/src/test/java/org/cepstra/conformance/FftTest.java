package org.cepstra.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.cepstra.kernels.Backend;
import org.cepstra.kernels.Batch;
import org.cepstra.kernels.RowKernel;
import org.cepstra.kernels.Tolerances;
import org.cepstra.kernels.Window;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class FftTest extends Conformance {
    private static final List<BiFunction<Backend, Integer, RowKernel>> TRANSFORMS =
            List.of(Backend::fft, Backend::inverseFft, Backend::realFft, Backend::inverseRealFft);

    static IntStream sizes() {
        return IntStream.rangeClosed(1, 16).map(bits -> 1 << bits);
    }

    @ParameterizedTest
    @MethodSource("sizes")
    void everySize(int size) {
        for (Values values : size <= 4096 ? Values.values() : new Values[] {Values.SIGNED}) {
            compare(size, 3, values);
        }
    }

    @ParameterizedTest
    @EnumSource
    void everyBatchSize(Values values) {
        for (int rows : AWKWARD) {
            compare(2 << rows % 7, rows, values);
        }
    }

    private void compare(int size, int rows, Values values) {
        for (BiFunction<Backend, Integer, RowKernel> transform : TRANSFORMS) {
            RowKernel kernel = transform.apply(backend, size);
            Batch input = values.batch(random, rows, kernel.inputs());
            Batch expected = transform.apply(REFERENCE, size).apply(input);
            Tolerance.assertRelativeL2(run(kernel, input), expected, Tolerances.FFT_RELATIVE_L2);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 32, 512})
    void inverseUndoesForward(int size) {
        Batch real = Values.SIGNED.batch(random, 5, size);
        RowKernel realTrip = backend.chain(List.of(backend.realFft(size), backend.inverseRealFft(size)));
        Tolerance.assertRelativeL2(run(realTrip, real), real, Tolerances.FFT_RELATIVE_L2);
        Batch complex = Values.SIGNED.batch(random, 5, 2 * size);
        RowKernel complexTrip = backend.chain(List.of(backend.fft(size), backend.inverseFft(size)));
        Tolerance.assertRelativeL2(run(complexTrip, complex), complex, Tolerances.FFT_RELATIVE_L2);
    }

    @ParameterizedTest
    @EnumSource
    void powerSpectraOfOverlappingFrames(Values values) {
        for (int length : new int[] {1, 2, 3, 15, 16, 17, 63, 64, 65, 70, 200, 256, 400, 1103}) {
            int size = Math.max(2, Integer.highestOneBit(2 * length - 1));
            Window window = Window.hamming(length).withPreEmphasis(length % 2 == 0 ? 0.97f : 0);
            int shift = 1 + length / 3;
            Batch frames = Batch.frames(values.array(random, length + 18 * shift), length, shift);
            assertThat(frames.rows()).isEqualTo(19);
            Tolerance.assertRelativeL2(
                    run(backend.powerSpectrum(window, size), frames),
                    REFERENCE.powerSpectrum(window, size).apply(frames),
                    Tolerances.POWER_RELATIVE_L2);
        }
    }
}
