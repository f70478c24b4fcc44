package org.stillpoint.server.http;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import java.util.concurrent.TimeUnit;
import org.eclipse.jetty.http.HttpVersion;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.util.thread.Scheduler;
import org.jspecify.annotations.Nullable;

/**
 * Notices that a waiting client has gone. Jetty doesn't read from a connection whose request it has handed on, so this
 * looks at the socket itself.
 */
final class Departure {
    private static final int EVERY_MILLIS = 200;
    private static final byte[] INTERIM = "HTTP/1.1 100 Continue\r\n\r\n".getBytes(US_ASCII);

    private final Request request;
    private final Runnable gone;
    private Scheduler.@Nullable Task next;
    private boolean watching = true;
    private boolean tookBytes;
    private int looksSinceEnd;

    private Departure(Request request, Runnable gone) {
        this.request = request;
        this.gone = gone;
    }

    static Departure watch(Request request, Runnable gone) {
        // A client that waits for its job is silent, and rightly so.
        request.addIdleTimeoutListener(timeout -> false);
        Departure departure = new Departure(request, gone);
        departure.schedule();
        return departure;
    }

    private synchronized void schedule() {
        next = request.getComponents().getScheduler().schedule(this::look, EVERY_MILLIS, TimeUnit.MILLISECONDS);
    }

    private synchronized void look() {
        if (watching
                && request.getConnectionMetaData().getConnection().getEndPoint().getTransport()
                        instanceof SocketChannel socket) {
            if (present(socket)) {
                schedule();
            } else {
                gone.run();
            }
        }
    }

    /**
     * A client that has only closed its sending side looks the same as one that has gone, until something is sent to it.
     * HTTP 1.1 lets that be an interim response; they go out at doubling intervals.
     */
    private boolean present(SocketChannel socket) {
        try {
            int count = socket.read(ByteBuffer.allocate(1 << 13));
            tookBytes |= count > 0;
            if (count >= 0) {
                return true;
            }
            return request.getConnectionMetaData().getHttpVersion() == HttpVersion.HTTP_1_1
                    && (Integer.bitCount(++looksSinceEnd) > 1
                            || socket.write(ByteBuffer.wrap(INTERIM)) == INTERIM.length);
        } catch (IOException e) {
            return false;
        }
    }

    /** Ends the watch. False if it took bytes of a further request, so that the connection can't be used again. */
    synchronized boolean end() {
        watching = false;
        if (next != null) {
            next.cancel();
        }
        return !tookBytes;
    }
}
