package org.stillpoint.server.job;

import java.lang.management.ManagementFactory;
import java.util.concurrent.TimeUnit;

/**
 * How long a start waits for the jobs that were running at the last death. It goes by the processor time that a job gets,
 * so that a small job finishes on a busy machine too, while a large one, or one that waits for a host, holds nobody up.
 */
final class Probation {
    private static final int LOOK_SECONDS = 2;
    private static final int MOST_LOOKS = 15;
    private static final long IDLE_NANOS = TimeUnit.MILLISECONDS.toNanos(30);
    private static final long LARGE_NANOS = TimeUnit.SECONDS.toNanos(15);

    private Probation() {}

    static void await(Line line) {
        int looks = 0;
        for (Job job : line.suspects()) {
            long first = usedNanos(job);
            long last = first;
            line.await(job::equals, LOOK_SECONDS);
            while (!job.outcome.isDone()) {
                long now = usedNanos(job);
                if (now - last < IDLE_NANOS || now - first > LARGE_NANOS || ++looks >= MOST_LOOKS) {
                    return;
                }
                last = now;
                line.await(job::equals, LOOK_SECONDS);
            }
        }
    }

    private static long usedNanos(Job job) {
        return job.worker() == 0 ? 0 : ManagementFactory.getThreadMXBean().getThreadCpuTime(job.worker());
    }
}
