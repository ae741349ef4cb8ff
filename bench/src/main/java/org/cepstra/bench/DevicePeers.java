package org.cepstra.bench;

import static java.lang.foreign.MemorySegment.NULL;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.Optional;
import java.util.stream.IntStream;

/** clFFT and CLBlast, with their data already on the device. Each is empty if its library is not installed. */
final class DevicePeers {
    // Constants of clFFT.h.
    private static final int ONE_DIMENSION = 1;
    private static final int HERMITIAN_INTERLEAVED = 3;
    private static final int REAL = 5;
    private static final int OUT_OF_PLACE = 2;
    private static final int FORWARD = -1;

    // Constants of clblast_c.h.
    private static final int ROW_MAJOR = 101;
    private static final int NOT_TRANSPOSED = 111;
    private static final int TRANSPOSED = 112;

    private DevicePeers() {}

    /** Transforms real signals to the bins 0 to N/2. */
    static Optional<Job> clfft(OpenCl device, float[] signals, int size) {
        return NativeLibrary.find("libclFFT.so.2", System.mapLibraryName("clFFT"))
                .map(library -> {
                    int count = signals.length / size;
                    MemorySegment queue = OpenCl.pointerTo(device.queue());
                    MemorySegment handle = Arena.global().allocate(JAVA_LONG);
                    OpenCl.call(library, "clfftSetup", Arena.global().allocateFrom(JAVA_INT, 2, 12, 2, 0, 0, 0));
                    // clFFT prints a warning if the process ends without this call.
                    Runtime.getRuntime().addShutdownHook(new Thread(() -> OpenCl.call(library, "clfftTeardown")));
                    MemorySegment length = Arena.global().allocateFrom(JAVA_LONG, size);
                    OpenCl.call(library, "clfftCreateDefaultPlan", handle, device.context(), ONE_DIMENSION, length);
                    long plan = handle.get(JAVA_LONG, 0);
                    OpenCl.call(library, "clfftSetLayout", plan, REAL, HERMITIAN_INTERLEAVED);
                    OpenCl.call(library, "clfftSetResultLocation", plan, OUT_OF_PLACE);
                    OpenCl.call(library, "clfftSetPlanBatchSize", plan, (long) count);
                    OpenCl.call(library, "clfftSetPlanDistance", plan, (long) size, size / 2 + 1L);
                    OpenCl.call(library, "clfftBakePlan", plan, 1, queue, NULL, NULL);
                    MemorySegment in = OpenCl.pointerTo(device.upload(signals));
                    MemorySegment bins = device.upload(new float[count * (size + 2)]);
                    MemorySegment out = OpenCl.pointerTo(bins);
                    return new Job(
                            () -> {
                                OpenCl.call(
                                        library,
                                        "clfftEnqueueTransform",
                                        plan,
                                        FORWARD,
                                        1,
                                        queue,
                                        0,
                                        NULL,
                                        NULL,
                                        in,
                                        out,
                                        NULL);
                                device.finish();
                            },
                            () -> Data.doubles(device.download(bins, count * (size + 2))));
                });
    }

    /**
     * Multiplies vectors by codewords, which is only the first part of a search. The answer finishes the search on the
     * host, untimed, as {@code min_k |x|^2 - 2 x.c_k + |c_k|^2}.
     */
    static Optional<Job> clblast(OpenCl device, float[] vectors, float[] codebook, int dimension) {
        return NativeLibrary.find("libclblast.so.1", System.mapLibraryName("clblast"))
                .map(library -> {
                    int rows = vectors.length / dimension;
                    int codewords = codebook.length / dimension;
                    long m = rows;
                    long n = codewords;
                    long k = dimension;
                    MemorySegment queue = OpenCl.pointerTo(device.queue());
                    MemorySegment a = device.upload(vectors);
                    MemorySegment b = device.upload(codebook);
                    MemorySegment c = device.upload(new float[rows * codewords]);
                    Object[] arguments = {
                        ROW_MAJOR,
                        NOT_TRANSPOSED,
                        TRANSPOSED,
                        m,
                        n,
                        k,
                        1f,
                        a,
                        0L,
                        k,
                        b,
                        0L,
                        k,
                        0f,
                        c,
                        0L,
                        n,
                        queue,
                        NULL
                    };
                    return new Job(
                            () -> {
                                OpenCl.call(library, "CLBlastSgemm", arguments);
                                device.finish();
                            },
                            () -> leastDistances(
                                    device.download(c, rows * codewords),
                                    squaredNorms(vectors, dimension),
                                    squaredNorms(codebook, dimension)));
                });
    }

    private static double[] leastDistances(float[] products, double[] ofVectors, double[] ofCodewords) {
        return IntStream.range(0, ofVectors.length)
                .mapToDouble(row -> IntStream.range(0, ofCodewords.length)
                        .mapToDouble(k -> ofVectors[row] - 2 * products[row * ofCodewords.length + k] + ofCodewords[k])
                        .min()
                        .orElseThrow())
                .toArray();
    }

    private static double[] squaredNorms(float[] rows, int dimension) {
        double[] norms = new double[rows.length / dimension];
        for (int i = 0; i < rows.length; i++) {
            norms[i / dimension] += (double) rows[i] * rows[i];
        }
        return norms;
    }
}
