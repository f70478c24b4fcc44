package org.stillpoint.server.guards;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetSocketAddress;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;

/** A loopback host for inputs by reference. */
final class MockHost implements AutoCloseable {
    final AtomicInteger requests = new AtomicInteger();
    /** Until it is opened, /held sends blank lines, slowly. */
    final CountDownLatch opened = new CountDownLatch(1);

    private final HttpServer server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
    private final ExecutorService threads = Executors.newCachedThreadPool();

    MockHost() throws IOException {
        server.setExecutor(threads);
        server.createContext("/", exchange -> {
            requests.incrementAndGet();
            String path = exchange.getRequestURI().getPath();
            if (path.equals("/redirect")) {
                exchange.getResponseHeaders()
                        .add(
                                "Location",
                                Objects.requireNonNullElse(
                                        exchange.getRequestURI().getQuery(), "/redirect"));
            }
            exchange.sendResponseHeaders(
                    path.equals("/redirect") ? 302 : path.equals("/missing") ? 404 : 200,
                    path.equals("/short") ? 1000 : 0);
            try (OutputStream out = exchange.getResponseBody()) {
                while (path.equals("/endless") || (path.equals("/held") && !opened.await(10, TimeUnit.MILLISECONDS))) {
                    out.write("\n".repeat(path.equals("/held") ? 1 : 50_000).getBytes(UTF_8));
                    out.flush();
                }
                out.write(Jobs.LINES.getBytes(UTF_8));
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        });
        server.start();
    }

    String authority() {
        return "127.0.0.1:" + server.getAddress().getPort();
    }

    Map<String, String> link(String path) {
        return Map.of("href", "http://" + authority() + path);
    }

    @Override
    public void close() {
        server.stop(0);
        threads.shutdownNow();
    }
}
