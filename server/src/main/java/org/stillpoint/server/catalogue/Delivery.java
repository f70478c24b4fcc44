package org.stillpoint.server.catalogue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.stillpoint.geo.result.Result;

/** An output as a client asked for it. */
public record Delivery(String name, Media media, boolean byReference) {
    public String fileName() {
        return name + media.ending();
    }

    /** Writes the output, and the {@link Verdict} beside it if no other output has. */
    public void write(Result result, Path folder) throws IOException {
        if (!Files.exists(folder.resolve(Verdict.FILE))) {
            Verdict.keep(result.summary(), folder, byReference);
        }
        media.write(result, result.find(name).orElse(null), folder.resolve(fileName()));
    }
}
