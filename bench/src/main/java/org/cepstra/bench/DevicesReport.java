package org.cepstra.bench;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.cepstra.kernels.Backend;
import org.cepstra.kernels.Backends;

/**
 * The results of {@code bin/bench devices}: the best CPU backend on one thread, and then every device.
 *
 * @param machine the JVM, the operating system and the number of cores
 * @param method how the times were taken
 * @param failures why any device is missing
 */
record DevicesReport(String machine, String method, Survey cpu, List<Survey> devices, List<String> failures) {
    static DevicesReport measure(Digits digits, Effort effort, PrintWriter out) throws IOException {
        List<Survey> devices = new ArrayList<>();
        List<String> failures = new ArrayList<>();
        try (DeviceRun run = DeviceRun.start(digits, false)
                .orElseThrow(() -> new IllegalArgumentException(
                        "timing devices needs TornadoVM; set TORNADOVM_HOME (see docs/gpu.md)"))) {
            List<String> names = run.devices();
            for (int device = 0; device < names.size(); device++) {
                out.println("Measuring " + names.get(device));
                out.flush();
                try {
                    devices.add(run.survey(device, effort));
                } catch (IllegalStateException failure) {
                    failures.add(names.get(device) + ": " + failure.getMessage());
                }
            }
        }
        Backend best = Backends.best();
        String name = "CPU, " + best.name() + " backend, " + best.lanes() + " lanes, one thread";
        out.println("Measuring " + name);
        out.flush();
        String machine = String.format(
                Locale.ROOT,
                "Java %s on %s %s, %d cores",
                Runtime.version(),
                System.getProperty("os.name"),
                System.getProperty("os.arch"),
                Runtime.getRuntime().availableProcessors());
        String method = effort.isTimed()
                ? "Each time is JMH's best of " + effort.iterations() + " iterations of " + effort.iterationMillis()
                        + " ms."
                : "Each time is that of a single run, and says little.";
        return new DevicesReport(
                machine,
                method,
                Survey.of(name, best, Optional.empty(), effort, DeviceWorkload.SIZES),
                devices,
                failures);
    }

    /** Says from which size of batch a device is faster than the CPU. */
    String overtakes(Survey.Result onDevice) {
        return onDevice.overtakes(cpu.result(onDevice.workload())).stream()
                .mapToObj(batch -> String.format(Locale.ROOT, "from %,d %ss", batch, onDevice.workload().item))
                .findFirst()
                .orElse("at no size");
    }

    void print(PrintWriter out) {
        for (Survey device : devices) {
            out.printf(
                    "%n%s: peak %s GFLOP/s, bandwidth %s GB/s%n",
                    device.name(), Report.figure(device.peakFlops() / 1e9), Report.figure(device.bandwidth() / 1e9));
            String row = "  %-38s %9s %9s %9s  %-22s %s%n";
            out.printf(row, "time for each item", "CPU", "device", "resident", "overtakes the CPU", "peer");
            for (Survey.Result result : device.results()) {
                out.printf(
                        row,
                        result.workload().title,
                        Report.time(1 / cpu.result(result.workload()).bestRate()),
                        Report.time(1 / result.bestRate()),
                        Report.time(1 / result.residentRate()),
                        overtakes(result),
                        result.againstPeer());
            }
        }
        failures.forEach(out::println);
    }
}
