package org.stillpoint.geo.format;

import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.estimators.Supervision;
import org.stillpoint.geo.table.TableBuilder;

/**
 * What one job may still read, in unpacked bytes, rows, files and memory, so that many files can't take what one may
 * not. Readers ask before they take memory, with a generous estimate of it, and asking is also a checkpoint.
 *
 * <p>While a job's files are read, its budget is bound to the thread, as its {@link Supervision} is. The class is public
 * only for the readers' packages.
 */
public final class Budget {
    static final int MOST_FILES = 10_000;

    /** Jobs share a server's heap, and each needs room for its analysis too. */
    private static final int SHARES_OF_HEAP = 3;

    /** What an analysis takes for one row. */
    private static final int ROW_BYTES = 600;

    /** An entry of a covariance matrix, which is copied and spelled out on its way to the adjustment. */
    private static final int ENTRY_BYTES = 48;

    /** A short text in a list or an array. */
    private static final int WORD_BYTES = 64;

    /** Layers are looked into before they are read. All such looks may come to so many times the memory. */
    private static final int MOST_PASSES = 8;

    private static final int ASKS_FOR_EACH_CHECKPOINT = 256;
    private static final long MEGABYTE = 1_000_000;
    private static final ThreadLocal<@Nullable Budget> BOUND = new ThreadLocal<>();

    private final Limits limits;
    private final long heapBytes;
    private final long mostBytes;
    private final long rowsForHeap;
    private final Map<List<Object>, Archive> archives = new HashMap<>();
    private long unzippedBytes;
    private long archivedBytes;
    private long tableBytes;
    private long returnedBytes;
    private long rows;
    private long files;
    private int asks;

    /** A refusal that says nothing about the layer at which it came, so trying another is of no use. */
    public static final class Exceeded extends BadInputException {
        private static final long serialVersionUID = 1L;

        private Exceeded(String message) {
            super(message);
        }
    }

    Budget(Limits limits) {
        this(limits, Runtime.getRuntime().maxMemory());
    }

    /** A job on the user's own machine has the heap to itself. */
    Budget(Limits limits, long heapBytes) {
        this.limits = limits;
        this.heapBytes = heapBytes;
        boolean alone = limits.equals(Limits.LOCAL);
        mostBytes = alone ? heapBytes : heapBytes / SHARES_OF_HEAP;
        rowsForHeap = alone ? Long.MAX_VALUE : heapBytes / ROW_BYTES;
    }

    /** That of the job which this thread is reading; for a reader that is called on its own, a new one. */
    public static Budget of(Limits limits) {
        Budget bound = BOUND.get();
        return bound != null ? bound : new Budget(limits);
    }

    /** The same, where no limits are at hand. */
    public static Budget current() {
        return of(Limits.LOCAL);
    }

    /** Does the reading at this budget's expense. */
    <T> T paying(Supplier<T> reading) {
        Budget outer = BOUND.get();
        BOUND.set(this);
        try {
            return reading.get();
        } finally {
            if (outer == null) {
                BOUND.remove();
            } else {
                BOUND.set(outer);
            }
        }
    }

    /** A budget that goes on from here. It takes over the open archives. */
    Budget sequel() {
        Budget next = new Budget(limits, heapBytes);
        next.archives.putAll(archives);
        archives.clear();
        next.unzippedBytes = unzippedBytes;
        next.archivedBytes = archivedBytes;
        next.tableBytes = tableBytes;
        next.rows = rows;
        next.files = files;
        return next;
    }

    /** Reads what is thrown away, or counted elsewhere. Its rows and memory are given back afterwards. */
    public <T> T aside(Supplier<T> look) {
        long rowsBefore = rows;
        long filesBefore = files;
        long bytesBefore = tableBytes;
        try {
            return look.get();
        } finally {
            returnedBytes += tableBytes - bytesBefore;
            rows = rowsBefore;
            files = filesBefore;
            tableBytes = bytesBefore;
        }
    }

    /** Refuses unless so much is free for a moment. The name is that of the file being read. */
    public void require(String name, long bytes) {
        if (asks++ % ASKS_FOR_EACH_CHECKPOINT == 0) {
            Supervision.checkpoint();
        }
        if (bytes > mostBytes - archivedBytes - tableBytes || returnedBytes / MOST_PASSES > mostBytes) {
            throw tooMuchForHeap(name, "needs more than " + mostBytes / MEGABYTE + " MB of memory");
        }
    }

    /** Refuses unless there is room to split a text at its spaces and commas. */
    public void requireWords(String name, String text) {
        long words = text.chars().filter(c -> c <= ',' || c == ';').count();
        require(name, 2L * text.length() + WORD_BYTES * words);
    }

    /** Counts memory that stays taken. */
    public void take(String name, long bytes) {
        require(name, bytes);
        tableBytes += bytes;
    }

    /** Counts a full covariance matrix of so many rows. */
    public void takeMatrix(String name, int side) {
        take(name, (long) ENTRY_BYTES * side * side);
    }

    public void takeRows(String name, int more) {
        require(name, 0);
        requireRows(name, rows + more);
        rows += more;
    }

    /** Refuses a job of so many rows in all. */
    void requireRows(String name, long all) {
        if (all > limits.features()) {
            throw new Exceeded(name + ": with it, the job has more than " + limits.features()
                    + " features, which is the limit (--max-features).");
        } else if (all > rowsForHeap) {
            throw tooMuchForHeap(name, "has more than " + rowsForHeap + " features");
        }
    }

    private Exceeded tooMuchForHeap(String name, String excess) {
        return new Exceeded(name + ": with it, the input " + excess + ", which is the limit for a heap of "
                + heapBytes / MEGABYTE + " MB (-Xmx in STILLPOINT_OPTS). --max-unzipped-mb and --max-features"
                + " hold only as far as the heap allows.");
    }

    /** Counts files, or a file's members, sheets or layers. */
    void takeFiles(String name, int more) {
        if (files + more > MOST_FILES) {
            throw new Exceeded(name + ": with it, the job has more than " + MOST_FILES
                    + " files, sheets and layers, which is the limit.");
        }
        files += more;
    }

    /** A table whose rows and cells are counted as they come. */
    public TableBuilder table(String name) {
        return new TableBuilder(name, new TableBuilder.Meter() {
            @Override
            public void bytes(long more) {
                take(name, more);
            }

            @Override
            public void row() {
                takeRows(name, 1);
            }
        });
    }

    /** A file that is given twice, as points and as observations, is opened and counted once. */
    Archive unzip(Source source) {
        return archives.computeIfAbsent(
                key(source), unknown -> new Archive(source.name(), new ZipMembers(source, this)));
    }

    /** The same for a file's last use, after which what it unpacked to may go. */
    Archive unzipLast(Source source) {
        Archive archive = unzip(source);
        archives.remove(key(source));
        return archive;
    }

    private static List<Object> key(Source source) {
        return List.of(source.name(), ByteBuffer.wrap(source.bytes()));
    }

    /** Counts a member of a ZIP that is about to be unpacked. */
    void takeUnzipped(String name, long bytes) {
        if (bytes > limits.unzippedBytes() - unzippedBytes || bytes > Integer.MAX_VALUE - 16) {
            throw new Exceeded(name + ": " + (unzippedBytes > 0 ? "with the other files, " : "")
                    + "it unpacks to more than " + limits.unzippedBytes() / MEGABYTE
                    + " MB, which is the limit (--max-unzipped-mb).");
        }
        unzippedBytes += bytes;
    }

    /** Counts memory that an open archive holds, also after a look {@link #aside}. */
    void takeArchived(String name, long bytes) {
        require(name, bytes);
        archivedBytes += bytes;
    }

    /** Lets go of what was unpacked. */
    void closeArchives() {
        archives.clear();
    }
}
