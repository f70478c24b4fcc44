package org.stillpoint.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.http.HttpResponse;
import java.util.Locale;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** 32 clients send 2,000 mixed jobs to a server with a small heap and a short queue. Each job has an answer of its own. */
public final class Load {
    private static final int CLIENTS = 32;
    private static final int JOBS = 2000;
    private static final Pattern ADDRESS = Pattern.compile("(?:statusLocation|Reference href)=\"([^\"]+)");
    private static final String DISPLACEMENTS = "<ows:Identifier>displacements</ows:Identifier>";

    private final Served server;
    private final AtomicInteger refusals = new AtomicInteger();

    private Load(Served server) {
        this.server = server;
    }

    public static void main(String[] arguments) throws IOException {
        System.out.println(
                "| Round | Correct jobs | 503s, each retried | Jobs a second | Median ms | 99 % ms | Live heap afterwards MB |\n|--:|--:|--:|--:|--:|--:|--:|");
        try (Served server = new Served("-Xmx512m", "--queue", "24")) {
            for (int round = 1; round <= 3; round++) {
                new Load(server).run(round);
            }
        }
    }

    private void run(int round) throws IOException {
        ExecutorService clients = Executors.newFixedThreadPool(CLIENTS);
        try {
            long start = System.nanoTime();
            double[] millis = IntStream.range(0, JOBS)
                    .mapToObj(job -> CompletableFuture.supplyAsync(() -> timed(job), clients))
                    .toList()
                    .stream()
                    .mapToDouble(CompletableFuture::join)
                    .sorted()
                    .toArray();
            System.out.printf(
                    Locale.ROOT,
                    "| %d | %d | %d | %.0f | %.0f | %.0f | %.1f |%n",
                    round,
                    millis.length,
                    refusals.get(),
                    JOBS * 1e9 / (System.nanoTime() - start),
                    millis[JOBS / 2],
                    millis[JOBS * 99 / 100],
                    liveMegabytes());
        } finally {
            clients.shutdownNow();
        }
    }

    /** The histogram follows a full collection, and ends with the total bytes. */
    private double liveMegabytes() throws IOException {
        Process histogram = new ProcessBuilder("jcmd", String.valueOf(server.pid()), "GC.class_histogram").start();
        String text = new String(histogram.getInputStream().readAllBytes(), UTF_8).strip();
        return Long.parseLong(text.substring(text.lastIndexOf(' ') + 1)) / 1e6;
    }

    private double timed(int job) {
        Ladder ladder = new Ladder(job);
        String request =
                switch (job % 4) {
                    case 0 ->
                        ladder.wpsRequest("<RawDataOutput mimeType='text/csv'>" + DISPLACEMENTS + "</RawDataOutput>");
                    case 1 -> ladder.wpsRequest(Ladder.STORED);
                    default -> ladder.ogcRequest();
                };
        long start = System.nanoTime();
        String first = submit(job % 4 < 2 ? "/wps" : ladder.ogcPath(), request).body();
        String answer = job % 4 == 1 ? polled(first) : first;
        if (!answer.contains(job % 4 == 0 ? ladder.row() : ladder.verdict())) {
            throw new IllegalStateException(
                    "Job " + job + " got a wrong answer: " + answer.substring(0, Math.min(2000, answer.length())));
        }
        return (System.nanoTime() - start) / 1e6;
    }

    static void pause(long millis) {
        try {
            Thread.sleep(millis);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        }
    }

    private HttpResponse<String> submit(String path, String request) {
        HttpResponse<String> response = server.send(path, request);
        while (response.statusCode() == 503) {
            refusals.incrementAndGet();
            pause(1000 * response.headers().firstValueAsLong("Retry-After").orElseThrow());
            response = server.send(path, request);
        }
        return response;
    }

    private String polled(String accepted) {
        String address =
                ADDRESS.matcher(accepted).results().findFirst().orElseThrow().group(1);
        String status = accepted;
        while (!status.contains("ProcessSucceeded") && !status.contains("Exception")) {
            pause(50);
            status = server.send(address, "").body();
        }
        return ADDRESS.matcher(status)
                        .results()
                        .skip(1)
                        .anyMatch(link -> server.send(link.group(1), "").body().startsWith("PK"))
                ? status
                : "No ZIP: " + status.length();
    }
}
