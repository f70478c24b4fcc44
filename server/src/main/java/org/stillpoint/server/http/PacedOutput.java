package org.stillpoint.server.http;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import org.eclipse.jetty.io.EofException;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;

/** A response's body, which fails once its client reads too slowly. */
final class PacedOutput extends OutputStream {
    static final int PIECE = 1 << 15;

    private final Response response;
    private final Pace pace;
    private boolean ended;

    PacedOutput(Response response, Pace pace) {
        this.response = response;
        this.pace = pace;
    }

    @Override
    public void write(int oneByte) throws IOException {
        write(new byte[] {(byte) oneByte}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
        for (int done = 0; done < length; done += PIECE) {
            send(false, ByteBuffer.wrap(bytes, offset + done, Math.min(PIECE, length - done)));
        }
    }

    @Override
    public void close() throws IOException {
        if (!ended) {
            send(true, ByteBuffer.allocate(0));
        }
    }

    private void send(boolean last, ByteBuffer piece) throws IOException {
        if (ended) {
            throw new IOException("The response has ended.");
        }
        ended = true;
        int length = piece.remaining();
        Callback.Completable written = new Callback.Completable();
        response.write(last, piece, written);
        if (!pace.await(written)) {
            IOException tooSlow = new EofException("The client reads too slowly.");
            response.getRequest()
                    .getConnectionMetaData()
                    .getConnection()
                    .getEndPoint()
                    .close(tooSlow);
            throw tooSlow;
        }
        pace.moved(length);
        ended = last;
    }
}
