package org.cepstra.bench;

import static java.lang.foreign.MemorySegment.NULL;
import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_FLOAT;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.MemorySegment;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A context and a queue on an OpenCL device, for the peers that run there. Their buffers last as long as the process. A
 * call takes some microseconds through the generic path, which is nothing beside a batch that fills a device.
 */
record OpenCl(NativeLibrary library, MemorySegment context, MemorySegment queue) {
    private static final int MOST_IDS = 64;
    private static final long ALL_DEVICES = 0xFFFFFFFFL;
    private static final int DEVICE_NAME = 0x102B;
    private static final int PLATFORM_NAME = 0x0902;

    /** CL_MEM_READ_WRITE and CL_MEM_COPY_HOST_PTR. */
    private static final long COPY_OF_HOST = 1 | 1 << 5;

    /** Opens the device that a backend lists under this name, which has the form "device (type, platform)". */
    static Optional<OpenCl> open(String listed) {
        return NativeLibrary.find("libOpenCL.so.1", "OpenCL.dll", "/System/Library/Frameworks/OpenCL.framework/OpenCL")
                .flatMap(library -> ids(library, "clGetPlatformIDs")
                        .filter(platform ->
                                listed.contains(name(library, "clGetPlatformInfo", platform, PLATFORM_NAME)))
                        .flatMap(platform -> ids(library, "clGetDeviceIDs", platform, ALL_DEVICES))
                        .filter(device ->
                                listed.startsWith(name(library, "clGetDeviceInfo", device, DEVICE_NAME) + " ("))
                        .findFirst()
                        .map(device -> open(library, device)));
    }

    private static OpenCl open(NativeLibrary library, MemorySegment device) {
        MemorySegment context = create(library, "clCreateContext", NULL, 1, pointerTo(device), NULL, NULL, NULL);
        return new OpenCl(library, context, create(library, "clCreateCommandQueue", context, device, 0L, NULL));
    }

    /** A platform with no device answers with an error, and then the count stays 0. */
    private static Stream<MemorySegment> ids(NativeLibrary library, String function, Object... first) {
        MemorySegment ids = Arena.global().allocate(ADDRESS, MOST_IDS);
        MemorySegment count = Arena.global().allocate(JAVA_INT);
        invoke(
                library,
                function,
                JAVA_INT,
                Stream.concat(Stream.of(first), Stream.of(MOST_IDS, ids, count)).toArray());
        return ids.elements(ADDRESS).limit(count.get(JAVA_INT, 0)).map(id -> id.get(ADDRESS, 0));
    }

    private static String name(NativeLibrary library, String function, MemorySegment id, int what) {
        MemorySegment text = Arena.global().allocate(1024);
        call(library, function, id, what, text.byteSize(), text, NULL);
        return text.getString(0).strip();
    }

    static MemorySegment pointerTo(MemorySegment handle) {
        return Arena.global().allocateFrom(ADDRESS, handle);
    }

    /** Calls a function that returns a status, and throws unless that is 0. A long stands for a size_t too. */
    static void call(NativeLibrary library, String function, Object... arguments) {
        Object status = invoke(library, function, JAVA_INT, arguments);
        if (!status.equals(0)) {
            throw new IllegalStateException(function + " failed with status " + status);
        }
    }

    private static MemorySegment create(NativeLibrary library, String function, Object... arguments) {
        MemorySegment handle = (MemorySegment) invoke(library, function, ADDRESS, arguments);
        if (handle.address() == 0) {
            throw new IllegalStateException(function + " failed");
        }
        return handle;
    }

    private static Object invoke(NativeLibrary library, String function, MemoryLayout result, Object... arguments) {
        MemoryLayout[] layouts = Stream.of(arguments)
                .map(argument -> switch (argument) {
                    case Integer _ -> JAVA_INT;
                    case Long _ -> JAVA_LONG;
                    case Float _ -> JAVA_FLOAT;
                    default -> ADDRESS;
                })
                .toArray(MemoryLayout[]::new);
        return NativeLibrary.call(library.function(function, FunctionDescriptor.of(result, layouts)), arguments);
    }

    MemorySegment upload(float[] values) {
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment host = arena.allocateFrom(JAVA_FLOAT, values);
            return create(library, "clCreateBuffer", context, COPY_OF_HOST, host.byteSize(), host, NULL);
        }
    }

    float[] download(MemorySegment buffer, int count) {
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment host = arena.allocate(JAVA_FLOAT, count);
            call(library, "clEnqueueReadBuffer", queue, buffer, 1, 0L, host.byteSize(), host, 0, NULL, NULL);
            return host.toArray(JAVA_FLOAT);
        }
    }

    void finish() {
        call(library, "clFinish", queue);
    }
}
