package org.stillpoint.server.http;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.estimators.Supervision;
import org.stillpoint.geo.field.Wording;
import org.stillpoint.geo.format.Source;
import org.stillpoint.server.catalogue.Order;
import org.stillpoint.server.job.Settings;

/** Fetches one request's inputs by reference, from allowed hosts only. Together they may be as large as one request. */
public final class References {
    private static final int MOST_REDIRECTS = 5;
    private static final int PATIENCE_MILLIS = 30_000;

    private final Settings settings;
    private long room;

    public References(Settings settings) {
        this.settings = settings;
        room = settings.maxRequestBytes();
    }

    public void add(Order order, String input, String address) {
        add(order, input, Link.to(address));
    }

    /** Checks the link now. The file is fetched when the job runs. */
    public void add(Order order, String input, Link link) {
        if (!Order.isLayer(input)) {
            throw new BadInputException(input, "Only points and observations can be given by reference.");
        }
        order.addReference(input, link, file(input, link, order.nextName(input)));
    }

    /** The same for any input. The name serves where the address ends in no file's. */
    public Supplier<Source> file(String input, Link link, String plainName) {
        link.check(input);
        URI start = allowed(input, link.address(), null);
        URI bodySource = link.bodyAddress().isEmpty() ? null : allowed(input, link.bodyAddress(), null);
        String file = start.getPath().substring(start.getPath().lastIndexOf('/') + 1);
        String name = file.contains(".") ? Wording.shortened(file) : plainName;
        return () -> Source.of(
                name, fetch(input, start, link.headers(), link.posts() ? sent(input, link, bodySource) : null));
    }

    private byte[] sent(String input, Link link, @Nullable URI bodySource) {
        return bodySource == null
                ? Inline.file(input, "The body", link.body(), false).bytes()
                : fetch(input, bodySource, List.of(), null);
    }

    private URI allowed(String input, String address, @Nullable URI from) {
        URI target;
        try {
            target = from == null ? new URI(address.strip()) : from.resolve(new URI(address));
        } catch (URISyntaxException e) {
            throw new BadInputException(
                    input, "The reference of " + input + " is not a valid address: " + e.getReason() + ".");
        }
        String scheme = String.valueOf(target.getScheme()).toLowerCase(Locale.ROOT);
        int port = target.getPort() >= 0 ? target.getPort() : scheme.equals("https") ? 443 : 80;
        if (!scheme.matches("https?")
                || target.getHost() == null
                || target.getUserInfo() != null
                || port > 65_535
                || settings.allowedHosts.stream()
                        .noneMatch(host -> host.equalsIgnoreCase(target.getHost())
                                || host.equalsIgnoreCase(target.getHost() + ":" + port))) {
            throw new BadInputException(
                    input,
                    (from == null ? "The reference " : "The redirect to ") + Wording.shortened(target.toString())
                            + " is refused. Inputs by reference come only over HTTP, without a login, from the hosts on the server's allow-list (--allow-host).");
        }
        return target;
    }

    /** By POST if there is a body. A redirect repeats the POST, unless it is a 303, which says where to get the answer. */
    private byte[] fetch(String input, URI start, List<Map.Entry<String, String>> headers, byte @Nullable [] body) {
        byte[] posted = body;
        URI address = start;
        String failure = "it redirects more than " + MOST_REDIRECTS + " times";
        try {
            for (int redirects = 0; redirects <= MOST_REDIRECTS; redirects++) {
                Supervision.checkpoint();
                HttpURLConnection connection =
                        (HttpURLConnection) address.toURL().openConnection(Proxy.NO_PROXY);
                try {
                    connection.setInstanceFollowRedirects(false);
                    connection.setConnectTimeout(PATIENCE_MILLIS);
                    connection.setReadTimeout(patienceMillis());
                    headers.forEach(header -> connection.addRequestProperty(header.getKey(), header.getValue()));
                    if (posted != null) {
                        post(connection, posted);
                    }
                    int status = connection.getResponseCode();
                    String location = connection.getHeaderField("Location");
                    if (status == 200) {
                        return body(input, connection);
                    } else if (status / 100 != 3 || location == null) {
                        throw new IOException("its server answered with status " + status);
                    }
                    address = allowed(input, location, address);
                    posted = status == 303 ? null : posted;
                } finally {
                    connection.disconnect();
                }
            }
        } catch (IOException e) {
            failure = String.valueOf(e.getMessage());
        }
        throw new BadInputException(input, Wording.shortened(start.toString()) + " can't be fetched: " + failure + ".");
    }

    @SuppressWarnings("FutureReturnValueIgnored") // If the connection is cut, the write fails and tells of it.
    private void post(HttpURLConnection connection, byte[] body) throws IOException {
        connection.setRequestMethod("POST");
        if (connection.getRequestProperty("Content-Type") == null) {
            connection.setRequestProperty("Content-Type", typeOf(body));
        }
        connection.setDoOutput(true);
        // A streamed body is never sent a second time behind our back.
        connection.setFixedLengthStreamingMode(body.length);
        // Writing has no timeout, so a host that doesn't read would keep the worker for good.
        CompletableFuture<Boolean> written = new CompletableFuture<>();
        try (OutputStream out = connection.getOutputStream()) {
            written.completeOnTimeout(false, patienceMillis(), TimeUnit.MILLISECONDS)
                    .thenAcceptAsync(inTime -> {
                        if (!inTime) {
                            connection.disconnect();
                        }
                    });
            out.write(body);
        } finally {
            written.complete(true);
        }
    }

    /** No wait outlasts a job's time limit. */
    private int patienceMillis() {
        return (int) Math.ceil(Math.min(PATIENCE_MILLIS, 1000 * settings.timeLimitSeconds));
    }

    private static String typeOf(byte[] body) {
        String start = new String(body, 0, Math.min(body.length, 200), StandardCharsets.UTF_8)
                .replace("\uFEFF", "")
                .strip();
        return start.startsWith("<")
                ? "text/xml"
                : start.startsWith("{") ? "application/json" : "application/x-www-form-urlencoded";
    }

    private byte[] body(String input, HttpURLConnection connection) throws IOException {
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        byte[] piece = new byte[1 << 16];
        try (InputStream in = connection.getInputStream()) {
            for (int count = 0; count >= 0; count = in.read(piece)) {
                Supervision.checkpoint();
                room -= count;
                if (room < 0 || connection.getContentLengthLong() > settings.maxRequestBytes()) {
                    throw new BadInputException(
                            input,
                            "The inputs by reference are larger than " + settings.maxRequestMb
                                    + " MB, which is the limit (--max-request-mb).");
                }
                body.write(piece, 0, count);
            }
        }
        if (body.size() < connection.getContentLengthLong()) {
            throw new IOException("the transfer was cut short");
        }
        return body.toByteArray();
    }
}
