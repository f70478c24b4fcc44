package org.stillpoint.server.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.InetAddress;
import java.net.URI;
import java.net.UnknownHostException;
import java.security.MessageDigest;
import java.util.Base64;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.stillpoint.server.job.Fault;
import org.stillpoint.server.job.Settings;

/** Turns away requests that lack the credentials, or that another web site has made a browser send. */
public final class Gate {
    private static final Pattern LOOPBACK =
            Pattern.compile("(?i)(localhost|127(\\.\\d{1,3}){3}|0\\.0\\.0\\.0|\\[(::1|0:0:0:0:0:0:0:1)])(:\\d+)?");

    private static final List<String> READ_HEADERS = List.of("Host", "Origin", "Accept", "Content-Type", "Prefer");
    private static final int LONGEST_HEADER = 2000;

    private final Settings settings;
    private final boolean loopback;

    public Gate(Settings settings) throws IOException {
        this.settings = settings;
        try {
            loopback = InetAddress.getByName(settings.host).isLoopbackAddress();
        } catch (UnknownHostException e) {
            throw new IOException("--host " + settings.host + " is not a known host.", e);
        }
    }

    private boolean guarded() {
        return settings.token != null || settings.basicAuth != null;
    }

    /** Whether other machines can use the server without credentials. */
    public boolean exposed() {
        return !loopback && !guarded();
    }

    public void admit(Exchange exchange) {
        for (String name : READ_HEADERS) {
            if (exchange.headers(name).length() > LONGEST_HEADER) {
                throw Fault.raise(
                        431,
                        "The header " + name + " is longer than " + LONGEST_HEADER
                                + " characters, which is the limit.");
            }
        }
        if (guarded() && !authorised(exchange.header("Authorization"))) {
            exchange.addHeader("WWW-Authenticate", "Basic realm=\"Stillpoint\", charset=\"UTF-8\"");
            if (settings.token != null) {
                exchange.addHeader("WWW-Authenticate", "Bearer realm=\"Stillpoint\"");
            }
            throw Fault.raise(401, "This server needs a token or a login, and the request brought no valid one.");
        }
        // A hostile page can point its own name at this machine, and would then count as the same site.
        if (loopback && !guarded() && !knownName(exchange.authority())) {
            throw Fault.raise(403, "This server answers to localhost only. Behind a proxy, give it --public-url.");
        }
        boolean acts = !exchange.method().equals("GET")
                || exchange.parameter("request").equalsIgnoreCase("Execute");
        if (acts && crossSite(exchange)) {
            throw Fault.raise(403, "Requests from another web site are refused.");
        }
    }

    private boolean knownName(String authority) {
        String name = authority.replaceFirst(":\\d+$", "");
        return LOOPBACK.matcher(authority).matches()
                || name.equalsIgnoreCase(settings.host)
                || name.equalsIgnoreCase(URI.create(settings.publicUrl).getHost());
    }

    private static boolean crossSite(Exchange exchange) {
        String origin = exchange.header("Origin");
        String site = exchange.header("Sec-Fetch-Site");
        return site.endsWith("-site")
                || !(origin.isEmpty()
                        || site.equals("same-origin")
                        || origin.replaceFirst("^https?://", "").equalsIgnoreCase(exchange.authority())
                        || ((exchange.base() + "/").startsWith(origin + "/") && origin.contains("://")));
    }

    private boolean authorised(String header) {
        String[] words = header.strip().split(" +", 2);
        if (words.length < 2 || !words[0].matches("(?i)basic|bearer")) {
            return false;
        } else if (words[0].equalsIgnoreCase("bearer")) {
            return same(words[1], settings.token);
        }
        try {
            String login = new String(Base64.getDecoder().decode(words[1]), UTF_8);
            return same(login, settings.basicAuth) || same(login.substring(login.indexOf(':') + 1), settings.token);
        } catch (IllegalArgumentException notBase64) {
            return false;
        }
    }

    /** It takes the same time wherever the two differ. */
    private static boolean same(String given, @Nullable String secret) {
        return secret != null && MessageDigest.isEqual(given.getBytes(UTF_8), secret.getBytes(UTF_8));
    }
}
