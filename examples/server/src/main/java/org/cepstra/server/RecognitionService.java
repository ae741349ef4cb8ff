package org.cepstra.server;

import com.google.gson.JsonObject;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryType;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.LongAdder;
import org.cepstra.audio.Audio;
import org.cepstra.audio.AudioOptions;
import org.cepstra.audio.AudioStream;
import org.cepstra.io.InputException;
import org.cepstra.recognizer.Hypothesis;
import org.cepstra.recognizer.Recognizer;
import org.cepstra.serving.AsyncScorer;
import org.cepstra.serving.Counters;
import org.cepstra.serving.ScorerOptions;
import org.jspecify.annotations.Nullable;

/**
 * An HTTP service for one recogniser. {@code POST /recognize} takes an audio file as its body and answers in JSON.
 * {@code GET /metrics} returns counters.
 *
 * <p>Clients cannot exhaust its memory, because it limits the number of concurrent requests, the size of each body, and
 * the duration of the audio in it.
 */
public final class RecognitionService implements AutoCloseable {
    private static final int OK = 200;
    private static final int BAD_REQUEST = 400;
    private static final int NOT_FOUND = 404;
    private static final int WRONG_METHOD = 405;
    private static final int TOO_LARGE = 413;
    private static final int INTERNAL_ERROR = 500;
    private static final int BUSY = 503;

    private static final int BACKLOG = 1024;
    private static final int LARGEST_BATCH = 16;
    private static final int GRACE_SECONDS = 5;

    static {
        // The JDK's server takes these settings only as system properties. Without nodelay, each answer would wait 40
        // ms for a TCP acknowledgement.
        System.getProperties().putIfAbsent("sun.net.httpserver.nodelay", "true");
        System.getProperties().putIfAbsent("sun.net.httpserver.maxReqTime", "30");
        System.getProperties().putIfAbsent("sun.net.httpserver.maxIdleConnections", "2000");
        System.getProperties().putIfAbsent("jdk.httpserver.maxConnections", "4000");
        // Read the rest of a refused body. If the connection closed while the client was still sending, the client
        // would never see the refusal.
        System.getProperties().putIfAbsent("sun.net.httpserver.drainAmount", "33554432");
    }

    private final Limits limits;
    private final AsyncScorer scorer;
    private final HttpServer server;
    private final ExecutorService handlers = Executors.newVirtualThreadPerTaskExecutor();
    private final Semaphore places;
    private final LongAdder refused = new LongAdder();

    /**
     * The limits of a service.
     *
     * @param threads the number of scoring threads
     * @param requests the most requests in progress at once, each counted from its first byte to its answer
     * @param bytes the largest size of a request's body
     * @param seconds the longest duration of a request's audio; compressed audio can be long even in a small body
     */
    public record Limits(int threads, int requests, int bytes, double seconds) {}

    private record Answer(int status, JsonObject body) {
        static Answer error(int status, @Nullable String message) {
            JsonObject body = new JsonObject();
            body.addProperty("error", message);
            return new Answer(status, body);
        }
    }

    private RecognitionService(Recognizer recognizer, InetSocketAddress address, Limits limits) throws IOException {
        this.limits = limits;
        ScorerOptions options = ScorerOptions.defaults()
                .withThreads(limits.threads)
                .withLargestBatch(LARGEST_BATCH)
                .withCapacity(limits.requests);
        places = new Semaphore(limits.requests);
        server = HttpServer.create(address, BACKLOG);
        scorer = AsyncScorer.start(recognizer, options);
    }

    /** Binds the address, and starts to answer requests. */
    public static RecognitionService start(Recognizer recognizer, InetSocketAddress address, Limits limits)
            throws IOException {
        RecognitionService service = new RecognitionService(recognizer, address, limits);
        service.server.setExecutor(service.handlers);
        service.server.createContext("/", service::handle);
        service.server.start();
        return service;
    }

    /** Returns the address and port on which the service listens. */
    public InetSocketAddress address() {
        return server.getAddress();
    }

    private void handle(HttpExchange exchange) throws IOException {
        try (exchange) {
            Answer answer = route(exchange);
            byte[] body = (answer.body + "\n").getBytes(StandardCharsets.UTF_8);
            exchange.getResponseHeaders().set("Content-Type", "application/json");
            if (answer.status == BUSY) {
                exchange.getResponseHeaders().set("Retry-After", "1");
            }
            boolean bodiless = exchange.getRequestMethod().equals("HEAD");
            exchange.sendResponseHeaders(answer.status, bodiless ? -1 : body.length);
            if (!bodiless) {
                exchange.getResponseBody().write(body);
            }
        }
    }

    private Answer route(HttpExchange exchange) throws IOException {
        String path = exchange.getRequestURI().getPath();
        if (!"/recognize".equals(path) && !"/metrics".equals(path)) {
            return Answer.error(NOT_FOUND, "no such path; use POST /recognize or GET /metrics");
        }
        String method = path.equals("/metrics") ? "GET" : "POST";
        if (!exchange.getRequestMethod().equals(method)) {
            exchange.getResponseHeaders().set("Allow", method);
            return Answer.error(WRONG_METHOD, "use " + method);
        }
        if (method.equals("GET")) {
            return metrics();
        }
        String length = exchange.getRequestHeaders().getFirst("Content-Length");
        if (length != null && Long.parseLong(length) > limits.bytes) {
            return tooManyBytes();
        }
        if (!places.tryAcquire()) {
            refused.increment();
            return Answer.error(BUSY, "too many requests are under way; try again");
        }
        try {
            return recognize(exchange.getRequestBody().readNBytes(limits.bytes + 1));
        } finally {
            places.release();
        }
    }

    private Answer tooManyBytes() {
        return Answer.error(TOO_LARGE, "the body may have " + limits.bytes + " bytes at most");
    }

    private Answer recognize(byte[] file) throws IOException {
        if (file.length > limits.bytes) {
            return tooManyBytes();
        }
        try {
            Optional<Audio> audio = decode(file);
            if (audio.isEmpty()) {
                return Answer.error(TOO_LARGE, "the audio may last " + limits.seconds + " s at most");
            }
            Hypothesis best = scorer.submit(audio.get()).join().best();
            JsonObject body = new JsonObject();
            body.addProperty("label", best.label());
            body.addProperty("score", Double.isFinite(best.score()) ? best.score() : null);
            body.addProperty("confidence", best.confidence());
            return new Answer(OK, body);
        } catch (InputException notAudio) {
            return Answer.error(BAD_REQUEST, notAudio.getMessage());
        } catch (RejectedExecutionException closing) {
            return Answer.error(BUSY, closing.getMessage());
        } catch (CompletionException failed) {
            return failed.getCause() instanceof IllegalArgumentException unusable
                    ? Answer.error(BAD_REQUEST, unusable.getMessage())
                    : Answer.error(INTERNAL_ERROR, String.valueOf(failed.getCause()));
        }
    }

    /** Decodes a file and resamples it to the model's rate. The result is empty if the audio is too long. */
    private Optional<Audio> decode(byte[] file) throws IOException {
        int rate = scorer.recognizer().model().frontEnd().sampleRate();
        AudioStream stream = AudioStream.open(new ByteArrayInputStream(file), AudioOptions.defaults(), _ -> {})
                .resampled(rate);
        float[] chunk = new float[2048];
        float[] samples = new float[rate];
        int count = 0;
        for (int got = stream.read(chunk); got >= 0; got = stream.read(chunk)) {
            if (count + got > limits.seconds * rate) {
                return Optional.empty();
            }
            samples = count + got > samples.length ? Arrays.copyOf(samples, 2 * samples.length) : samples;
            System.arraycopy(chunk, 0, samples, count, got);
            count += got;
        }
        return Optional.of(new Audio(Arrays.copyOf(samples, count), rate));
    }

    private Answer metrics() {
        Counters counters = scorer.counters();
        JsonObject body = new JsonObject();
        body.addProperty("accepted", counters.accepted());
        body.addProperty("queued", counters.queued());
        body.addProperty("completed", counters.completed());
        body.addProperty("failed", counters.failed());
        body.addProperty("batches", counters.batches());
        body.addProperty("waitedNanos", counters.waitedNanos());
        body.addProperty("busyNanos", counters.busyNanos());
        body.addProperty("refused", refused.sum());
        body.addProperty("backend", scorer.recognizer().backend().name());
        body.addProperty(
                "heapBytesAfterCollection",
                ManagementFactory.getMemoryPoolMXBeans().stream()
                        .filter(pool -> pool.getType() == MemoryType.HEAP)
                        // Only Eden is sure to have been collected. Other pools count at their current size.
                        .mapToLong(
                                pool -> (pool.getName().contains("Eden") ? pool.getCollectionUsage() : pool.getUsage())
                                        .getUsed())
                        .sum());
        return new Answer(OK, body);
    }

    /** Stops accepting connections, and answers the requests that are in progress. */
    @Override
    public void close() {
        server.stop(places.availablePermits() == limits.requests ? 0 : GRACE_SECONDS);
        scorer.close();
        handlers.close();
    }
}
