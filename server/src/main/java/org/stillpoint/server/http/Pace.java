package org.stillpoint.server.http;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.util.thread.ThreadPool;
import org.stillpoint.server.job.Settings;

/**
 * How long a client may keep a thread waiting. Waiting uses the patience up and bytes restore it, so it ends for a client
 * that drips as it does for one that has stalled.
 */
final class Pace {
    static final int LEAST_BYTES_PER_SECOND = 1000;

    private static final double LONGEST_SECONDS = 20;
    /** This is also all the patience there is while the server is short of threads. */
    private static final double SHORTEST_SECONDS = 2;

    private static final int STEP_MILLIS = 200;

    private final ThreadPool threads;
    private final double patienceSeconds;
    private double behindSeconds;

    Pace(Request request, Settings settings) {
        threads = request.getConnectionMetaData().getConnector().getServer().getThreadPool();
        patienceSeconds = Math.max(SHORTEST_SECONDS, Math.min(LONGEST_SECONDS, settings.timeLimitSeconds));
    }

    void moved(int bytes) {
        behindSeconds = Math.max(0, behindSeconds - (double) bytes / LEAST_BYTES_PER_SECOND);
    }

    /** Waits for the client to take a step. False if the patience ends first. */
    boolean await(Future<?> step) throws IOException {
        while (behindSeconds < (threads.isLowOnThreads() ? SHORTEST_SECONDS : patienceSeconds)) {
            long start = System.nanoTime();
            boolean taken = taken(step);
            // A longer wait was a pause of the server's own.
            behindSeconds += Math.min((System.nanoTime() - start) / 1e9, 2e-3 * STEP_MILLIS);
            if (taken) {
                return true;
            }
        }
        return false;
    }

    /** Waits a moment for a step, and tells whether it was taken. */
    static boolean taken(Future<?> step) throws IOException {
        try {
            step.get(STEP_MILLIS, TimeUnit.MILLISECONDS);
            return true;
        } catch (TimeoutException notYet) {
            return false;
        } catch (ExecutionException e) {
            throw e.getCause() instanceof IOException cause ? cause : new IOException(e.getCause());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("the server is stopping");
        }
    }
}
