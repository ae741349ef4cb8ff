package org.cepstra.cli;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.cepstra.kernels.BackendCheck;
import org.cepstra.kernels.BackendProvider;
import org.cepstra.kernels.Backends;
import org.cepstra.kernels.DeviceSpeed;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code cepstra backends}. */
@Command(description = "Lists the backends, and why any of them cannot run here.")
final class BackendsCommand implements Callable<Integer> {
    @Spec
    private CommandSpec command;

    @Option(names = "--check", description = "Compares every kernel with the reference, on every device.")
    private boolean check;

    @Option(
            names = "--measure",
            description = "Times each device and the CPU. --backend auto then chooses by the result.")
    private boolean measure;

    @Option(names = "--json", description = Descriptions.JSON)
    private boolean json;

    private boolean failed;

    @Override
    public Integer call() {
        VectorModule.load();
        Gpu.keepResultsClean();
        String best = Backends.best(Backends.ORDINARY_FLOPS).name();
        JsonArray list = new JsonArray();
        if (!Gpu.isBuilt()) {
            list.add(entry(Gpu.BACKEND, false, Gpu.obstacle(), best));
        }
        for (BackendProvider provider : Backends.providers()) {
            Optional<String> obstacle = provider.obstacle();
            JsonObject entry =
                    entry(provider.name(), obstacle.isEmpty(), obstacle.orElseGet(provider::description), best);
            if (obstacle.isEmpty()) {
                addDevices(provider, entry);
            }
            list.add(entry);
        }
        if (json) {
            JsonObject all = new JsonObject();
            all.addProperty("backend", best);
            all.add("backends", list);
            command.commandLine().getOut().println(all);
        }
        return failed ? Main.SOME_FAILED : 0;
    }

    private JsonObject entry(String name, boolean available, String detail, String best) {
        print(String.format(
                Locale.ROOT,
                "%-10s %-11s %s",
                name,
                !available ? "cannot run" : name.equals(best) ? "default" : "available",
                detail));
        JsonObject entry = new JsonObject();
        entry.addProperty("name", name);
        entry.addProperty("available", available);
        entry.addProperty("detail", detail);
        return entry;
    }

    private void addDevices(BackendProvider provider, JsonObject entry) {
        List<String> names = provider.devices();
        JsonArray devices = new JsonArray();
        JsonArray checks = new JsonArray();
        JsonArray speeds = new JsonArray();
        for (int device = 0; device < Math.max(1, names.size()); device++) {
            if (!names.isEmpty()) {
                print(String.format(Locale.ROOT, "  device %d: %s", device, names.get(device)));
                devices.add(names.get(device));
            }
            if (check && !provider.name().equals("reference")) {
                check(provider, device, checks);
            }
            if (measure) {
                measure(provider, device, speeds);
            }
        }
        entry.add("devices", devices);
        if (check) {
            entry.add("checks", checks);
        }
        if (measure) {
            entry.add("speeds", speeds);
        }
    }

    private void measure(BackendProvider provider, int device, JsonArray speeds) {
        JsonObject row = new JsonObject();
        row.addProperty("device", device);
        try {
            provider.measure(device).ifPresent(speed -> {
                describe(speed, row);
                speeds.add(row);
            });
        } catch (IllegalArgumentException | IllegalStateException broken) {
            failed = true;
            String reason = Text.oneLine(String.valueOf(broken.getMessage()));
            print("    not measured: " + reason);
            row.addProperty("error", reason);
            speeds.add(row);
        }
    }

    private void describe(DeviceSpeed speed, JsonObject row) {
        boolean repays = Double.isFinite(speed.breakEvenFlops());
        print(String.format(
                Locale.ROOT,
                "    starts in %.1f s and scores at %.1f GFLOP/s; the CPU scores at %.1f GFLOP/s",
                speed.startSeconds(),
                speed.deviceFlopsPerSecond() / 1e9,
                speed.cpuFlopsPerSecond() / 1e9));
        print(
                repays
                        ? String.format(
                                Locale.ROOT,
                                "    the device is faster for jobs of more than %.1e operations",
                                speed.breakEvenFlops())
                        : "    the CPU is faster for jobs of every size");
        row.addProperty("start_seconds", speed.startSeconds());
        row.addProperty("device_flops_per_second", speed.deviceFlopsPerSecond());
        row.addProperty("cpu_flops_per_second", speed.cpuFlopsPerSecond());
        row.addProperty("break_even_flops", repays ? speed.breakEvenFlops() : null);
    }

    private void check(BackendProvider provider, int device, JsonArray checks) {
        List<BackendCheck.Result> results;
        try {
            results = provider.check(device);
        } catch (IllegalStateException broken) {
            results = List.of(new BackendCheck.Result(
                    "launch", Double.NaN, 0, Text.oneLine(String.valueOf(broken.getMessage()))));
        }
        for (BackendCheck.Result result : results) {
            failed |= !result.passed();
            print(String.format(
                    Locale.ROOT,
                    "    %-19s %-5s %8.1e  limit %.0e %s",
                    result.kernel(),
                    result.passed() ? "ok" : "WRONG",
                    result.error(),
                    result.tolerance(),
                    result.measure()));
            JsonObject row = new JsonObject();
            row.addProperty("device", device);
            row.addProperty("kernel", result.kernel());
            row.addProperty("error", Double.isFinite(result.error()) ? result.error() : null);
            row.addProperty("tolerance", result.tolerance());
            row.addProperty("measure", result.measure());
            row.addProperty("passed", result.passed());
            checks.add(row);
        }
    }

    private void print(String line) {
        if (!json) {
            PrintWriter out = command.commandLine().getOut();
            out.println(line);
            if (check || measure) { // these take a while, so each line is shown at once
                out.flush();
            }
        }
    }
}
