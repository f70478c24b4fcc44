package org.stillpoint.server.http;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicLong;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.util.BufferUtil;
import org.eclipse.jetty.util.thread.Invocable;
import org.jspecify.annotations.Nullable;
import org.stillpoint.server.job.Fault;
import org.stillpoint.server.job.Settings;

/** A request's body on its way in. A large one waits on disk until it is whole, so a slow client holds no memory. */
final class Arrival implements Closeable {
    private static final int PIECE = 1 << 16;
    /** The disk holds so many unfinished bodies of the largest size. */
    private static final int MOST_ON_DISK = 16;

    private static final AtomicLong ALL_ON_DISK = new AtomicLong();

    private final Request request;
    private final Settings settings;
    private final ByteArrayOutputStream latest = new ByteArrayOutputStream();
    private @Nullable FileChannel file;
    private long onDisk;

    private Arrival(Request request, Settings settings) {
        this.request = request;
        this.settings = settings;
    }

    static byte[] body(Request request, Settings settings, Room room) throws IOException {
        Room.check("The request is", request.getLength(), settings);
        try (Arrival arrival = new Arrival(request, settings)) {
            arrival.receive();
            room.take(arrival.size());
            return arrival.bytes();
        }
    }

    private long size() {
        return onDisk + latest.size();
    }

    private void receive() throws IOException {
        Pace pace = new Pace(request, settings);
        Content.Chunk chunk;
        do {
            chunk = next(request, pace);
            keep(chunk);
        } while (!chunk.isLast());
    }

    /**
     * Reads on after a refusal, for at most the allowed size. Many clients look for the answer only once they have sent
     * all, and would otherwise see a broken connection.
     */
    static void discard(Request request, Settings settings) throws IOException {
        Pace pace = new Pace(request, settings);
        long left = settings.maxRequestBytes();
        while (left > 0) {
            Content.Chunk chunk = next(request, pace);
            left = chunk.isLast() ? 0 : left - chunk.remaining();
            chunk.release();
        }
    }

    private static Content.Chunk next(Request request, Pace pace) throws IOException {
        Content.Chunk chunk = request.read();
        while (chunk == null) {
            CompletableFuture<Boolean> more = new CompletableFuture<>();
            request.demand(Invocable.from(Invocable.InvocationType.NON_BLOCKING, () -> more.complete(true)));
            if (!pace.await(more)) {
                request.fail(new TimeoutException());
                throw tooSlow();
            }
            chunk = request.read();
        }
        if (chunk.getFailure() instanceof TimeoutException) {
            throw tooSlow();
        } else if (Content.Chunk.isFailure(chunk)) {
            throw Fault.raise(400, "The request's body was cut short or is damaged.");
        }
        pace.moved(chunk.remaining());
        return chunk;
    }

    private static Fault.Raised tooSlow() {
        return Fault.raise(
                408,
                "The request stalled, or came more slowly than " + Pace.LEAST_BYTES_PER_SECOND
                        + " bytes a second, which is the limit. Send it again.");
    }

    private void keep(Content.Chunk chunk) throws IOException {
        try {
            Room.check("The request is", size() + chunk.remaining(), settings);
            BufferUtil.writeTo(chunk.getByteBuffer(), latest);
        } finally {
            chunk.release();
        }
        if (latest.size() >= PIECE) {
            onDisk += latest.size();
            if (ALL_ON_DISK.addAndGet(latest.size()) > (long) MOST_ON_DISK * settings.maxRequestBytes()) {
                throw Fault.busy("The server is receiving as much input as it has room for.");
            }
            if (file == null) {
                Path folder =
                        Objects.requireNonNullElse(settings.dataDir, Path.of(System.getProperty("java.io.tmpdir")));
                file = FileChannel.open(Files.createTempFile(folder, "request", ".part"), READ, WRITE, DELETE_ON_CLOSE);
            }
            latest.writeTo(Channels.newOutputStream(file));
            latest.reset();
        }
    }

    private byte[] bytes() throws IOException {
        byte[] bytes = new byte[(int) size()];
        int start = 0;
        while (file != null && start < onDisk) {
            // In pieces, as a channel keeps a native buffer as large as its largest read.
            int count = file.read(ByteBuffer.wrap(bytes, start, (int) Math.min(PIECE, onDisk - start)), start);
            if (count < 0) {
                throw new EOFException();
            }
            start += count;
        }
        System.arraycopy(latest.toByteArray(), 0, bytes, start, latest.size());
        return bytes;
    }

    @Override
    public void close() throws IOException {
        ALL_ON_DISK.addAndGet(-onDisk);
        if (file != null) {
            file.close();
        }
    }
}
