package org.stillpoint.server.guards;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** What lies in a data directory. */
final class Folders {
    private Folders() {}

    static Path ofJob(Path dataDir, String job) {
        return dataDir.resolve("v1/jobs").resolve(id(job));
    }

    static Path ofOrder(Path dataDir, String job) {
        return dataDir.resolve("v2/orders").resolve(id(job));
    }

    static String id(String job) {
        return job.substring(job.lastIndexOf('/') + 1);
    }

    static List<Path> within(Path folder) throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            return files.toList();
        }
    }

    /** A copy of a data directory is what a kill at that moment would leave. */
    static Path killed(Path dataDir) throws IOException {
        Path copy = dataDir.resolveSibling(dataDir.getFileName() + "-killed");
        for (Path file : within(dataDir)) {
            if (!file.endsWith("lock")) {
                Files.copy(file, copy.resolve(dataDir.relativize(file)));
            }
        }
        return copy;
    }
}
