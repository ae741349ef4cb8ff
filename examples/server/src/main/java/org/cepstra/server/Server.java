package org.cepstra.server;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import org.cepstra.recognizer.Recognizer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs a {@link RecognitionService} until it is stopped. */
@Command(
        name = "cepstra-server",
        description = "Answers POST /recognize over HTTP.",
        showDefaultValues = true,
        sortOptions = false)
public final class Server implements Callable<Integer> {
    @Parameters(paramLabel = "MODEL", description = "A file written by cepstra train.")
    private Path model;

    @Option(names = "--host", description = "The address to bind. There is no authentication and no TLS.")
    private InetAddress host = InetAddress.getLoopbackAddress();

    @Option(names = "--port", description = "0 takes any that is free.")
    private int port = 8080;

    @Option(names = "--threads", description = "Those that score.")
    private int threads = Runtime.getRuntime().availableProcessors();

    @Option(names = "--max-requests", description = "Under way at once; more get 503.")
    private int requests = 64;

    @Option(names = "--max-bytes", description = "Of a body; more get 413.")
    private int bytes = 1 << 20;

    @Option(names = "--max-seconds", description = "Of audio; more get 413.")
    private double seconds = 30;

    @Option(names = "--stop-after", paramLabel = "SECONDS", description = "Ends by itself.")
    private @Nullable Long lifetime;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Shows this help.")
    boolean help;

    private Server() {}

    public static void main(String[] args) {
        System.exit(new CommandLine(new Server())
                .setExecutionExceptionHandler((failure, line, _) -> {
                    line.getErr().println("cepstra-server: " + failure.getMessage());
                    return 2;
                })
                .execute(args));
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        RecognitionService service = RecognitionService.start(
                Recognizer.load(model).warmUp(),
                new InetSocketAddress(host, port),
                new RecognitionService.Limits(threads, requests, Math.clamp(bytes, 0, 1 << 30), seconds));
        Runtime.getRuntime().addShutdownHook(new Thread(service::close));
        System.out.println("Listening on " + service.address().getAddress().getHostAddress() + " port "
                + service.address().getPort());
        TimeUnit.SECONDS.sleep(lifetime == null ? Long.MAX_VALUE : lifetime);
        return 0;
    }
}
