package org.stillpoint.server.http;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.geo.field.Wording;

/**
 * An input by reference, as the client wrote it. What it left out is empty.
 *
 * @param bodyAddress where to get the body, if it is not given
 */
public record Link(
        String address, String method, List<Map.Entry<String, String>> headers, String body, String bodyAddress) {
    /** These say what is sent and wanted. Others could log in, or lead the request past the allow-list. */
    private static final List<String> PASSED_ON = List.of("Accept", "Accept-Language", "Content-Type", "SOAPAction");

    private static final int MOST_HEADERS = 20;

    public static Link to(String address) {
        return new Link(address, "", List.of(), "", "");
    }

    public boolean hasBody() {
        return !body.isBlank() || !bodyAddress.isEmpty();
    }

    /** A body with no method can only be meant for POST. */
    public boolean posts() {
        return method.isEmpty() ? hasBody() : method.equalsIgnoreCase("POST");
    }

    void check(String input) {
        if (headers.size() > MOST_HEADERS) {
            throw refusal(input, "has more than " + MOST_HEADERS + " headers, which is the limit.");
        } else if (!method.toUpperCase(Locale.ROOT).matches("|GET|POST")) {
            throw refusal(input, "has the method '" + Wording.shortened(method) + "'. Use GET or POST.");
        } else if (hasBody() && !posts()) {
            throw refusal(input, "has a body, which GET can't send. Use the method POST.");
        } else if (!body.isBlank() && !bodyAddress.isEmpty()) {
            throw refusal(input, "has both a Body and a BodyReference. Give one of them.");
        }
        for (Map.Entry<String, String> header : headers) {
            if (PASSED_ON.stream().noneMatch(header.getKey()::equalsIgnoreCase)) {
                throw refusal(
                        input,
                        "has the header '" + Wording.shortened(header.getKey())
                                + "', which is refused. The server passes on only " + Wording.list(PASSED_ON) + ".");
            } else if (!header.getValue().matches("[ -~]{0,1000}")) {
                throw refusal(
                        input,
                        "has a header " + header.getKey() + " that is not one line of up to 1000 ASCII characters.");
            }
        }
    }

    private static BadInputException refusal(String input, String problem) {
        return new BadInputException(input, "The reference of " + input + " " + problem);
    }
}
