package org.stillpoint.server.http;

import java.io.IOException;
import java.net.ConnectException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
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

    private final Settings settings;
    private long fetchedBytes;
    private @Nullable HttpClient client;

    public References(Settings settings) {
        this.settings = settings;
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
        Lengths.address(input, address);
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
                Transfer transfer = new Transfer(Room.largest(settings) - fetchedBytes);
                HttpResponse<byte[]> answer = transfer.run(client(), request(address, headers, posted));
                int status = answer.statusCode();
                Optional<String> location = answer.headers().firstValue("Location");
                if (status == 200) {
                    count(input, transfer.size());
                    return answer.body();
                } else if (status / 100 != 3 || location.isEmpty()) {
                    throw new IOException("its server answered with status " + status);
                }
                address = allowed(input, location.get(), address);
                posted = status == 303 ? null : posted;
            }
        } catch (ConnectException e) {
            failure = "no connection to its server could be made";
        } catch (IOException e) {
            failure = Wording.shortened(String.valueOf(e.getMessage()));
        }
        throw new BadInputException(input, Wording.shortened(start.toString()) + " can't be fetched: " + failure + ".");
    }

    /** Each job has its own, so that it meets no connection or state that another has left. */
    private HttpClient client() {
        if (client == null) {
            client = HttpClient.newBuilder()
                    .version(HttpClient.Version.HTTP_1_1)
                    .proxy(HttpClient.Builder.NO_PROXY)
                    .followRedirects(HttpClient.Redirect.NEVER)
                    .build();
        }
        return client;
    }

    private static HttpRequest request(URI address, List<Map.Entry<String, String>> headers, byte @Nullable [] body) {
        HttpRequest.Builder request = HttpRequest.newBuilder(address);
        headers.forEach(header -> request.header(header.getKey(), header.getValue()));
        if (body != null) {
            request.POST(HttpRequest.BodyPublishers.ofByteArray(body));
            if (headers.stream().noneMatch(header -> header.getKey().equalsIgnoreCase("Content-Type"))) {
                request.header("Content-Type", typeOf(body));
            }
        }
        return request.build();
    }

    private void count(String input, long bytes) {
        fetchedBytes += Math.min(bytes, Integer.MAX_VALUE);
        if (fetchedBytes > Room.largest(settings)) {
            throw new BadInputException(
                    input, "The inputs by reference are larger than " + Room.limit(fetchedBytes, settings));
        }
    }

    private static String typeOf(byte[] body) {
        String start = new String(body, 0, Math.min(body.length, 200), StandardCharsets.UTF_8)
                .replace("\uFEFF", "")
                .strip();
        return start.startsWith("<")
                ? "text/xml"
                : start.startsWith("{") ? "application/json" : "application/x-www-form-urlencoded";
    }
}
