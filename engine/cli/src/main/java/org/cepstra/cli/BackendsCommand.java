package org.cepstra.cli;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.io.PrintWriter;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.cepstra.kernels.BackendProvider;
import org.cepstra.kernels.Backends;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code cepstra backends}. */
@Command(description = "Lists the backends, and why any of them cannot run here.")
final class BackendsCommand implements Callable<Integer> {
    @Spec
    private CommandSpec command;

    @Option(names = "--json", description = Descriptions.JSON)
    private boolean json;

    @Override
    public Integer call() {
        VectorModule.load();
        PrintWriter out = command.commandLine().getOut();
        String best = Backends.best().name();
        JsonArray list = new JsonArray();
        for (BackendProvider provider : Backends.providers()) {
            Optional<String> obstacle = provider.obstacle();
            String detail = obstacle.orElseGet(provider::description);
            JsonObject entry = new JsonObject();
            entry.addProperty("name", provider.name());
            entry.addProperty("available", obstacle.isEmpty());
            entry.addProperty("detail", detail);
            list.add(entry);
            if (!json) {
                String state =
                        obstacle.isPresent() ? "cannot run" : provider.name().equals(best) ? "default" : "available";
                out.println("%-10s %-11s %s".formatted(provider.name(), state, detail));
            }
        }
        if (json) {
            JsonObject all = new JsonObject();
            all.addProperty("backend", best);
            all.add("backends", list);
            out.println(all);
        }
        return 0;
    }
}
