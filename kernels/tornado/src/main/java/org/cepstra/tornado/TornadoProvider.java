package org.cepstra.tornado;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.cepstra.device.DeviceBackend;
import org.cepstra.device.SpeedRecord;
import org.cepstra.device.SpeedTrial;
import org.cepstra.kernels.Backend;
import org.cepstra.kernels.BackendCheck;
import org.cepstra.kernels.BackendProvider;
import org.cepstra.kernels.Backends;
import org.cepstra.kernels.DeviceSpeed;

/** Offers the OpenCL devices that TornadoVM finds. This class loads without TornadoVM. */
public final class TornadoProvider implements BackendProvider {
    private static final String NAME = "tornado";

    /** Each device is opened once, and keeps its compiled kernels until the JVM ends. */
    private static final Map<Integer, Backend> OPEN = new ConcurrentHashMap<>();

    /** The devices that have passed the check. */
    private static final Map<Integer, Backend> TRUSTED = new ConcurrentHashMap<>();

    /** How long each device's first check took, with its opening and compiling. */
    private static final Map<Integer, Double> START_SECONDS = new ConcurrentHashMap<>();

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public int priority() {
        return 20;
    }

    /**
     * Decides by the default device's measured speed. A device that turns out to be broken suits no job, so that the
     * job runs on the CPU.
     */
    @Override
    public boolean suits(double flops) {
        if (flops <= Backends.ORDINARY_FLOPS
                || !SpeedRecord.mayRepay(SpeedRecord.usualFolder(), flops)
                || obstacle().isPresent()) {
            return false;
        }
        try {
            boolean repays = speedRecord(0).repays(flops, !Devices.isCpu(0));
            if (repays) {
                create(0); // the device may have broken since it was measured
            }
            return repays;
        } catch (IllegalArgumentException | IllegalStateException broken) {
            System.getLogger("org.cepstra").log(System.Logger.Level.WARNING, "using the CPU: " + broken.getMessage());
            return false;
        }
    }

    @Override
    public Optional<DeviceSpeed> measure(int device) {
        return Optional.of(speedRecord(device).measure());
    }

    private SpeedRecord speedRecord(int device) {
        Backend cpu = Backends.best();
        String hardware = devices().get(device) + " beside " + cpu.name() + " with " + cpu.lanes() + " lanes on "
                + Runtime.getRuntime().availableProcessors() + " cores";
        return new SpeedRecord(SpeedRecord.usualFolder(), hardware, () -> {
            Backend backend = create(device);
            return SpeedTrial.run(backend, START_SECONDS.getOrDefault(device, 0.0), cpu);
        });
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
        return TRUSTED.computeIfAbsent(device, _ -> {
            long start = System.nanoTime();
            Backend backend = open(device);
            BackendCheck.require(backend);
            noteStart(device, start);
            return backend;
        });
    }

    @Override
    public List<BackendCheck.Result> check(int device) {
        long start = System.nanoTime();
        List<BackendCheck.Result> results = BackendCheck.of(open(device));
        noteStart(device, start);
        return results;
    }

    private static void noteStart(int device, long start) {
        START_SECONDS.putIfAbsent(device, (System.nanoTime() - start) / 1e9);
    }

    private static Backend open(int device) {
        return OPEN.computeIfAbsent(device, index -> new DeviceBackend(NAME, Devices.open(index)));
    }
}
