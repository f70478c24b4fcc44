package org.stillpoint.server.forms;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.stillpoint.geo.format.Scratch;
import org.stillpoint.server.Run;

/** Simulated site files, which FuzzTest damages and continues. */
final class SiteSamples {
    private SiteSamples() {}

    /** By their names. */
    static Map<String, byte[]> all() throws IOException {
        try (Scratch scratch = Scratch.in(Path.of(System.getProperty("java.io.tmpdir")))) {
            Path register = Files.writeString(
                    scratch.folder().resolve("register.csv"),
                    "id,2024-01-15,2024-02-15,2024-03-15\nA,10.1234,10.1231,10.1225\nB,11.2001,11.2002,11.2001\n");
            Path site = scratch.folder().resolve("site.gpkg");
            Run run = Run.of("series", "--observations", register, "--alarm-mm", "5", "--out", site);
            if (run.status() != 0) {
                throw new IOException(run.err());
            }
            return Map.of("site.gpkg", Files.readAllBytes(site));
        }
    }
}
