package org.stillpoint.server.guards;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.stillpoint.server.guards.Jobs.EXECUTION;
import static org.stillpoint.server.guards.Jobs.LINES;
import static org.stillpoint.server.guards.Jobs.run;
import static org.stillpoint.server.guards.Jobs.submit;
import static org.stillpoint.server.guards.Jobs.told;
import static org.stillpoint.server.guards.Jobs.until;

import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketException;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.stillpoint.geo.format.Scratch;
import org.stillpoint.server.Client;
import org.stillpoint.server.job.Settings;

/** Clients and hosts that stall, drip or go hold neither a worker nor the room of others. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class SlowPeersTest {
    private static final String ECHO = "/ogcapi/processes/echo/execution";

    private final List<AutoCloseable> opened = new ArrayList<>();
    private ServerSocket host;
    private Client client;

    @TempDir
    Path dataDir;

    @BeforeEach
    void listen() throws IOException {
        host = new ServerSocket(0, 5, InetAddress.getByName("127.0.0.1"));
    }

    @AfterEach
    void stop() throws Exception {
        for (AutoCloseable socket : opened) {
            socket.close();
        }
        host.close();
        client.close();
    }

    private void start(Consumer<Settings> more) throws IOException {
        client = new Client(settings -> {
            settings.workers = 1;
            settings.dataDir = dataDir;
            settings.echoProcess = true;
            settings.allowedHosts.add("127.0.0.1:" + host.getLocalPort());
            more.accept(settings);
        });
    }

    private Map<String, String> link() {
        return Map.of("href", "http://127.0.0.1:" + host.getLocalPort() + "/lines.csv");
    }

    private static void write(Socket socket, String text) throws IOException {
        socket.getOutputStream().write(text.getBytes(UTF_8));
    }

    private static String answer(Socket socket) throws IOException {
        return new String(socket.getInputStream().readAllBytes(), UTF_8);
    }

    private Socket post(String path, int length, String body) throws IOException {
        Socket socket = new Socket();
        opened.add(socket);
        socket.setReceiveBufferSize(4096);
        socket.connect(new InetSocketAddress(
                "127.0.0.1", URI.create(client.server.address()).getPort()));
        write(
                socket,
                "POST " + path + " HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\nContent-Length: " + length
                        + "\r\n\r\n");
        write(socket, body);
        return socket;
    }

    private Socket post(String path, String body) throws IOException {
        return post(path, body.length(), body);
    }

    /** Sends a byte now and then, until the other side closes. */
    private static void drip(Socket socket) {
        Thread dripping = new Thread(() -> {
            try {
                while (!socket.isClosed()) {
                    write(socket, "1");
                    Thread.sleep(50);
                }
            } catch (IOException | InterruptedException closed) {
                Thread.currentThread().interrupt();
            }
        });
        dripping.setDaemon(true);
        dripping.start();
    }

    /** Takes the server's fetch. An answer that ends in ... drips on from there. */
    private Socket fetched(String answer) throws IOException {
        Socket socket = host.accept();
        opened.add(socket);
        assertThat(socket.getInputStream().read(new byte[1000])).isPositive();
        write(socket, answer.replace("|", "\r\n").replace("...", ""));
        if (answer.endsWith("...")) {
            drip(socket);
        }
        return socket;
    }

    /** It must come well before the server's own patience with a silent host ends. */
    private static void awaitClosed(Socket socket) throws IOException {
        socket.setSoTimeout(20_000);
        try {
            socket.getInputStream().transferTo(OutputStream.nullOutputStream());
        } catch (SocketException reset) {
            socket.close();
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "HTTP/1.1 200 OK|Slow: ...",
                "HTTP/1.1 200 OK|Content-Length: 99999||",
                "HTTP/1.1 200 OK|Content-Length: 99999||...",
                "HTTP/1.1 200 OK|Transfer-Encoding: chunked||1;..."
            })
    void dismissalStopsAFetch(String answer) throws Exception {
        start(settings -> {});
        String job = submit(client, link());
        Socket fetch = fetched(answer);
        client.send("DELETE", job, null);
        awaitClosed(fetch);
        assertThat(run(client, LINES)).startsWith("200");
    }

    @Test
    void theTimeLimitStopsAFetchWhoseHeadersDrip() throws Exception {
        start(settings -> settings.timeLimitSeconds = 2);
        String job = submit(client, link());
        awaitClosed(fetched("HTTP/1.1 200 OK|Slow: ..."));
        assertThat(until(client, job, "failed")).contains("--time-limit");
    }

    @Test
    void aJobsReferencesCountTogether() throws Exception {
        start(settings -> settings.maxRequestMb = 1);
        String job = submit(client, List.of(link(), link()));
        String head = "HTTP/1.1 200 OK|Connection: close|Content-Length: 600000||";
        fetched(head + "\n".repeat(600_000));
        fetched(head);
        assertThat(until(client, job, "failed")).contains("by reference are larger than 1 MB");
    }

    @Test
    void anUploadThatStallsTakesNoRoomAndOneThatDripsIsGivenUp() throws Exception {
        start(settings -> {
            settings.maxRequestMb = 6;
            settings.timeLimitSeconds = 3;
        });
        Socket stalled = post("/uploads?name=a.csv", 6_000_000, " ".repeat(5_999_000));
        Socket dripping = post("/wps", 100_000, "");
        drip(dripping);
        assertThat(told(client.send("POST", "/uploads?name=b.csv", " ".repeat(500_000))))
                .startsWith("200");
        assertThat(answer(stalled)).contains(" 408 ", "1000 bytes a second");
        assertThat(new String(dripping.getInputStream().readNBytes(12), UTF_8)).isEqualTo("HTTP/1.1 408");
        assertThat(dataDir).isDirectoryNotContaining("glob:**.part");
    }

    @Test
    void aSlowUploadThatKeepsThePaceIsTaken() throws Exception {
        start(settings -> settings.timeLimitSeconds = 2);
        Socket slow = post("/uploads?name=a.csv", 30_000, "");
        for (int k = 0; k < 30; k++) {
            Thread.sleep(100);
            write(slow, " ".repeat(1000));
        }
        assertThat(answer(slow)).contains(" 200 ", "\"bytes\":30000");
    }

    @Test
    void moreStalledClientsThanThreadsAreSoonGivenUp() throws Exception {
        start(settings -> settings.queue = 1);
        List<Socket> stalled = new ArrayList<>();
        for (int k = 0; k < 120; k++) {
            stalled.add(post("/wps", 100, "<"));
        }
        stalled.get(0).setSoTimeout(15_000);
        assertThat(answer(stalled.get(0))).contains(" 408 ");
        assertThat(run(client, LINES)).startsWith("200");
    }

    @ParameterizedTest
    @ValueSource(strings = {EXECUTION, "/wps"})
    void aJobStopsWhenItsClientHasGone(String path) throws Exception {
        start(settings -> {});
        String reference = "<Input><ows:Identifier>observations</ows:Identifier><Reference xlink:href='"
                + link().get("href") + "'/></Input>";
        Socket waiting = post(path, path.equals("/wps") ? Client.execute(reference, "") : Jobs.request(link()));
        Socket fetch = fetched("HTTP/1.1 200 OK||...");
        waiting.close();
        awaitClosed(fetch);
        assertThat(run(client, LINES)).startsWith("200");
        assertThat(client.log.get(0)).contains("status=dismissed");
    }

    @Test
    void aReadingIsDroppedWhenItsClientHasGone() throws Exception {
        start(settings -> {});
        String running = submit(client, link());
        fetched("HTTP/1.1 200 OK||...");
        String upload = Client.text(client.send("POST", "/uploads?name=a.csv", LINES));
        post("/readings", "{\"files\":[" + upload + "]}").close();
        while (client.log.isEmpty()) {
            Thread.sleep(10);
        }
        assertThat(client.log.get(0)).contains("process=readings status=dismissed");
        client.send("DELETE", running, null);
    }

    @Test
    void aClientThatOnlyStopsSendingGetsItsAnswer() throws Exception {
        start(settings -> {});
        Socket waiting = post(ECHO, "{\"inputs\":{\"text\":\"heard\",\"pause\":1},\"outputs\":{\"text\":{}}}");
        waiting.shutdownOutput();
        assertThat(answer(waiting)).contains("HTTP/1.1 200 ").endsWith("heard");
    }

    @Test
    void aClientThatStopsReadingIsCutOffAndItsResultRemoved() throws Exception {
        start(settings -> settings.timeLimitSeconds = 3);
        Socket deaf = post(
                ECHO,
                "{\"inputs\":{\"file\":" + Jobs.JSON.writeValueAsString(link())
                        + ",\"text\":\"\"},\"outputs\":{\"file\":{}},\"response\":\"document\"}");
        Socket fetch = fetched("HTTP/1.1 200 OK|Content-Length: 6000000||");
        for (int k = 0; k < 60; k++) {
            fetch.getOutputStream().write(new byte[100_000]);
        }
        assertThat(new String(deaf.getInputStream().readNBytes(12), UTF_8)).isEqualTo("HTTP/1.1 200");
        assertThat(run(client, LINES)).startsWith("200");
        while (!new Scratch(dataDir.resolve("v1/jobs")).files().isEmpty()) {
            Thread.sleep(50);
        }
    }
}
