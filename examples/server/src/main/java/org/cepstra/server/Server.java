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

    @Option(names = "--port", description = "The port to listen on. 0 chooses a free port.")
    private int port = 8080;

    @Option(names = "--threads", description = "The number of scoring threads.")
    private int threads = Runtime.getRuntime().availableProcessors();

    @Option(names = "--max-requests", description = "The most requests in progress at once. Further ones get 503.")
    private int requests = 64;

    @Option(names = "--max-bytes", description = "The largest request body. A larger one gets 413.")
    private int bytes = 1 << 20;

    @Option(names = "--max-seconds", description = "The longest audio in a request. Longer audio gets 413.")
    private double seconds = 30;

    @Option(names = "--stop-after", paramLabel = "SECONDS", description = "Exits after this many seconds.")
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
