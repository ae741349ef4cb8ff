package org.cepstra.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import org.cepstra.audio.Audio;
import org.cepstra.audio.WavWriter;
import org.cepstra.audio.synthesis.SyntheticCorpus;
import org.cepstra.recognizer.Hypothesis;
import org.cepstra.recognizer.Recognizer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class RecognitionServiceTest {
    private static final byte[] CLIP =
            WavWriter.encode(SyntheticCorpus.eachWord().getFirst());

    private final HttpClient client =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private Recognizer recognizer;
    private RecognitionService service;

    @BeforeEach
    void start() throws IOException {
        recognizer = Recognizer.load(
                Path.of(System.getProperty("cepstra.root"), "engine/core/src/test/resources/models/gmm-hmm-v1.model"));
        service = RecognitionService.start(
                recognizer,
                new InetSocketAddress(InetAddress.getLoopbackAddress(), 0),
                new RecognitionService.Limits(1, 1, 100_000, 2));
    }

    @AfterEach
    void stop() {
        client.close();
        service.close();
    }

    private HttpResponse<String> send(String method, String path, HttpRequest.BodyPublisher body) throws Exception {
        URI uri = new URI(
                "http",
                null,
                service.address().getAddress().getHostAddress(),
                service.address().getPort(),
                path,
                null,
                null);
        return client.send(
                HttpRequest.newBuilder(uri).method(method, body).build(), HttpResponse.BodyHandlers.ofString());
    }

    private HttpResponse<String> post(byte[] body) throws Exception {
        return send("POST", "/recognize", HttpRequest.BodyPublishers.ofByteArray(body));
    }

    @Test
    void aClipGetsTheLibrarysAnswer() throws Exception {
        Hypothesis best = recognizer.recognize(ByteBuffer.wrap(CLIP)).best();
        assertThat(post(CLIP).body()).contains("\"label\":\"" + best.label() + "\"", "\"score\":" + best.score());
        assertThat(send("GET", "/metrics", HttpRequest.BodyPublishers.noBody()).body())
                .contains("\"completed\":1");
    }

    @Test
    void eachFaultHasItsStatus() throws Exception {
        assertThat(post(new byte[0]).statusCode()).isEqualTo(400);
        assertThat(post(Arrays.copyOf(CLIP, 100)).body()).contains("too short");
        assertThat(post(new byte[5_000_000]).statusCode()).isEqualTo(413);
        assertThat(send(
                                "POST",
                                "/recognize",
                                HttpRequest.BodyPublishers.ofInputStream(
                                        () -> new ByteArrayInputStream(new byte[200_000])))
                        .statusCode())
                .isEqualTo(413);
        assertThat(post(WavWriter.encode(new Audio(new float[3000], 1000))).statusCode())
                .isEqualTo(413);
        assertThat(send("GET", "/recognize", HttpRequest.BodyPublishers.noBody())
                        .statusCode())
                .isEqualTo(405);
        assertThat(send("GET", "/", HttpRequest.BodyPublishers.noBody()).statusCode())
                .isEqualTo(404);
        assertThat(post(CLIP).statusCode()).isEqualTo(200);
    }

    @Test
    void aRequestBeyondTheLimitIsRefusedUntilThereIsRoom() throws Exception {
        HttpResponse<String> refused = post(CLIP);
        while (refused.statusCode() == 200) {
            try (Socket slow =
                    new Socket(service.address().getAddress(), service.address().getPort())) {
                slow.getOutputStream()
                        .write("POST /recognize HTTP/1.1\r\nHost: x\r\nContent-Length: 9\r\n\r\n"
                                .getBytes(StandardCharsets.US_ASCII));
                Thread.sleep(50);
                refused = post(CLIP);
            }
        }
        assertThat(refused.statusCode()).isEqualTo(503);
        assertThat(refused.headers().firstValue("Retry-After")).isPresent();
        while (post(CLIP).statusCode() != 200) {
            Thread.sleep(10);
        }
    }
}
