package org.stillpoint.server.intake;

import java.io.IOException;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.server.catalogue.Media;
import org.stillpoint.server.http.Exchange;
import org.stillpoint.server.job.Fault;
import org.stillpoint.server.job.Uploads;

/** Keeps a file for later requests, at /uploads. */
public record UploadRoute(Uploads uploads) implements JsonRoute {
    private static final int LONGEST_NAME = 255;

    @Override
    public void post(Exchange exchange) throws IOException {
        byte[] content = exchange.body();
        String path = exchange.parameter("name");
        String name = path.substring(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1)
                .strip();
        if (name.isEmpty()) {
            throw Fault.missing("name");
        } else if (name.length() > LONGEST_NAME || name.chars().anyMatch(Character::isISOControl)) {
            throw new BadInputException(
                    "name", "A file's name is one line of at most " + LONGEST_NAME + " characters.");
        }
        Uploads.Upload upload = uploads.add(name, content);
        exchange.send(
                200,
                Media.JSON.type(),
                JSON.writeValueAsBytes(JSON.createObjectNode()
                        .put("href", upload.href())
                        .put("name", upload.name())
                        .put("bytes", upload.bytes())));
    }
}
