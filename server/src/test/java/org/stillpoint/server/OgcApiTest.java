package org.stillpoint.server;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stillpoint.geo.format.LayerReader;
import org.stillpoint.geo.format.Source;
import org.stillpoint.server.job.JobState;

/** The list of jobs and the results document of OGC API Processes. */
class OgcApiTest {
    private static final ObjectMapper JSON = new ObjectMapper();

    @TempDir
    static Path dataDir;

    private static Client history;

    /** Three ended jobs, known by the letter that fills their ids. Only the last one's record tells its start. */
    @BeforeAll
    static void start() throws IOException {
        store("a", "Adjust", JobState.Status.SUCCESSFUL, "2026-03-01T12:00:00Z", 1);
        store("b", "Series", JobState.Status.SUCCESSFUL, "2026-03-02T12:00:00Z", 10);
        store("c", "Adjust", JobState.Status.FAILED, "2026-03-03T12:00:00Z", 100);
        Path last = dataDir.resolve("v1/jobs/" + "c".repeat(32) + "/job.json");
        long started = Instant.parse("2026-03-03T12:01:10Z").toEpochMilli();
        Files.writeString(last, Files.readString(last).replaceFirst("\\{", "{\"started\":" + started + ","));
        history = new Client(settings -> {
            settings.dataDir = dataDir;
            settings.keepHours = 1e7;
        });
    }

    private static void store(String letter, String process, JobState.Status status, String created, int seconds)
            throws IOException {
        long start = Instant.parse(created).toEpochMilli();
        String id = letter.repeat(32);
        Files.writeString(
                Files.createDirectories(dataDir.resolve("v1/jobs/" + id)).resolve("job.json"),
                JSON.writeValueAsString(Map.of(
                        "id",
                        id,
                        "process",
                        "stillpoint:" + process,
                        "deliveries",
                        List.of(),
                        "status",
                        status,
                        "stage",
                        "Ended",
                        "created",
                        start,
                        "updated",
                        start + 1000L * seconds)));
    }

    @AfterAll
    static void stop() {
        history.close();
    }

    private static String letters(JsonNode page) {
        return page.required("jobs").findValuesAsText("jobID").stream()
                .map(id -> id.substring(0, 1))
                .collect(Collectors.joining());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            type=process                                       | cba
            type=other                                         | ''
            processID=stillpoint:Adjust                        | ca
            status=failed                                      | c
            status=failed,successful                           | cba
            status=running&status=successful                   | ba
            status=successful&processID=stillpoint:Adjust      | a
            datetime=2026-03-02T12:00:00Z                      | b
            datetime=2026-03-02T13:00:00%2B01:00/..            | cb
            datetime=../2026-03-02T12:00:00Z                   | ba
            datetime=2026-03-01T12:00:01Z/2026-03-03T11:59:59Z | b
            minDuration=10                                     | cb
            maxDuration=10                                     | ba
            minDuration=30&maxDuration=30                      | c
            minDuration=31                                     | ''
            limit=1&offset=1                                   | b
            """)
    void jobsAreFilteredAndComeNewestFirst(String query, String jobs) throws Exception {
        assertThat(letters(JSON.readTree(history.get("/ogcapi/jobs?" + query).body())))
                .isEqualTo(jobs);
    }

    @Test
    void theNextPageKeepsTheFilterAndTheLastHasNoNext() throws Exception {
        JsonNode first = JSON.readTree(
                history.get("/ogcapi/jobs?processID=stillpoint:Adjust&limit=1").body());
        JsonNode second = JSON.readTree(history.get(next(first).orElseThrow()).body());
        assertThat(letters(first) + letters(second)).isEqualTo("ca");
        assertThat(next(second)).isEmpty();
    }

    private static Optional<String> next(JsonNode page) {
        return page.required("links").findParents("rel").stream()
                .filter(link -> link.get("rel").asText().equals("next"))
                .map(link -> link.get("href").asText())
                .findFirst();
    }

    @ParameterizedTest
    @CsvSource({"limit, 0", "offset, -1", "datetime, yesterday", "minDuration, 1.5"})
    void aFilterThatMakesNoSenseIsRefusedByName(String filter, String value) throws Exception {
        HttpResponse<byte[]> response = history.get("/ogcapi/jobs?" + filter + "=" + value);
        assertThat(response.statusCode()).isEqualTo(400);
        assertThat(Client.text(response)).contains(filter + " must be");
    }

    @Test
    void theResultsDocumentHoldsJsonTextBase64AndLinks() throws Exception {
        String request = """
                {"inputs": {"observations": "from,to,epoch,dh\\nA,Łąka,1,1\\nA,Łąka,2,0.99", "reference": "A"},
                 "outputs": {"summary": {}, "displacements": {"format": {"mediaType": "text/csv"}}, "result": {},
                             "report": {"transmissionMode": "reference"}},
                 "response": "document"}""";
        try (Client client = new Client(settings -> {})) {
            HttpResponse<byte[]> response = client.send("POST", "/ogcapi/processes/displacements/execution", request);
            assertThat(response.headers().firstValue("Content-Type")).hasValue("application/json");
            JsonNode results = JSON.readTree(response.body());
            assertThat(results.fieldNames())
                    .toIterable()
                    .containsExactly("summary", "displacements", "result", "report");

            assertThat(results.requiredAt("/summary/mediaType").asText()).isEqualTo("application/json");
            assertThat(results.requiredAt("/summary/value/points_moved").intValue())
                    .isEqualTo(1);
            assertThat(results.requiredAt("/displacements/mediaType").asText()).isEqualTo("text/csv");
            assertThat(results.requiredAt("/displacements/value").asText()).contains("\nŁąka,-10,");
            assertThat(results.requiredAt("/result/encoding").asText()).isEqualTo("base64");
            Source zip =
                    Source.of("result.zip", results.requiredAt("/result/value").binaryValue());
            assertThat(LayerReader.layer(zip, "displacements").column("up_mm").number(1))
                    .isEqualTo(-10);
            assertThat(results.requiredAt("/report/type").asText()).isEqualTo("text/html");
            assertThat(Client.text(client.get(results.requiredAt("/report/href").asText())))
                    .contains("<h2>Verdict");

            String job = response.headers().firstValue("Link").orElseThrow().split("[<>]")[1];
            assertThat(JSON.readTree(client.get(job + "/results").body())).isEqualTo(results);
        }
    }
}
