package org.stillpoint.server.http;

import java.io.IOException;
import org.stillpoint.server.job.Fault;
import org.stillpoint.server.job.Job;
import org.stillpoint.server.job.JobQueue;
import org.stillpoint.server.job.JobState;

/** What the protocols share in handing a finished job's outputs over. */
public final class Outputs {
    private Outputs() {}

    /** Answers a request that waits for its job. */
    @FunctionalInterface
    public interface Answer {
        void send(JobState successful) throws IOException;
    }

    /** Waits for a job and answers. Unless it is stored, the job is then removed. */
    public static void await(JobQueue queue, Job job, boolean stored, Answer answer) throws IOException {
        JobState done = job.await();
        try {
            Fault fault = done.fault();
            if (done.status() != JobState.Status.SUCCESSFUL) {
                throw fault != null ? fault.raised(job.choices()) : Fault.raise(410, "The job was dismissed.");
            }
            answer.send(done);
        } finally {
            if (!stored) {
                queue.dismiss(done);
            }
        }
    }
}
