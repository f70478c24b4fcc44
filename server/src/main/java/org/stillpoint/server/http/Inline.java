package org.stillpoint.server.http;

import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.regex.Pattern;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.geo.field.Wording;
import org.stillpoint.geo.format.Source;

/** A file that came inside a request's text. */
public final class Inline {
    /** How a ZIP and a GeoPackage begin in base64. */
    private static final Pattern BINARY = Pattern.compile("\\s*(UEsDB|U1FMaXRl)");

    private static final Pattern DECLARATION = Pattern.compile("^\\s*<\\?xml[^>]*\\?>");

    private Inline() {}

    public static Source file(String input, String name, String text, boolean base64) {
        String title = Wording.shortened(Lengths.name("The file name", name));
        if (!base64 && !BINARY.matcher(text).lookingAt()) {
            // The text has been decoded with the request, so an encoding that it declares no longer holds.
            return Source.of(title, DECLARATION.matcher(text).replaceFirst("").getBytes(StandardCharsets.UTF_8));
        }
        try {
            return Source.of(
                    title,
                    Base64.getDecoder()
                            .decode(text.replace("\n", "")
                                    .replace("\r", "")
                                    .replace(" ", "")
                                    .replace("\t", "")));
        } catch (IllegalArgumentException e) {
            throw new BadInputException(input, title + " is not valid base64: " + e.getMessage() + ".");
        }
    }
}
