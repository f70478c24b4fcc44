package org.stillpoint.server.job;

import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.stillpoint.server.catalogue.Delivery;

/**
 * A job at one moment. Its JSON form is kept in the job.json of the data directory, so its components keep their names.
 *
 * @param created like the other times, in milliseconds since 1970
 * @param raw whether the client wants the bare output instead of a document
 */
public record JobState(
        String id,
        String process,
        List<Delivery> deliveries,
        boolean raw,
        Status status,
        int percent,
        String stage,
        long created,
        long updated,
        @Nullable Fault fault) {
    /** The steps of a job's life. */
    public enum Status {
        ACCEPTED,
        RUNNING,
        SUCCESSFUL,
        FAILED,
        DISMISSED;

        /** As the OGC API, the log and the metrics spell it. */
        public String word() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    JobState at(Status next, int nextPercent, String nextStage) {
        return new JobState(
                id, process, deliveries, raw, next, nextPercent, nextStage, created, System.currentTimeMillis(), null);
    }

    JobState failed(Fault reason) {
        return new JobState(
                id,
                process,
                deliveries,
                raw,
                Status.FAILED,
                percent,
                reason.message(),
                created,
                System.currentTimeMillis(),
                reason);
    }

    public boolean ended() {
        return status != Status.ACCEPTED && status != Status.RUNNING;
    }
}
