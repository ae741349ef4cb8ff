package org.cepstra.bench;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_FLOAT;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.util.Optional;
import org.cepstra.kernels.Batch;

/** Calls OpenBLAS, which chooses its own kernel for this CPU. */
final class OpenBlas {
    private static final Optional<NativeLibrary> FOUND = NativeLibrary.find(
            "libopenblas.so.0", "libopenblas.0.dylib", "/opt/homebrew/opt/openblas/lib/libopenblas.0.dylib");

    static final Peer.Library LIBRARY =
            new Peer.Library(() -> FOUND.map(OpenBlas::configuration), "apt install libopenblas0");

    private OpenBlas() {}

    private static String configuration(NativeLibrary blas) {
        return NativeLibrary.text((MemorySegment)
                NativeLibrary.call(blas.function("openblas_get_config", FunctionDescriptor.of(ADDRESS))));
    }

    /** Makes a job that calls {@code sdot} once for each lag of each frame, directly on the signal. */
    static Job autocorrelation(Batch frames, int lags) {
        long signal = NativeLibrary.aligned(frames.data()).address();
        float[] r = new float[frames.rows() * lags];
        Runnable run = () -> {
            for (int t = 0; t < frames.rows(); t++) {
                long frame = signal + (long) Float.BYTES * frames.offset(t);
                for (int m = 0; m < lags; m++) {
                    r[t * lags + m] = Dot.of(frames.columns() - m, frame, frame + (long) Float.BYTES * m);
                }
            }
        };
        return new Job(run, () -> Data.doubles(r));
    }

    /** A constant handle, a critical call and bare addresses make this about as cheap as a call from C. */
    private static final class Dot {
        private static final MethodHandle SDOT = FOUND.orElseThrow()
                .function(
                        "cblas_sdot",
                        FunctionDescriptor.of(JAVA_FLOAT, JAVA_INT, JAVA_LONG, JAVA_INT, JAVA_LONG, JAVA_INT),
                        Linker.Option.critical(false));

        static float of(int count, long x, long y) {
            try {
                return (float) SDOT.invokeExact(count, x, 1, y, 1);
            } catch (Throwable failure) {
                throw new IllegalStateException(failure);
            }
        }
    }
}
