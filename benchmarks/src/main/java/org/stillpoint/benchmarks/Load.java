package org.stillpoint.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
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

    /** An error-free ladder of 10 to 500 points, in which the point named after the job sinks by a figure of its own. */
    private double timed(int job) {
        int size = job % 10 == 0 ? 500 : 10 + job % 40;
        int sunkMm = 20 + job;
        IntFunction<String> id = point -> point == 5 ? "J" + job : "P" + point;
        String points = "id,x,y\n"
                + IntStream.range(0, size)
                        .mapToObj(point -> id.apply(point) + "," + point / 2 * 10 + "," + point % 2 * 10)
                        .collect(Collectors.joining("\n"));
        StringBuilder lines = new StringBuilder("sigma_mm,from,to,epoch,dh_mm\n");
        for (int k = 0; k < 4 * (size - 2); k++) {
            int from = k / 4;
            int to = from + 1 + k % 2;
            int epoch = k / 2 % 2;
            lines.append("0.1," + id.apply(from) + "," + id.apply(to) + "," + (2025 + epoch) + ","
                    + epoch * (to == 5 ? -sunkMm : from == 5 ? sunkMm : 0) + "\n");
        }
        long start = System.nanoTime();
        String answer =
                switch (job % 4) {
                    case 0 ->
                        submit(
                                        "/wps",
                                        Served.execute(
                                                points,
                                                lines.toString(),
                                                "<RawDataOutput mimeType='text/csv'>" + DISPLACEMENTS
                                                        + "</RawDataOutput>"))
                                .body();
                    case 1 ->
                        polled(submit(
                                        "/wps",
                                        Served.execute(
                                                points,
                                                lines.toString(),
                                                "<ResponseDocument storeExecuteResponse='true'/>"))
                                .body());
                    default ->
                        submit(
                                        "/ogcapi/processes/"
                                                + List.of("displacements", "plate", "series")
                                                        .get(job % 3) + "/execution",
                                        ("{'inputs':{'points':'" + points + "','observations':'" + lines
                                                        + "'},'outputs':{'result':{},'report':{},'summary':{}}}")
                                                .replace('\'', '"')
                                                .replace("\n", "\\n"))
                                .body();
                };
        if (!answer.contains(
                job % 4 == 0 ? "\nJ" + job + ",-" + sunkMm + "," : "2026: J" + job + " (-" + sunkMm + ".00 mm).")) {
            throw new IllegalStateException(
                    "Job " + job + " got a wrong answer: " + answer.substring(0, Math.min(2000, answer.length())));
        }
        return (System.nanoTime() - start) / 1e6;
    }

    private static void pause(long millis) {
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
