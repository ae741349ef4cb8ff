package org.cepstra.tornado;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.cepstra.device.DeviceBackend;
import org.cepstra.kernels.Backend;
import org.cepstra.kernels.BackendCheck;
import org.cepstra.kernels.BackendProvider;

/** Offers the OpenCL devices that TornadoVM finds. This class loads without TornadoVM. */
public final class TornadoProvider implements BackendProvider {
    private static final String NAME = "tornado";

    /** The work that the SIMD backend does on a few cores while the device kernels are compiled. */
    private static final double LEAST_FLOPS = 2e12;

    /** Each device is opened once, and keeps its compiled kernels until the JVM ends. */
    private static final Map<Integer, Backend> OPEN = new ConcurrentHashMap<>();

    private static final Set<Backend> TRUSTED = ConcurrentHashMap.newKeySet();

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public int priority() {
        return 20;
    }

    /** A CPU behind OpenCL is slower than the same CPU under the SIMD backend. */
    @Override
    public boolean suits(double flops) {
        return flops >= LEAST_FLOPS && obstacle().isEmpty() && Devices.hasGpu();
    }

    @Override
    public Optional<String> obstacle() {
        if (ModuleLayer.boot().findModule("tornado.runtime").isEmpty()) {
            return Optional.of("TornadoVM is not loaded; set TORNADOVM_HOME for bin/cepstra, or start java"
                    + " with the SDK's tornado-argfile");
        }
        String remedy = "; install the GPU's OpenCL driver, and use an SDK with the opencl backend";
        try {
            return Devices.names().isEmpty()
                    ? Optional.of("TornadoVM finds no OpenCL device" + remedy)
                    : Optional.empty();
        } catch (RuntimeException | Error failure) {
            Throwable cause = Objects.requireNonNullElse(failure.getCause(), failure);
            return Optional.of("TornadoVM did not start ("
                    + String.valueOf(cause.getMessage())
                            .strip()
                            .lines()
                            .findFirst()
                            .orElse("") + ")" + remedy);
        }
    }

    @Override
    public String description() {
        return "TornadoVM, OpenCL, " + devices().getFirst();
    }

    @Override
    public List<String> devices() {
        return Devices.names();
    }

    @Override
    public Backend create() {
        return create(0);
    }

    @Override
    public Backend create(int device) {
        Backend backend = open(device);
        if (!TRUSTED.contains(backend)) {
            BackendCheck.require(backend);
            TRUSTED.add(backend);
        }
        return backend;
    }

    @Override
    public List<BackendCheck.Result> check(int device) {
        return BackendCheck.of(open(device));
    }

    private static Backend open(int device) {
        return OPEN.computeIfAbsent(device, index -> new DeviceBackend(NAME, Devices.open(index)));
    }
}
