package org.stillpoint.server.job;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.stillpoint.server.catalogue.Asked;
import org.stillpoint.server.catalogue.Delivery;

/**
 * Anything that the queue can run, be it an analysis or not.
 *
 * @param process the identifier of its process
 * @param raw whether the client wants the bare output instead of a document
 * @param stored whether the job must outlive its request; if not, the caller dismisses it after answering
 * @param asked what the task can be made from again; null if its client waits for the result
 */
public record Task(
        String process,
        List<Delivery> deliveries,
        boolean raw,
        boolean stored,
        Work work,
        @Nullable Asked asked) {
    /** A task whose client waits for the result. */
    public Task(String process, List<Delivery> deliveries, boolean raw, boolean stored, Work work) {
        this(process, deliveries, raw, stored, work, null);
    }

    /** The part that runs on a worker, under the job's supervision. */
    @FunctionalInterface
    public interface Work {
        /** Writes each delivery's file into the folder, and gives the finished job's message. */
        String writeTo(Path folder) throws IOException;
    }
}
