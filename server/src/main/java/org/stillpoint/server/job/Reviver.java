package org.stillpoint.server.job;

import java.io.IOException;
import org.stillpoint.server.catalogue.Asked;

/** Makes a job's work from what was stored of its request. */
@FunctionalInterface
public interface Reviver {
    Task.Work work(JobQueue queue, JobState job, Asked asked) throws IOException;
}
