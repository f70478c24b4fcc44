package org.stillpoint.server.http;

import java.io.IOException;
import java.util.logging.Logger;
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
        answer(queue, job, job.await(), stored, answer);
    }

    /** The same, but the job is dismissed if its client goes before it ends. */
    public static void await(Exchange exchange, JobQueue queue, Job job, boolean stored, Answer answer)
            throws IOException {
        answer(queue, job, exchange.await(job, () -> abandon(queue, job)), stored, answer);
    }

    private static void abandon(JobQueue queue, Job job) {
        try {
            queue.dismiss(job.state());
        } catch (IOException e) {
            Logger.getLogger(Outputs.class.getName())
                    .warning("Job " + job.state().id() + " can't be dismissed: " + e);
        }
    }

    private static void answer(JobQueue queue, Job job, JobState done, boolean stored, Answer answer)
            throws IOException {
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
