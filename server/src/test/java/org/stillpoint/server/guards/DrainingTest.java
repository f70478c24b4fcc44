package org.stillpoint.server.guards;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.stillpoint.server.guards.Jobs.told;

import java.io.IOException;
import java.io.OutputStream;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.util.Map;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.stillpoint.server.Client;

/** A stop lets the responses in flight finish, and the log tells of those that didn't. */
@Timeout(120)
class DrainingTest {
    /** More than the sockets' buffers take. */
    private static final int BYTES = 6_000_000;

    private static final String ECHO = "/ogcapi/processes/echo/execution";

    private MockHost host;
    private Client client;

    @BeforeEach
    void start() throws IOException {
        host = new MockHost();
        client = new Client(settings -> {
            settings.echoProcess = true;
            settings.allowedHosts.add(host.authority());
        });
    }

    @AfterEach
    void stop() {
        client.close();
        host.close();
    }

    private static String large() throws IOException {
        return Jobs.JSON.writeValueAsString(
                Map.of("inputs", Map.of("text", "x".repeat(BYTES)), "outputs", Map.of("text", Map.of())));
    }

    /** Sends a request, and reads as far as the end of the response's headers. */
    private Socket begun(String method, String path, String text) throws IOException {
        byte[] body = text.getBytes(UTF_8);
        Socket socket = new Socket();
        socket.setReceiveBufferSize(4096);
        socket.connect(new InetSocketAddress(
                "127.0.0.1", URI.create(client.server.address()).getPort()));
        socket.getOutputStream()
                .write((method + " " + path + " HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\n"
                                + "Content-Length: " + body.length + "\r\n\r\n")
                        .getBytes(UTF_8));
        socket.getOutputStream().write(body);
        String head = "";
        while (!head.endsWith("\r\n\r\n")) {
            head += (char) socket.getInputStream().read();
        }
        assertThat(head).startsWith("HTTP/1.1 200");
        return socket;
    }

    private Thread stopping() throws Exception {
        Thread shutdown = new Thread(client::close);
        shutdown.start();
        assertThat(Jobs.until(client, "/health", "503")).contains("\"status\":\"draining\"");
        return shutdown;
    }

    @Test
    void aSlowReaderGetsItsWholeResult() throws Exception {
        try (Socket socket = begun("POST", ECHO, large())) {
            Thread shutdown = stopping();
            // Longer than Jetty waits for a silent connection once it stops.
            Thread.sleep(1500);
            assertThat(told(client.get("/health"))).startsWith("503 {\"status\":\"draining\"");
            assertThat(told(client.post("<Execute/>"))).startsWith("503").contains("ServerBusy", "shutting down");
            assertThat(client.log).isEmpty();
            assertThat(socket.getInputStream().transferTo(OutputStream.nullOutputStream()))
                    .isEqualTo(BYTES);
            shutdown.join();
        }
        assertThat(client.log).singleElement().asString().contains("status=successful");
    }

    @Test
    void aResultThatTheClientGotOnlyPartOfIsNotCalledSuccessful() throws Exception {
        begun("POST", ECHO, large()).close();
        client.close();
        assertThat(client.log).singleElement().asString().contains("process=echo status=undelivered");
    }

    @Test
    void aDownloadThatBreaksOffIsLogged() throws Exception {
        String job = URI.create(client.send("POST", ECHO, large(), "Prefer", "respond-async")
                        .headers()
                        .firstValue("Location")
                        .orElseThrow())
                .getPath();
        Jobs.until(client, job, "successful");
        begun("GET", job + "/results", "").close();
        client.close();
        assertThat(client.log).contains("response=" + job + "/results status=undelivered");
    }

    @Test
    void aJobWhoseClientWaitsOutlastsOneWhoseClientDoesNot() throws Exception {
        try (MockHost other = new MockHost()) {
            client.close();
            client = new Client(settings -> {
                settings.workers = 2;
                settings.allowedHosts.add(host.authority());
                settings.allowedHosts.add(other.authority());
            });
            String left = Jobs.submit(client, other.link("/held"));
            FutureTask<String> answer = new FutureTask<>(() -> Jobs.run(client, host.link("/held")));
            new Thread(answer).start();
            while (host.requests.get() == 0) {
                Thread.sleep(10);
            }
            Thread shutdown = stopping();
            assertThat(Jobs.until(client, left, "failed")).contains("The server stopped");
            host.opened.countDown();
            assertThat(answer.get()).startsWith("200").contains("Adjusted 3 points");
            shutdown.join();
        }
    }
}
