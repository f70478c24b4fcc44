package org.stillpoint.server.http;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.stream.Collectors;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.server.catalogue.Delivery;
import org.stillpoint.server.catalogue.Media;
import org.stillpoint.server.job.Fault;
import org.stillpoint.server.job.Job;
import org.stillpoint.server.job.JobQueue;
import org.stillpoint.server.job.JobState;
import org.stillpoint.server.job.Settings;
import org.stillpoint.server.job.Task;

/** One request and its response, handled on a thread that may block. */
public final class Exchange {
    private final Request request;
    private final Response response;
    private final Settings settings;
    private final Room room;
    private boolean bodyUnread;
    private Optional<Job> submitted = Optional.empty();

    /** Writes a response's body. */
    @FunctionalInterface
    public interface Body {
        void write(OutputStream out) throws IOException;
    }

    /** The room is shared by all requests: it bounds the memory taken by bodies that wait for a worker. */
    public Exchange(Request request, Response response, Settings settings, Semaphore roomKilobytes) {
        this.request = request;
        this.response = response;
        this.settings = settings;
        room = new Room(settings, roomKilobytes);
    }

    public String method() {
        return request.getMethod().equals("HEAD") ? "GET" : request.getMethod();
    }

    public void allow(String... methods) {
        if (!List.of(methods).contains(method())) {
            setHeader("Allow", String.join(", ", methods));
            throw Fault.raise(405, "This address takes only " + String.join(" and ", methods) + ".");
        }
    }

    public String path() {
        return Objects.requireNonNullElse(request.getHttpURI().getDecodedPath(), "/");
    }

    /** A header; empty if it is absent. */
    public String header(String name) {
        return Objects.requireNonNullElse(request.getHeaders().get(name), "");
    }

    /** The values of a header that may be repeated, joined by commas. */
    public String headers(String name) {
        return String.join(",", request.getHeaders().getValuesList(name));
    }

    /** A query parameter, named in any letter case; empty if it is absent. */
    public String parameter(String name) {
        return decoded(rawParameter(name));
    }

    /** A query parameter as it was sent. The values of a repeated one are joined by commas. */
    public String rawParameter(String name) {
        return Arrays.stream(Objects.requireNonNullElse(request.getHttpURI().getQuery(), "")
                        .split("&", -1))
                .filter(pair -> pair.regionMatches(true, 0, name + "=", 0, name.length() + 1))
                .map(pair -> pair.substring(name.length() + 1))
                .distinct()
                .collect(Collectors.joining(","));
    }

    public static String decoded(String text) {
        try {
            return URLDecoder.decode(text, StandardCharsets.UTF_8);
        } catch (IllegalArgumentException e) {
            throw new BadInputException("The query holds a % that starts no escape. Write it as %25.");
        }
    }

    /** The address of the server's root as the client knows it, without a final slash. */
    public String base() {
        return settings.publicUrl.isEmpty() ? "http://" + authority() : settings.publicUrl.replaceFirst("/+$", "");
    }

    /** The host and port that the request names. */
    public String authority() {
        return Objects.requireNonNullElse(request.getHttpURI().getAuthority(), "");
    }

    public byte[] body() throws IOException {
        bodyUnread = true;
        byte[] body = Arrival.body(request, settings, room);
        bodyUnread = false;
        return body;
    }

    public Room room() {
        return room;
    }

    /** Waits for a job that this request has queued. If the client goes meanwhile, it is told to stop. */
    JobState await(Job job, Runnable stop) {
        Departure departure = Departure.watch(request, stop);
        try {
            return job.await();
        } finally {
            if (!departure.end()) {
                setHeader("Connection", "close");
            }
        }
    }

    /** Queues a job, which takes over this request's share of the room. */
    public Job submit(JobQueue queue, JobQueue.Request wanted) throws IOException {
        Job job = queue.submit(wanted, room.releaser());
        room.handOver();
        submitted = Optional.of(job);
        return job;
    }

    /** Queues a job, which takes over this request's share of the room. */
    public Job submitTask(JobQueue queue, Task task) throws IOException {
        Job job = queue.submitTask(task, room.releaser());
        room.handOver();
        submitted = Optional.of(job);
        return job;
    }

    /** The job that this request queued. */
    public Optional<Job> submitted() {
        return submitted;
    }

    public void finish() {
        room.releaser().run();
        room.handOver();
    }

    public void setHeader(String name, String value) {
        response.getHeaders().put(name, value);
    }

    public void addHeader(String name, String value) {
        response.getHeaders().add(name, value);
    }

    public void send(int status, String type, String text) throws IOException {
        send(status, type, text.getBytes(StandardCharsets.UTF_8));
    }

    public void send(int status, String type, byte[] bytes) throws IOException {
        setHeader("Content-Length", String.valueOf(bytes.length));
        stream(status, type, out -> out.write(bytes));
    }

    public void sendFile(Delivery delivery, Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            setHeader("Content-Length", String.valueOf(Files.size(file)));
            setHeader(
                    "Content-Disposition",
                    (delivery.media() == Media.HTML ? "inline" : "attachment") + "; filename=\"" + delivery.fileName()
                            + "\"");
            setHeader("Content-Security-Policy", "default-src 'none'; style-src 'unsafe-inline'; img-src data:");
            stream(200, delivery.media().type(), in::transferTo);
        } catch (NoSuchFileException e) {
            throw Fault.raise(404, "This result has just expired or been dismissed.");
        }
    }

    public void stream(int status, String type, Body body) throws IOException {
        response.setStatus(status);
        setHeader(
                "Content-Type",
                type.startsWith("text/") && !type.contains("charset") ? type + "; charset=UTF-8" : type);
        setHeader("X-Content-Type-Options", "nosniff");
        setHeader("Cache-Control", "no-cache");
        if (status == 503) {
            setHeader("Retry-After", "2");
        }
        OutputStream out =
                new BufferedOutputStream(new PacedOutput(response, new Pace(request, settings)), PacedOutput.PIECE);
        body.write(out);
        // Not closed after a failure: a body that was cut short must not look complete.
        out.close();
        // A client that waits for leave to send has sent nothing.
        if (bodyUnread
                && (status == 413 || status == 503)
                && (header("Expect").isEmpty() || Request.getContentBytesRead(request) > 0)) {
            Arrival.discard(request, settings);
        }
    }
}
