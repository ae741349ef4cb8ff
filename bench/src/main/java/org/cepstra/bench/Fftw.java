package org.cepstra.bench;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_FLOAT;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.util.Optional;
import org.cepstra.kernels.Batch;

/** Calls single-precision FFTW, with one {@code FFTW_PATIENT} plan for the whole batch. */
final class Fftw {
    private static final int PATIENT = 1 << 5;
    private static final Optional<NativeLibrary> FOUND =
            NativeLibrary.find("libfftw3f.so.3", "libfftw3f.3.dylib", "/opt/homebrew/lib/libfftw3f.3.dylib");

    static final Peer.Library LIBRARY = new Peer.Library(
            () -> FOUND.map(fftw -> NativeLibrary.text(fftw.symbols().findOrThrow("fftwf_version"))),
            "apt install libfftw3-single3");

    private Fftw() {}

    /** A plan that transforms the row-major signals in {@code in} to rows of complex bins in {@code out}. */
    record Plan(MemorySegment in, MemorySegment out, Runnable execute) {}

    /** Makes a job that transforms row-major signals of N samples to their bins 0 to N/2. */
    static Job realTransforms(float[] signals, int size) {
        // Rows of bins are padded to whole cache lines, so that FFTW finds every one aligned.
        int bins = size / 2 + 8;
        Plan plan = plan(size, signals.length / size, bins);
        plan.in.copyFrom(MemorySegment.ofArray(signals));
        return new Job(plan.execute, () -> Data.doubles(Batch.of(plan.out.toArray(JAVA_FLOAT), 2 * bins), size + 2));
    }

    /** Plans {@code count} transforms whose output rows are {@code bins} apart. The input is filled with zeros. */
    static Plan plan(int size, int count, int bins) {
        NativeLibrary fftw = FOUND.orElseThrow();
        MemorySegment in = NativeLibrary.aligned(new float[size * count]);
        MemorySegment out = NativeLibrary.aligned(new float[2 * bins * count]);
        MethodHandle planner = fftw.function(
                "fftwf_plan_many_dft_r2c",
                FunctionDescriptor.of(
                        ADDRESS, JAVA_INT, ADDRESS, JAVA_INT, ADDRESS, ADDRESS, JAVA_INT, JAVA_INT, ADDRESS, ADDRESS,
                        JAVA_INT, JAVA_INT, JAVA_INT));
        MemorySegment sizes = Arena.global().allocateFrom(JAVA_INT, size);
        MemorySegment plan = (MemorySegment) NativeLibrary.call(
                planner, 1, sizes, count, in, MemorySegment.NULL, 1, size, out, MemorySegment.NULL, 1, bins, PATIENT);
        in.fill((byte) 0); // planning overwrites the input
        return new Plan(in, out, () -> Execute.plan(plan.address()));
    }

    /** A constant handle, a critical call and a bare address make this about as cheap as a call from C. */
    private static final class Execute {
        private static final MethodHandle HANDLE = FOUND.orElseThrow()
                .function("fftwf_execute", FunctionDescriptor.ofVoid(JAVA_LONG), Linker.Option.critical(false));

        static void plan(long plan) {
            try {
                HANDLE.invokeExact(plan);
            } catch (Throwable failure) {
                throw new IllegalStateException(failure);
            }
        }
    }
}
