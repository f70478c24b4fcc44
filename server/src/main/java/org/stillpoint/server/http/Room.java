package org.stillpoint.server.http;

import java.util.Collection;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.stillpoint.server.job.Fault;
import org.stillpoint.server.job.Settings;
import org.stillpoint.server.job.Uploads.Upload;

/**
 * One request's share of the memory that all requests have together. It is counted in bytes of input, each of which
 * takes several of the heap while it is parsed.
 */
public final class Room {
    private static final int HEAP_SHARE = 10;
    private static final int GROWTH_SHARE = 40;
    private static final int MOST_PARTS = 100_000;
    /** So much input would cost as much memory as one node of a parsed document. */
    private static final int PART_BYTES = 48;
    /** A request this small always has room. The threads and the queue bound how many there are. */
    private static final int SMALL_BYTES = 1 << 15;

    private static final int WAIT_SECONDS = 1;

    private final Settings settings;
    private final Semaphore kilobytes;
    private long bytes;
    private long grown;
    private int parts;
    private int heldKilobytes;

    Room(Settings settings, Semaphore kilobytes) {
        this.settings = settings;
        this.kilobytes = kilobytes;
    }

    /** For a request that was let in before, and so waits for no other. */
    static Room apart(Settings settings) {
        return new Room(settings, new Semaphore(Integer.MAX_VALUE));
    }

    private static long heap() {
        return Runtime.getRuntime().maxMemory();
    }

    /** The most bytes that a request may bring, by the settings and by the heap. */
    static long largest(Settings settings) {
        return Math.min(settings.maxRequestBytes(), heap() / HEAP_SHARE);
    }

    /** The limit that so many bytes pass, to follow "larger than". */
    static String limit(long size, Settings settings) {
        return size > settings.maxRequestBytes()
                ? settings.maxRequestMb + " MB, which is the limit (--max-request-mb)."
                : heap() / HEAP_SHARE / 1_000_000
                        + " MB, which is the limit: whatever --max-request-mb allows, input may fill only a tenth of the"
                        + " server's memory (-Xmx in STILLPOINT_OPTS).";
    }

    /** Refuses uploads that a job could not hold. One that is named again is read again. */
    public static void checkUploads(Collection<Upload> named, Settings settings) {
        long size = named.stream().mapToLong(Upload::bytes).sum();
        if (size > heap() / HEAP_SHARE) {
            check("The files together are", size, settings);
        }
    }

    /** Refuses more input than one request may bring. The subject ends in its verb. */
    static void check(String subject, long size, Settings settings) {
        if (size > largest(settings)) {
            throw tooLarge(subject + " larger than " + limit(size, settings));
        }
    }

    public static Fault.Raised tooLarge(String message) {
        return Fault.raise(413, "FileSizeExceeded", "", message);
    }

    /** Counts one value, element or attribute that is kept of the request. */
    public void takePart() {
        if (++parts > MOST_PARTS) {
            throw tooLarge("Beside the content of its layers, the request has more than " + MOST_PARTS
                    + " values or elements, which is the limit.");
        }
        take(PART_BYTES);
    }

    /** Counts text that the request grows by as it is read. */
    public void grow(long more) {
        grown += more;
        long most = heap() / GROWTH_SHARE;
        if (grown > most) {
            throw tooLarge("The request's escapes, repeated namespaces and copied texts add more than " + most / 1000
                    + " kB, which is the limit for the server's memory (-Xmx in STILLPOINT_OPTS).");
        }
        take(more);
    }

    void take(long more) {
        bytes += more;
        // The permits stand for one request of the allowed size. Where the heap can't hold that, a byte takes more.
        long least = heap() / 16;
        long permits = Math.max(settings.maxRequestBytes(), least) >> 10;
        double share = Math.min(1, (double) bytes / Math.max(largest(settings), least));
        int wanted = bytes < SMALL_BYTES ? 0 : (int) (share * permits) - heldKilobytes;
        if (wanted > 0 && !acquire(wanted)) {
            throw Fault.busy("The server holds as much input as it has memory for.");
        }
        heldKilobytes += wanted;
    }

    /** Only a request that holds nothing waits, so that none waits for another that waits. */
    private boolean acquire(int wanted) {
        try {
            return kilobytes.tryAcquire(wanted, heldKilobytes == 0 ? WAIT_SECONDS : 0, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }

    /** What gives the present share back. Whoever will run it calls {@link #handOver}. */
    Runnable releaser() {
        int held = heldKilobytes;
        Semaphore room = kilobytes;
        return () -> room.release(held);
    }

    void handOver() {
        heldKilobytes = 0;
        bytes = 0;
    }
}
