package org.stillpoint.server.catalogue;

import java.io.IOException;
import java.nio.file.Path;
import org.stillpoint.geo.result.Result;

/** An output as a client asked for it. */
public record Delivery(String name, Media media, boolean byReference) {
    public String fileName() {
        return name + media.ending();
    }

    public void write(Result result, Path folder) throws IOException {
        media.write(result, result.find(name).orElse(null), folder.resolve(fileName()));
    }
}
