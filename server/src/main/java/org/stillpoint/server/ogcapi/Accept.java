package org.stillpoint.server.ogcapi;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.stillpoint.server.http.Exchange;

/** Chooses between HTML and JSON. JSON wins unless HTML is clearly preferred. */
final class Accept {
    private static final Pattern QUALITY = Pattern.compile(";\\s*q=(\\d?\\.\\d+|\\d)");

    /** Java's HttpURLConnection sends this unasked, for programs that expect JSON. */
    private static final String JAVA_DEFAULT = "text/html, image/gif, image/jpeg,";

    private Accept() {}

    /** Whether the address itself asks for HTML. */
    static boolean htmlByName(Exchange exchange) {
        return exchange.rawParameter("f").equalsIgnoreCase("html");
    }

    static boolean html(Exchange exchange) {
        if (!exchange.method().equals("GET") || exchange.rawParameter("f").equalsIgnoreCase("json")) {
            return false;
        }
        String header = exchange.headers("Accept").toLowerCase(Locale.ROOT);
        return htmlByName(exchange)
                || (!header.startsWith(JAVA_DEFAULT)
                        && quality(header, "text/html", "text/*")
                                > Math.max(
                                        quality(header, Documents.JSON, "application/*"),
                                        quality(
                                                header,
                                                "application/vnd.oai.openapi+json",
                                                Documents.JSON,
                                                "application/*")));
    }

    /** The weight of the first of these ranges that the header names, or else that of any type. */
    private static double quality(String header, String... ranges) {
        for (String range : ranges) {
            for (String item : header.split(",", -1)) {
                if (item.split(";", 2)[0].strip().equals(range)) {
                    Matcher weight = QUALITY.matcher(item);
                    return weight.find() ? Double.parseDouble(weight.group(1)) : 1;
                }
            }
        }
        return ranges[0].equals("*/*") ? 0 : quality(header, "*/*");
    }
}
