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
        return new Client(more.andThen(settings -> {
            settings.dataDir = dataDir;
            settings.workers = 1;
            settings.queue = 1;
            settings.allowedHosts.add(host.authority());
        }));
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
            Path output = dataDir.resolve("v1" + job.replace("/ogcapi", "") + "/summary.json");
            Files.createSymbolicLink(output, Path.of("/dev/full"));
            host.opened.countDown();
            until(client, job, "failed");
            assertThat(told(client.get(job + "/results"))).startsWith("507").contains("disk is full");
            assertThat(output).doesNotExist();
        }
    }
}
