package org.stillpoint.server.guards;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.stillpoint.server.guards.Jobs.LINES;
import static org.stillpoint.server.guards.Jobs.submit;
import static org.stillpoint.server.guards.Jobs.told;
import static org.stillpoint.server.guards.Jobs.until;

import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.stillpoint.estimators.Supervision;
import org.stillpoint.estimators.network.Adjustment;
import org.stillpoint.estimators.network.Network;
import org.stillpoint.geo.format.Scratch;
import org.stillpoint.server.Client;
import org.stillpoint.server.job.Settings;

/** The life of jobs. One is kept running by an input that a mock sends slowly. */
@Timeout(120)
class QueueTest {
    @TempDir
    Path dataDir;

    private MockHost host;

    @BeforeEach
    void start() throws IOException {
        host = new MockHost();
    }

    @AfterEach
    void stop() {
        host.close();
    }

    private Client client(Consumer<Settings> more) throws IOException {
        return new Client(settings -> {
            settings.dataDir = dataDir;
            settings.workers = 1;
            settings.queue = 1;
            settings.allowedHosts.add(host.authority());
            more.accept(settings);
        });
    }

    @Test
    void aFullQueueAnswers503AndDismissingFreesTheWorker() throws Exception {
        try (Client client = client(settings -> {})) {
            String running = submit(client, host.link("/held"));
            until(client, running, "running");
            String waiting = submit(client, LINES);
            HttpResponse<byte[]> refused = Jobs.offer(client, LINES);
            assertThat(refused.statusCode()).isEqualTo(503);
            assertThat(refused.headers().firstValue("Retry-After")).hasValue("2");
            assertThat(told(client.get(waiting + "/results"))).startsWith("404").contains("result-not-ready");
            assertThat(Client.text(client.get("/metrics")))
                    .contains(
                            "stillpoint_jobs_unfinished{status=\"running\"} 1.0",
                            "stillpoint_error_responses_total{code=\"503\"} 1.0");

            assertThat(told(client.send("DELETE", running, null))).contains("dismissed");
            until(client, waiting, "successful");
            assertThat(told(client.get(running))).startsWith("404").contains("no-such-job");
            assertThat(client.log.get(0))
                    .matches("job=[0-9a-f]{32} process=stillpoint:Adjust status=dismissed ms=\\d+");
        }
    }

    @Test
    void cancellingReachesIntoTheFactorisation() {
        int[] ends = new Random(1).ints(6000, 0, 1000).toArray();
        Network.Builder builder = Network.builder(
                IntStream.range(0, 2000).mapToObj(String::valueOf).toList(), 1);
        IntStream.range(0, 3000).forEach(line -> builder.add(ends[2 * line], 1000 + ends[2 * line + 1], 0, 1));
        Supervision.Supervisor late = new Supervision.Supervisor() {
            private int asked;

            @Override
            public boolean cancelled() {
                return ++asked > 4;
            }
        };
        assertThatThrownBy(() -> Supervision.run(late, () -> Adjustment.free(builder.build())))
                .isInstanceOf(CancellationException.class)
                .hasStackTraceContaining("Factorisation");
    }

    @Test
    void theTimeLimitStopsAJob() throws Exception {
        try (Client client = client(settings -> settings.timeLimitSeconds = 0.1)) {
            assertThat(Jobs.run(client, host.link("/held"))).startsWith("500").contains("--time-limit");
        }
    }

    @Test
    void resultsOutliveARestartAndThenExpire() throws Exception {
        String job;
        try (Client client = client(settings -> {})) {
            job = submit(client, LINES);
            until(client, job, "successful");
            assertThatThrownBy(() -> client(settings -> {})).hasMessageContaining("Another Stillpoint server");
        }
        try (Client client = client(settings -> {})) {
            assertThat(told(client.get(job + "/results"))).contains("Adjusted 3 points");
        }
        try (Client client = client(settings -> settings.keepHours = 1e-7)) {
            until(client, job, "no-such-job");
            while (!new Scratch(dataDir.resolve("v1/jobs")).files().isEmpty()) {
                Thread.sleep(10);
            }
        }
    }

    /** This record is layout v1, which every later version must go on reading. */
    @Test
    void aStoredJobOfLayoutOneIsServed() throws Exception {
        String id = "0123456789abcdef".repeat(2);
        Path folder = Files.createDirectories(dataDir.resolve("v1/jobs/" + id));
        Files.writeString(folder.resolve("summary.json"), "{\"dof\":3}");
        Files.writeString(
                folder.resolve("job.json"),
                ("{'id':'" + id
                                + "','process':'stillpoint:Adjust','deliveries':[{'name':'summary','media':'JSON','byReference':false}],"
                                + "'raw':true,'status':'SUCCESSFUL','percent':100,'stage':'Done','created':1797760000000,'updated':1797760001000,'fault':null}")
                        .replace('\'', '"'));
        try (Client client = client(settings -> settings.keepHours = 1e7)) {
            assertThat(told(client.get("/ogcapi/jobs/" + id + "/results"))).isEqualTo("200 {\"dof\":3}");
        }
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void aFullDiskGivesAClearErrorAndLeavesNoOutput() throws Exception {
        try (Client client = client(settings -> {})) {
            String job = submit(client, host.link("/held"));
            Path output = folderOf(job).resolve("summary.json");
            Files.createSymbolicLink(output, Path.of("/dev/full"));
            host.opened.countDown();
            until(client, job, "failed");
            assertThat(told(client.get(job + "/results"))).startsWith("507").contains("disk is full");
            assertThat(output).doesNotExist();
        }
    }

    /** Layout v1 holds no inputs, so a copy of the record is what a kill would leave of it. */
    @Test
    void aJobOfLayoutOneThatAKillCutShortIsFailedAndLosesItsHalfOutput(@TempDir Path killed) throws Exception {
        String job;
        Path copy;
        try (Client client = client(settings -> {})) {
            job = submit(client, host.link("/held"));
            until(client, job, "running");
            copy = Files.createDirectories(killed.resolve(dataDir.relativize(folderOf(job))));
            Files.copy(folderOf(job).resolve("job.json"), copy.resolve("job.json"));
            host.opened.countDown();
        }
        Path half = Files.writeString(copy.resolve("summary.json"), "{\"dof\":");
        Path unrecorded = Files.createDirectory(copy.resolveSibling("0".repeat(32)));
        try (Client client = new Client(settings -> settings.dataDir = killed)) {
            assertThat(told(client.get(job))).contains("\"status\":\"failed\"", "stopped before this job was finished");
            assertThat(told(client.get(job + "/results"))).startsWith("500");
            assertThat(half).doesNotExist();
            assertThat(unrecorded).doesNotExist();
        }
    }

    private Path folderOf(String job) {
        return Folders.ofJob(dataDir, job);
    }

    @Test
    void aShutdownRefusesNewJobsAndLetsTheAcceptedOnesFinish() throws Exception {
        Client stopping = client(settings -> settings.queue = 2);
        // With its classes loaded, a job needs a small part of the grace.
        assertThat(Jobs.run(stopping, LINES)).startsWith("200");
        String running = submit(stopping, host.link("/held"));
        until(stopping, running, "running");
        String waiting = submit(stopping, LINES);
        Thread shutdown = new Thread(stopping::close);
        shutdown.start();
        while (shutdown.isAlive() && shutdown.getState() != Thread.State.TIMED_WAITING) {
            Thread.sleep(5);
        }
        assertThat(told(Jobs.offer(stopping, LINES))).startsWith("503").contains("shutting down");
        host.opened.countDown();
        shutdown.join();
        try (Client client = client(settings -> {})) {
            assertThat(told(client.get(running + "/results"))).startsWith("200").contains("Adjusted 3 points");
            assertThat(told(client.get(waiting + "/results"))).startsWith("200").contains("Adjusted 3 points");
        }
    }

    @Test
    void deletingAJobRemovesItsFilesAndNoOthers() throws Exception {
        try (Client client = client(settings -> {})) {
            String kept = submit(client, LINES);
            until(client, kept, "successful");
            String deleted = submit(client, LINES);
            until(client, deleted, "successful");
            String result = deleted.replace("/ogcapi/jobs", "/results") + "/summary.json";
            assertThat(client.get(result).statusCode()).isEqualTo(200);
            assertThat(told(client.send("DELETE", deleted, null)))
                    .startsWith("200")
                    .contains("dismissed");
            assertThat(folderOf(deleted)).doesNotExist();
            assertThat(client.get(deleted).statusCode()).isEqualTo(404);
            assertThat(client.get(result).statusCode()).isEqualTo(404);
            assertThat(told(client.get(kept + "/results"))).contains("Adjusted 3 points");
        }
    }

    @Test
    void aDismissedRunningJobAndOneThatWasWaitedForLeaveNoFiles() throws Exception {
        try (Client client = client(settings -> {})) {
            String running = submit(client, host.link("/held"));
            until(client, running, "running");
            client.send("DELETE", running, null);
            assertThat(Jobs.run(client, LINES)).startsWith("200");
        }
        assertThat(dataDir.resolve("v1/jobs")).isEmptyDirectory();
    }

    /** In this small heap, all waiting bodies together may be as large as one request. */
    @Test
    void bodiesThatWaitForAWorkerShareABoundedRoom() throws Exception {
        String small = Jobs.request(LINES) + " ".repeat(60_000);
        try (Client client = new Client(settings -> {
            settings.workers = 1;
            settings.maxRequestMb = 6;
            settings.allowedHosts.add(host.authority());
        })) {
            until(client, submit(client, host.link("/held")), "running");
            String large = Jobs.request(LINES) + " ".repeat(5_980_000);
            assertThat(client.send("POST", Jobs.EXECUTION, large, "Prefer", "respond-async")
                            .statusCode())
                    .isEqualTo(201);
            assertThat(told(client.send("POST", Jobs.EXECUTION, small, "Prefer", "respond-async")))
                    .startsWith("503")
                    .contains("as much input");

            host.opened.countDown();
            assertThat(Jobs.run(client, LINES)).startsWith("200");
            assertThat(client.send("POST", Jobs.EXECUTION, small).statusCode()).isEqualTo(200);
            // Refused requests give their share back too: these are twice the room.
            for (int k = 0; k < 200; k++) {
                assertThat(client.send("POST", Jobs.EXECUTION, "]" + small).statusCode())
                        .isEqualTo(400);
            }
        }
    }

    /** A folder that is gone has no usable space, just as a full disk has none. */
    @Test
    @EnabledOnOs(OS.LINUX)
    void healthIs503WhileNothingCanBeStored() throws Exception {
        Path data = dataDir.resolve("data");
        try (Client client = new Client(settings -> settings.dataDir = data)) {
            assertThat(told(client.get("/health"))).startsWith("200 {\"status\":\"ok\"");
            Path away = Files.move(data, dataDir.resolve("away"));
            assertThat(told(client.get("/health"))).startsWith("503 {\"status\":\"disk full\"");
            Files.move(away, data);
            assertThat(client.get("/health").statusCode()).isEqualTo(200);
        }
    }
}
