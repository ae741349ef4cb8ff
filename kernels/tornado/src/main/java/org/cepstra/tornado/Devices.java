package org.cepstra.tornado;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.cepstra.device.Device;
import uk.ac.manchester.tornado.api.TornadoRuntime;
import uk.ac.manchester.tornado.api.common.TornadoDevice;
import uk.ac.manchester.tornado.api.enums.TornadoDeviceType;
import uk.ac.manchester.tornado.api.enums.TornadoVMBackendType;
import uk.ac.manchester.tornado.api.runtime.TornadoRuntimeProvider;

/** TornadoVM's OpenCL devices. Its other backends have flags of their own for strict arithmetic, and are not used. */
final class Devices {
    static {
        // TornadoVM reads these options when it starts. By default it relaxes floating-point arithmetic, and it
        // silently falls back to Java when a kernel does not compile.
        for (String option : List.of(
                "tornado.recover.bailout", "tornado.enable.fastMathOptimizations", "tornado.enable.nativeFunctions")) {
            System.setProperty(option, "false");
        }
        // A kernel is many small methods, which must all be inlined into one OpenCL function.
        System.setProperty("tornado.compiler.fullInlining", "true");
        // Every run of a graph clears a list of this length for each of its steps. The default is 32768.
        System.getProperties().putIfAbsent("tornado.max.events", "256");
        NativeOutput.sendToStandardError();
    }

    private Devices() {}

    /** Lists the devices, with the GPUs first. */
    private static List<TornadoDevice> all() {
        TornadoRuntime runtime = TornadoRuntimeProvider.getTornadoRuntime();
        return IntStream.range(0, runtime.getNumBackends())
                .filter(i -> runtime.getBackendType(i) == TornadoVMBackendType.OPENCL)
                .mapToObj(runtime::getBackend)
                .flatMap(backend -> backend.getAllDevices().stream())
                .sorted(Comparator.comparing(device -> device.getDeviceType() != TornadoDeviceType.GPU))
                .toList();
    }

    static List<String> names() {
        return all().stream()
                .map(device -> device.getPhysicalDevice().getDeviceName().strip() + " (" + device.getDeviceType() + ", "
                        + device.getPlatformName() + ")")
                .toList();
    }

    static boolean isCpu(int index) {
        return all().get(index).getDeviceType() == TornadoDeviceType.CPU;
    }

    static Device open(int index) {
        return new OwnedDevice(all().get(index));
    }
}
