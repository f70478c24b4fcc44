package org.stillpoint.server.http;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.Locale;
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

    /** Checks the address now. The file is fetched when the job runs. */
    public void add(Order order, String input, String address) {
        if (!Order.isLayer(input)) {
            throw new BadInputException(input, "Only points and observations can be given by reference.");
        }
        URI start = allowed(input, address, null);
        String file = start.getPath().substring(start.getPath().lastIndexOf('/') + 1);
        String name = file.contains(".") ? Wording.shortened(file) : order.nextName(input);
        order.addFile(input, () -> Source.of(name, fetch(input, start)));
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

    private byte[] fetch(String input, URI start) {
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
                    connection.setReadTimeout(PATIENCE_MILLIS);
                    int status = connection.getResponseCode();
                    String location = connection.getHeaderField("Location");
                    if (status == 200) {
                        return body(input, connection);
                    } else if (status / 100 != 3 || location == null) {
                        throw new IOException("its server answered with status " + status);
                    }
                    address = allowed(input, location, address);
                } finally {
                    connection.disconnect();
                }
            }
        } catch (IOException e) {
            failure = String.valueOf(e.getMessage());
        }
        throw new BadInputException(input, Wording.shortened(start.toString()) + " can't be fetched: " + failure + ".");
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
