package org.stillpoint.server.job;

import java.io.IOException;
import java.util.logging.Logger;

/** Work on the data directory whose failure must not stop the work on other jobs. */
@FunctionalInterface
interface Chore {
    void run() throws IOException;

    /** Logs a failure under these words. */
    static void attempt(String failure, Chore chore) {
        try {
            chore.run();
        } catch (IOException | RuntimeException | OutOfMemoryError e) {
            Logger.getLogger(JobQueue.class.getName()).warning(failure + ": " + e);
        }
    }
}
