package org.stillpoint.server.guards;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.stillpoint.server.guards.Folders.id;
import static org.stillpoint.server.guards.Folders.killed;
import static org.stillpoint.server.guards.Jobs.JSON;
import static org.stillpoint.server.guards.Jobs.LINES;
import static org.stillpoint.server.guards.Jobs.submit;
import static org.stillpoint.server.guards.Jobs.told;
import static org.stillpoint.server.guards.Jobs.until;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.stillpoint.geo.format.Scratch;
import org.stillpoint.server.Client;
import org.stillpoint.server.job.Settings;

/** What becomes of jobs when the server dies, or its files are damaged. A mock's slow input keeps a job running. */
@Timeout(120)
class SurvivalTest {
    private final List<Client> clients = new ArrayList<>();
    private MockHost host;
    private Path data;

    @BeforeEach
    void start(@TempDir Path folder) throws IOException {
        host = new MockHost();
        data = folder.resolve("data");
    }

    @AfterEach
    void stop() {
        host.opened.countDown();
        clients.forEach(Client::close);
        host.close();
    }

    private Client serve(Path dataDir, Consumer<Settings> more) throws IOException {
        Client client = new Client(settings -> {
            settings.dataDir = dataDir;
            settings.workers = 1;
            settings.echoProcess = true;
            settings.allowedHosts.add(host.authority());
            more.accept(settings);
        });
        clients.add(client);
        return client;
    }

    private Client serve(Path dataDir) throws IOException {
        return serve(dataDir, settings -> {});
    }

    private String hold(Client client) throws Exception {
        String job = submit(client, host.link("/held"));
        until(client, job, "running");
        return job;
    }

    private static String later(Client client, String process, Map<String, ?> request) throws Exception {
        String path = "/ogcapi/processes/" + process + "/execution";
        return "/ogcapi/jobs/"
                + JSON.readTree(client.send("POST", path, JSON.writeValueAsString(request), "Prefer", "respond-async")
                                .body())
                        .get("jobID")
                        .asText();
    }

    private static String ended(Client client, String job) throws Exception {
        while (told(client.get(job)).matches("(?s).*\"status\":\"(accepted|running)\".*")) {
            Thread.sleep(10);
        }
        return told(client.get(job + "/results"));
    }

    private static Map<String, String> upload(Client client, String name, byte[] content) throws Exception {
        String answer = client.raw("POST /uploads?name=" + name + " HTTP/1.1\r\nHost: localhost\r\nContent-Length: "
                + content.length + "\r\n\r\n" + new String(content, ISO_8859_1));
        return Map.of("href", answer.replaceFirst("(?s).*(uploads/\\p{XDigit}{32}).*", "$1"));
    }

    @Test
    void everyKindOfInputRunsAgainAfterAKillInItsOldOrder() throws Exception {
        Client first = serve(data);
        List<String> jobs = new ArrayList<>(List.of(hold(first)));
        jobs.add(submit(first, upload(first, "lines.csv", (LINES + "\nC,D,3").getBytes(ISO_8859_1))));
        jobs.add(later(first, "echo", Map.of("inputs", Map.of("text", "again"), "outputs", Map.of("text", Map.of()))));
        String posted = "<Input><ows:Identifier>observations</ows:Identifier><Reference xlink:href='"
                + host.link("/lines.csv").get("href")
                + "'><Header key='Accept' value='text/csv'/><Body>a=b</Body></Reference></Input>";
        String form = "<ResponseDocument storeExecuteResponse='true' lineage='true'/>";
        for (String request : List.of(
                Client.execute(
                        Client.layer("observations", "from,to,epoch,dh_m\nA,B,2025,1.2040\nA,B,2026,1.1915")
                                + Client.literal("reference", "A"),
                        form),
                Client.execute(posted, form).replace("Displacements", "Adjust"))) {
            String status = Client.valid(first.post(request)).attribute("statusLocation");
            jobs.add("/ogcapi/jobs/" + id(URI.create(status).getPath()).replace(".xml", ""));
        }
        Path copy = killed(data);
        Path half = Files.writeString(Folders.ofJob(copy, jobs.get(0)).resolve("verdict.txt"), "Adjus");
        host.opened.countDown();

        Client second = serve(copy, settings -> settings.queue = 1);
        assertThat(ended(second, jobs.get(0))).contains("Adjusted 3 points");
        assertThat(half).content().contains("Adjusted 3 points");
        assertThat(ended(second, jobs.get(1))).contains("Adjusted 4 points", "lines.csv sha256");
        assertThat(ended(second, jobs.get(2))).isEqualTo("200 again");
        assertThat(ended(second, jobs.get(4))).startsWith("200");
        assertThat(told(second.get("/wps/status/" + id(jobs.get(3))))).contains("B (-12.50 mm)", "wps:DataInputs");
        second.close();
        assertThat(second.log)
                .map(line -> line.replaceFirst("job=(\\w+) .* status=successful .*", "/ogcapi/jobs/$1"))
                .isEqualTo(jobs);
        assertThat(copy.resolve("v2/orders")).isEmptyDirectory();
    }

    @Test
    void aJobThatRanAtTwoDeathsFailsAndTheOneBesideItDoesNot() throws Exception {
        Client first = serve(data, settings -> settings.workers = 2);
        String killer = hold(first);
        String beside = hold(first);
        String waiting = submit(first, LINES);
        Path once = killed(data);
        Client second = serve(once, settings -> settings.workers = 2);
        until(second, killer, "running");
        assertThat(told(second.get(beside))).contains("\"status\":\"accepted\"");
        Path twice = killed(once);
        host.opened.countDown();

        Client third = serve(twice);
        assertThat(ended(third, killer)).startsWith("500").contains("died twice");
        assertThat(ended(third, beside)).contains("Adjusted 3 points");
        assertThat(ended(third, waiting)).contains("Adjusted 3 points");
        assertThat(third.log.get(0)).contains(id(killer), "status=failed");
        assertThat(Folders.ofOrder(twice, killer)).doesNotExist();
    }

    @Test
    void aJobThatOutlastsTheGraceIsPostponedAtNoCost() throws Exception {
        Client first = serve(data);
        String running = hold(first);
        String waiting = submit(first, LINES);
        first.close();
        assertThat(first.log).hasSize(2).allMatch(line -> line.contains("status=postponed"));

        until(serve(data), running, "running");
        Path once = killed(data);
        host.opened.countDown();
        Client third = serve(once);
        assertThat(ended(third, running)).contains("Adjusted 3 points");
        assertThat(ended(third, waiting)).contains("Adjusted 3 points");
    }

    @Test
    void aDismissedJobGivesUpItsPlaceAtOnceAndNeverReturns() throws Exception {
        Client first = serve(data, settings -> settings.queue = 1);
        String running = hold(first);
        String waiting = submit(first, LINES);
        first.send("DELETE", waiting, null);
        assertThat(Client.text(first.get("/metrics"))).contains("stillpoint_jobs_unfinished{status=\"accepted\"} 0.0");
        assertThat(Folders.ofOrder(data, waiting)).doesNotExist();
        Path copy = killed(data);
        assertThat(Jobs.offer(first, LINES).statusCode()).isEqualTo(201);
        first.send("DELETE", running, null);
        assertThat(Folders.ofJob(data, running).resolve("job.json")).doesNotExist();
        host.opened.countDown();
        assertThat(serve(copy).get(waiting).statusCode()).isEqualTo(404);
    }

    @Test
    void anInterruptedJobWithoutInputsEndsWhenItIsFound() throws Exception {
        String job = "/ogcapi/jobs/" + "a".repeat(32);
        Files.writeString(
                Files.createDirectories(Folders.ofJob(data, job)).resolve("job.json"),
                ("{'id':'" + id(job) + "','process':'stillpoint:Adjust','deliveries':[],'raw':true,'status':'ACCEPTED',"
                                + "'percent':0,'stage':'Waiting','created':1000,'updated':1000,'fault':null}")
                        .replace('\'', '"'));
        Instant before = Instant.now().minusSeconds(1);
        Client client = serve(data);
        JsonNode status = JSON.readTree(client.get(job).body());
        assertThat(status.path("message").asText()).contains("stopped before this job was finished");
        assertThat(Instant.parse(status.path("finished").asText())).isAfter(before);
        client.close();
        assertThat(JSON.readTree(serve(data).get(job).body()).get("finished")).isEqualTo(status.get("finished"));
    }

    @Test
    void damagedRecordsAreLoggedOnceAndExpire() throws Exception {
        String whole =
                "{'id':'ID','process':'p','deliveries':[],'status':'FAILED','stage':'s','updated':9000000000000}";
        List<String> records = List.of(
                "null",
                "",
                "{}",
                "[]",
                "7",
                "\0\0\0",
                whole.substring(0, 50),
                whole.replace("ID", "../other"),
                whole.replace("[]", "[null]"),
                whole.replace("[]", "[{}]"),
                whole.replace("'FAILED'", "null"),
                whole.replace("'s',", "'s','fault':{},"));
        List<Path> folders = new ArrayList<>();
        for (String record : records) {
            String id = "%032x".formatted(folders.size());
            folders.add(Files.createDirectories(Folders.ofJob(data, id)));
            Files.writeString(
                    Folders.ofJob(data, id).resolve("job.json"),
                    record.replace("ID", id).replace('\'', '"'));
        }
        folders.add(Files.createDirectories(Folders.ofJob(data, "e".repeat(32)).resolve("job.json"))
                .getParent());
        Files.writeString(Folders.ofJob(data, "f".repeat(32)), "no folder");

        Client client = serve(data, settings -> settings.keepHours = 1);
        assertThat(client.log).hasSameSizeAs(folders).allMatch(line -> line.matches("job=\\w+ status=damaged .*"));
        assertThat(JSON.readTree(client.get("/ogcapi/jobs").body()).get("jobs")).isEmpty();
        assertThat(client.get("/wps/status/" + "0".repeat(32)).statusCode()).isEqualTo(404);
        client.close();
        for (Path folder : folders) {
            Files.setLastModifiedTime(
                    folder.resolve("job.json"), FileTime.from(Instant.now().minusSeconds(3700)));
        }
        serve(data, settings -> settings.keepHours = 1);
        while (!new Scratch(data.resolve("v1/jobs")).files().isEmpty()) {
            Thread.sleep(10);
        }
    }

    @Test
    void damageCostsAJobOnlyIfItsInputsAreHit() throws Exception {
        Client first = serve(data);
        String unrecorded = hold(first);
        String changed = submit(first, LINES);
        String cut = submit(first, LINES);
        String emptied = submit(first, LINES);
        Path copy = killed(data);
        Files.delete(Folders.ofJob(copy, unrecorded).resolve("job.json"));
        Path order = Folders.ofOrder(copy, changed).resolve("order.zip");
        Files.writeString(order, Files.readString(order, ISO_8859_1).replace("B,C,2", "B,C,7"), ISO_8859_1);
        Files.writeString(Folders.ofOrder(copy, cut).resolve("order.zip"), "PK");
        Files.writeString(Folders.ofJob(copy, emptied).resolve("job.json"), "");

        Client second = serve(copy);
        assertThat(second.get(unrecorded).statusCode()).isEqualTo(404);
        assertThat(ended(second, changed)).startsWith("500").contains("stored inputs are damaged");
        assertThat(ended(second, cut)).startsWith("500").contains("stored inputs are damaged");
        assertThat(ended(second, emptied)).contains("Adjusted 3 points");
        assertThat(Folders.ofOrder(copy, unrecorded)).doesNotExist();
    }

    @Test
    void aFailureThatCouldNotBeSavedIsSavedLater() throws Exception {
        Client client = serve(data);
        String job = hold(client);
        // Nothing can replace a folder that has something in it.
        Path record = Folders.ofJob(data, job).resolve("job.json");
        Files.delete(record);
        Files.createDirectories(record.resolve("in the way"));
        host.opened.countDown();
        String failure = until(client, job, "failed");
        Files.move(record, data.resolve("away"));
        while (!Files.exists(record)) {
            Thread.sleep(10);
        }
        assertThat(JSON.readTree(record.toFile()).get("status").asText()).isEqualTo("FAILED");
        assertThat(told(client.get(job))).isEqualTo(failure);
    }

    @Test
    void aJobWhoseInputsCannotBeStoredIsNotAccepted() throws Exception {
        Client client = serve(data);
        Files.writeString(Files.createDirectories(data.resolve("v2")).resolve("orders"), "no folder");
        assertThat(Jobs.offer(client, LINES).statusCode()).isEqualTo(500);
        assertThat(data.resolve("v1/jobs")).isEmptyDirectory();
        assertThat(Jobs.run(client, LINES)).startsWith("200");
    }

    @Test
    void storedInputsShareTheRoomOfTheUploads() throws Exception {
        Client client = serve(data, settings -> settings.maxUploadsMb = 1);
        String padding = "\n".repeat(600_000);
        hold(client);
        assertThat(told(Jobs.offer(client, LINES + padding + padding)))
                .startsWith("413")
                .contains("--max-uploads-mb");
        upload(client, "idle.csv", padding.getBytes(ISO_8859_1));
        String waiting = submit(client, LINES + padding);
        assertThat(data.resolve("v1/uploads")).isEmptyDirectory();
        assertThat(told(Jobs.offer(client, LINES + padding))).startsWith("503").contains("--max-uploads-mb");
        assertThat(told(client.send("POST", "/uploads?name=a.csv", padding))).startsWith("503");
        client.send("DELETE", waiting, null);
        assertThat(Jobs.offer(client, LINES + padding).statusCode()).isEqualTo(201);
    }

    @Test
    void aLinkIsStoredUnderTheServersToken() throws Exception {
        Client first = serve(data);
        hold(first);
        String job = submit(first, host.link("/lines.csv?authkey=sesame"));
        Path copy = killed(data);
        for (Path file : Folders.within(copy)) {
            assertThat(Files.isDirectory(file) ? "" : Files.readString(file, ISO_8859_1))
                    .doesNotContain("sesame");
        }
        host.opened.countDown();
        Client second = serve(copy, settings -> settings.token = "new");
        while (second.log.size() < 2) {
            Thread.sleep(10);
        }
        assertThat(told(second.send("GET", job, null, "Authorization", "Bearer new")))
                .contains("failed", "token or login");
    }

    @Test
    void moreFilesThanMaxOccursAreRefused() throws Exception {
        assertThat(Jobs.run(serve(data), Collections.nCopies(10_001, "a")))
                .startsWith("400")
                .contains("10000 (maxOccurs)");
    }
}
