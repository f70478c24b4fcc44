package org.stillpoint.benchmarks;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipInputStream;

/**
 * Clients send asynchronous jobs to a server that is killed 20 times, each time 0.3 to 2.5 s after it begins to listen,
 * and started again on the same data directory. At the end, every job that a client was told of must have its own figure.
 */
public final class Kills {
    private static final int KILLS = 20;
    private static final int CLIENTS = 4;
    private static final Pattern ID = Pattern.compile("(?:jobs|status)/(\\p{XDigit}{32})");
    private static final Pattern UNFINISHED = Pattern.compile("\"status\":\"(accepted|running)\"");

    private final Path dataDir;
    private final AtomicInteger sent = new AtomicInteger();
    private final Map<String, Ladder> accepted = new ConcurrentHashMap<>();
    private final Set<String> unfinished = new HashSet<>();
    private final Set<String> running = new HashSet<>();

    private enum Outcome {
        CORRECT,
        WRONG,
        LOST,
        FAILED
    }

    private Kills(Path dataDir) {
        this.dataDir = dataDir;
    }

    public static void main(String[] arguments) throws IOException {
        Path dataDir = Files.createTempDirectory("stillpoint-kills");
        try {
            new Kills(dataDir).run();
        } finally {
            try (Stream<Path> files = Files.walk(dataDir)) {
                for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                    Files.delete(file);
                }
            }
        }
    }

    private Served serve() throws IOException {
        return new Served("-Xmx512m", "--queue", "24", "--data-dir", dataDir.toString());
    }

    private void run() throws IOException {
        long start = System.nanoTime();
        Random moments = new Random(1);
        for (int kill = 0; kill < KILLS; kill++) {
            serveUntilKilled(moments.nextInt(300, 2500));
        }
        Map<Outcome, Integer> counts = new EnumMap<>(Outcome.class);
        try (Served server = serve()) {
            for (Map.Entry<String, Ladder> job : accepted.entrySet()) {
                counts.merge(outcome(server, job.getKey(), job.getValue()), 1, Integer::sum);
            }
        }
        unfinished.retainAll(accepted.keySet());
        running.retainAll(accepted.keySet());
        System.out.println(
                "| Kills | Accepted jobs | Unfinished at a kill | Running at a kill | Correct | Wrong | Lost | Left failed | Seconds |\n|--:|--:|--:|--:|--:|--:|--:|--:|--:|");
        System.out.print(
                "| " + KILLS + " | " + accepted.size() + " | " + unfinished.size() + " | " + running.size() + " | ");
        Stream.of(Outcome.values()).forEach(outcome -> System.out.print(counts.getOrDefault(outcome, 0) + " | "));
        System.out.println(Math.round((System.nanoTime() - start) / 1e9) + " |");
        if (!counts.keySet().equals(Set.of(Outcome.CORRECT))) {
            throw new IllegalStateException("Not every accepted job is correct.");
        }
    }

    private void serveUntilKilled(int millis) throws IOException {
        try (Served server = serve()) {
            List<CompletableFuture<Void>> clients = Stream.generate(
                            () -> CompletableFuture.runAsync(() -> submit(server), work -> new Thread(work).start()))
                    .limit(CLIENTS)
                    .toList();
            Load.pause(millis);
            server.kill();
            clients.forEach(CompletableFuture::join);
        }
        try (Stream<Path> files = Files.walk(dataDir)) {
            files.filter(file -> file.endsWith("order.zip")).forEach(order -> {
                String id = String.valueOf(order.getName(order.getNameCount() - 2));
                unfinished.add(id);
                if (Files.exists(order.resolveSibling("start-1"))) {
                    running.add(id);
                }
            });
        }
    }

    /** Sends jobs through both protocols until the server is gone. */
    private void submit(Served server) {
        while (true) {
            Ladder ladder = new Ladder(sent.getAndIncrement());
            HttpResponse<String> response;
            try {
                response = ladder.job() % 2 == 1
                        ? server.send("/wps", ladder.wpsRequest(Ladder.STORED))
                        : server.send(ladder.ogcPath(), ladder.ogcRequest(), "Prefer", "respond-async");
            } catch (CompletionException gone) {
                return;
            }
            if (response.statusCode() == 503) {
                Load.pause(100);
            } else {
                accepted.put(
                        ID.matcher(response.body())
                                .results()
                                .findFirst()
                                .orElseThrow(() -> new IllegalStateException(response.body()))
                                .group(1),
                        ladder);
            }
        }
    }

    private static Outcome outcome(Served server, String id, Ladder ladder) {
        HttpResponse<String> status = server.send("/ogcapi/jobs/" + id, "");
        while (UNFINISHED.matcher(status.body()).find()) {
            Load.pause(50);
            status = server.send("/ogcapi/jobs/" + id, "");
        }
        if (status.statusCode() == 404) {
            return Outcome.LOST;
        } else if (!status.body().contains("\"status\":\"successful\"")) {
            System.err.println(status.body());
            return Outcome.FAILED;
        }
        return ladder.figureIn(status.body())
                        && holdsItsFigure(
                                server.send("/results/" + id + "/result.zip", "")
                                        .body(),
                                ladder)
                ? Outcome.CORRECT
                : Outcome.WRONG;
    }

    /** Reading a member to its end checks its checksum. */
    private static boolean holdsItsFigure(String archive, Ladder ladder) {
        try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(archive.getBytes(ISO_8859_1)))) {
            boolean found = false;
            while (zip.getNextEntry() != null) {
                found |= ladder.figureIn(new String(zip.readAllBytes(), ISO_8859_1));
            }
            return found;
        } catch (IOException e) {
            return false;
        }
    }
}
