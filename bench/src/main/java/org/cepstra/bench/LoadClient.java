package org.cepstra.bench;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.EOFException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Deque;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.LongAdder;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.HdrHistogram.ConcurrentHistogram;
import org.HdrHistogram.Histogram;
import org.jspecify.annotations.Nullable;

/**
 * Sends the same request repeatedly to a server on loopback, over persistent connections. It implements only the HTTP
 * that this needs, to leave the shared cores to the server.
 */
final class LoadClient implements AutoCloseable {
    /** The status of a request that got no answer. */
    static final int LOST = 0;

    /** The status of a request that was answered with 200 but with the wrong label. */
    static final int WRONG = 1;

    private static final int PATIENCE_MILLIS = 30_000;

    /** The JDK's server closes a connection that has been idle for 30 s, and a request sent on it would be lost. */
    private static final long LONGEST_IDLE_NANOS = 10_000_000_000L;

    private static final Pattern LENGTH = Pattern.compile("(?i)content-length: *(\\d+)");

    private final int port;
    private final byte[] request;
    private final String expected;
    private final Deque<Idle> idle = new ConcurrentLinkedDeque<>();

    private record Idle(Socket socket, long since) {}

    LoadClient(int port, byte[] file, String label) {
        this.port = port;
        byte[] head = ("POST /recognize HTTP/1.1\r\nHost: localhost\r\nContent-Length: " + file.length + "\r\n\r\n")
                .getBytes(StandardCharsets.US_ASCII);
        request = ByteBuffer.allocate(head.length + file.length)
                .put(head)
                .put(file)
                .array();
        expected = "\"label\":\"" + label + "\"";
    }

    /** Returns the answers per second when each caller sends its next request as soon as it has an answer. */
    double closedLoop(int callers, double seconds) {
        LongAdder answered = new LongAdder();
        long start = System.nanoTime();
        try (ExecutorService threads = Executors.newVirtualThreadPerTaskExecutor()) {
            for (int i = 0; i < callers; i++) {
                threads.execute(() -> {
                    while (System.nanoTime() - start < seconds * 1e9) {
                        answered.add(send() == 200 ? 1 : 0);
                    }
                });
            }
        }
        return (double) answered.sum() * 1e9 / (double) (System.nanoTime() - start);
    }

    /**
     * Sends requests at random times with the given mean rate, without waiting for answers. Returns the latencies in
     * microseconds, by status. Each latency is measured from the time when the request was due, so a stall of this
     * client is counted too.
     */
    Map<Integer, Histogram> openLoop(double perSecond, double seconds) {
        Map<Integer, Histogram> latencies = new ConcurrentSkipListMap<>();
        Random random = new Random(1);
        long start = System.nanoTime();
        try (ExecutorService threads = Executors.newVirtualThreadPerTaskExecutor()) {
            for (double time = 0; time < seconds; time += random.nextExponential() / perSecond) {
                long due = start + (long) (time * 1e9);
                while (System.nanoTime() - due < 0) {
                    LockSupport.parkNanos(due - System.nanoTime());
                }
                threads.execute(() -> {
                    int status = send();
                    latencies
                            .computeIfAbsent(status, _ -> new ConcurrentHistogram(3))
                            .recordValue((System.nanoTime() - due) / 1000);
                });
            }
        }
        return latencies;
    }

    private int send() {
        Socket socket = null;
        try {
            socket = reuseOrConnect();
            String answer = exchange(socket, request);
            idle.addFirst(new Idle(socket, System.nanoTime()));
            int status = Integer.parseInt(answer.substring(9, 12));
            return status == 200 && !answer.contains(expected) ? WRONG : status;
        } catch (IOException lost) {
            close(socket);
            return LOST;
        }
    }

    JsonObject metrics() throws IOException {
        try (Socket socket = connect()) {
            String answer = exchange(
                    socket, "GET /metrics HTTP/1.1\r\nHost: localhost\r\n\r\n".getBytes(StandardCharsets.US_ASCII));
            return JsonParser.parseString(answer.substring(answer.indexOf('{'))).getAsJsonObject();
        }
    }

    private Socket reuseOrConnect() throws IOException {
        for (Idle last = idle.pollFirst(); last != null; last = idle.pollFirst()) {
            if (System.nanoTime() - last.since() < LONGEST_IDLE_NANOS) {
                return last.socket();
            }
            close(last.socket());
        }
        return connect();
    }

    private Socket connect() throws IOException {
        Socket socket = new Socket(InetAddress.getLoopbackAddress(), port);
        socket.setTcpNoDelay(true);
        socket.setSoTimeout(PATIENCE_MILLIS);
        return socket;
    }

    private static String exchange(Socket socket, byte[] message) throws IOException {
        socket.getOutputStream().write(message);
        byte[] buffer = new byte[1024];
        for (int count = 0; ; ) {
            int got = socket.getInputStream().read(buffer, count, buffer.length - count);
            if (got <= 0) {
                throw new EOFException();
            }
            count += got;
            String text = new String(buffer, 0, count, StandardCharsets.ISO_8859_1);
            int head = text.indexOf("\r\n\r\n");
            Matcher length = LENGTH.matcher(text);
            if (head >= 0 && length.find() && count >= head + 4 + Integer.parseInt(length.group(1))) {
                return text;
            }
        }
    }

    private static void close(@Nullable Socket socket) {
        try {
            if (socket != null) {
                socket.close();
            }
        } catch (IOException alreadyGone) {
            // Nothing is left to release.
        }
    }

    /** Closes the idle connections. */
    @Override
    public void close() {
        idle.forEach(connection -> close(connection.socket()));
        idle.clear();
    }
}
