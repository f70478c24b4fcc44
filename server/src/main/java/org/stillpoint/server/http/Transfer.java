package org.stillpoint.server.http;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Flow;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.stillpoint.estimators.Supervision;

/** One request to another host. The worker only watches it, and so can stop whatever the host does. */
final class Transfer implements HttpResponse.BodySubscriber<byte[]> {
    private static final int PATIENCE_SECONDS = 30;

    private final long room;
    private final ByteArrayOutputStream content = new ByteArrayOutputStream();
    private final CompletableFuture<byte[]> whole = new CompletableFuture<>();
    private volatile Flow.@Nullable Subscription flow;
    private volatile boolean wanted;
    private volatile long size;
    private volatile long deadlineNanos;

    /** It takes no more than so many bytes. */
    Transfer(long room) {
        this.room = room;
    }

    /** The body is empty unless the status is 200 and the {@link #size} fits the room. */
    HttpResponse<byte[]> run(HttpClient client, HttpRequest request) throws IOException {
        long sent = request.bodyPublisher()
                .map(HttpRequest.BodyPublisher::contentLength)
                .orElse(0L);
        allow(PATIENCE_SECONDS + sent / 100_000);
        CompletableFuture<HttpResponse<byte[]>> answer = client.sendAsync(request, head -> {
            allow(PATIENCE_SECONDS);
            size = head.statusCode() == 200
                    ? head.headers().firstValueAsLong("Content-Length").orElse(0)
                    : 0;
            wanted = head.statusCode() == 200 && size <= room;
            return this;
        });
        try {
            while (!Pace.taken(answer)) {
                Supervision.checkpoint();
                if (System.nanoTime() - deadlineNanos > 0) {
                    throw new IOException("its server kept this one waiting for " + PATIENCE_SECONDS + " s");
                }
            }
            return answer.join();
        } finally {
            answer.cancel(true);
        }
    }

    /** The bytes that came or were announced. */
    long size() {
        return size;
    }

    private void allow(long seconds) {
        deadlineNanos = System.nanoTime() + TimeUnit.SECONDS.toNanos(seconds);
    }

    @Override
    public void onSubscribe(Flow.Subscription subscription) {
        flow = subscription;
        proceed();
    }

    @Override
    public void onNext(List<ByteBuffer> pieces) {
        allow(PATIENCE_SECONDS);
        for (ByteBuffer piece : pieces) {
            byte[] bytes = new byte[piece.remaining()];
            piece.get(bytes);
            size = Math.max(size, (long) content.size() + bytes.length);
            wanted = wanted && size <= room;
            if (wanted) {
                content.writeBytes(bytes);
            }
        }
        proceed();
    }

    private void proceed() {
        Flow.Subscription subscription = Objects.requireNonNull(flow);
        if (wanted) {
            subscription.request(1);
        } else {
            whole.complete(new byte[0]);
            subscription.cancel();
        }
    }

    @Override
    public void onError(Throwable problem) {
        whole.completeExceptionally(new IOException("the transfer was cut short", problem));
    }

    @Override
    public void onComplete() {
        whole.complete(content.toByteArray());
    }

    @Override
    public CompletionStage<byte[]> getBody() {
        return whole;
    }
}
