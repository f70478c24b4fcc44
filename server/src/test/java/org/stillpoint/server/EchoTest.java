package org.stillpoint.server;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The echo process, with requests of the kinds that OGC's suite sends, and the life of a job that it shows. */
@Timeout(60)
class EchoTest {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final String PROCESS = "/ogcapi/processes/echo";

    private static Client client;

    @BeforeAll
    static void start() throws IOException {
        client = new Client(settings -> {
            settings.echoProcess = true;
            settings.workers = 1;
            settings.allowedHosts.add("127.0.0.1");
        });
    }

    @AfterAll
    static void stop() {
        client.close();
    }

    private static HttpResponse<byte[]> run(Client server, String request, String... headers) throws Exception {
        return server.send("POST", PROCESS + "/execution", request.replace('\'', '"'), headers);
    }

    private static JsonNode json(HttpResponse<byte[]> response) throws IOException {
        return JSON.readTree(response.body());
    }

    private static String submit(Client server, double pause) throws Exception {
        String request = "{'inputs': {'text': 'a', 'pause': " + pause + "}, 'outputs': {'text': {}}}";
        return "/ogcapi/jobs/"
                + json(run(server, request, "Prefer", "respond-async"))
                        .required("jobID")
                        .asText();
    }

    private static JsonNode until(Client server, String job, String status) throws Exception {
        JsonNode now = json(server.get(job));
        while (!now.required("status").asText().equals(status)) {
            Thread.sleep(10);
            now = json(server.get(job));
        }
        return now;
    }

    private static Instant time(JsonNode status, String name) {
        return Instant.parse(status.required(name).asText());
    }

    @Test
    void itIsOfferedOnlyByItsFlagAndNeverOverWps() throws Exception {
        assertThat(json(client.get("/ogcapi/processes?limit=100")).findValuesAsText("id"))
                .endsWith("echo");
        assertThat(Client.text(client.get("/wps?service=WPS&request=GetCapabilities")))
                .contains("stillpoint:Adjust")
                .doesNotContain("echo");
        try (Client plain = new Client(settings -> {})) {
            assertThat(json(plain.get("/ogcapi/processes?limit=100")).findValuesAsText("id"))
                    .isNotEmpty()
                    .doesNotContain("echo");
            assertThat(plain.get(PROCESS).statusCode()).isEqualTo(404);
            assertThat(run(plain, "{'inputs': {'text': 'a'}}").statusCode()).isEqualTo(404);
        }
    }

    @Test
    void itsDescriptionHasWhatTheSuiteLooksFor() throws Exception {
        JsonNode process = json(client.get(PROCESS));
        assertThat(process.required("inputs").fieldNames())
                .toIterable()
                .containsExactly("text", "object", "array", "bbox", "file", "pause");
        assertThat(process.required("outputs").fieldNames())
                .toIterable()
                .containsExactly("text", "object", "array", "bbox", "file");
        assertThat(process.at("/inputs/text/schema")).hasToString("{\"type\":\"string\"}");
        assertThat(process.at("/inputs/bbox/schema/allOf/0/format").asText()).isEqualTo("ogc-bbox");
        assertThat(process.at("/outputs/file/schema/oneOf/1/contentEncoding").asText())
                .isEqualTo("binary");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            text   | 'pause': 0                                                 | text/plain               | Łąka
            object | 'object': {'value': 'teststring'}                          | application/json         | {'value':'teststring'}
            object | 'object': {'value': {'a': [1]}}                            | application/json         | {'a':[1]}
            array  | 'array': [1, 2, 3]                                         | application/json         | [1,2,3]
            array  | 'pause': 0                                                 | application/json         | []
            bbox   | 'bbox': {'bbox': [51.9, 7, 52, 7.1], 'crs': 'c'}           | application/json         | {'bbox':[51.9,7,52,7.1],'crs':'c'}
            file   | 'file': {'value': 'YWJj', 'mediaType': 'text/plain'}       | text/plain               | YWJj
            file   | 'file': {'value': 'YWJj', 'encoding': 'base64'}            | application/octet-stream | abc
            file   | 'file': {'value': 'YWJj', 'format': {'encoding':'base64'}} | application/octet-stream | abc
            """)
    void oneOutputComesBackRaw(String output, String input, String type, String content) throws Exception {
        HttpResponse<byte[]> response =
                run(client, "{'inputs': {'text': 'Łąka', " + input + "}, 'outputs': {'" + output + "': {}}}");
        assertThat(Client.text(response)).isEqualTo(content.replace('\'', '"'));
        assertThat(response.headers().firstValue("Content-Type").orElseThrow()).startsWith(type);
        assertThat(response.headers().allValues("Link")).isEmpty();
    }

    @Test
    void severalOutputsComeInPartsUnlessADocumentIsAskedFor() throws Exception {
        HttpResponse<byte[]> parts = run(client, "{'inputs': {'text': 'teststring'}}");
        assertThat(parts.headers().firstValue("Content-Type").orElseThrow()).startsWith("multipart/related");
        assertThat(Client.text(parts))
                .contains(
                        "<text>\r\nContent-Type: text/plain\r\n\r\nteststring\r\n",
                        "<object>",
                        "<array>",
                        "<bbox>",
                        "<file>");

        JsonNode document = json(run(client, """
                {'inputs': {'text': 'a', 'file': {'value': '/wAB', 'encoding': 'base64'}}, 'response': 'document',
                 'outputs': {'file': {}, 'text': {'transmissionMode': 'reference'}}}"""));
        assertThat(document.at("/file/value").binaryValue()).containsExactly(-1, 0, 1);
        assertThat(Client.text(client.get(document.at("/text/href").asText()))).isEqualTo("a");
    }

    @Test
    void aLinkIsFetchedFromAnAllowedHostOnly() throws Exception {
        String address = client.server.address() + "/assets/icon.svg";
        String request = "{'inputs': {'text': 'a', 'file': {'href': '" + address + "'}}, 'outputs': {'file': {}}}";
        assertThat(run(client, request).body()).isEqualTo(client.get(address).body());
        try (Client closed = new Client(settings -> settings.echoProcess = true)) {
            JsonNode refusal = json(run(closed, request));
            assertThat(refusal.path("detail").asText()).contains("--allow-host");
            assertThat(refusal.path("input").asText()).isEqualTo("file");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            text   | {}
            text   | {'text': 1}
            txet   | {'text': 'a', 'txet': 'a'}
            object | {'text': 'a', 'object': 'a'}
            array  | {'text': 'a', 'array': [1.5]}
            bbox   | {'text': 'a', 'bbox': {'bbox': [1, 2, 3, 4, 5]}}
            bbox   | {'text': 'a', 'bbox': {'bbox': [1, 2, 3, 'x']}}
            bbox   | {'text': 'a', 'bbox': {'bbox': [1, 2, 3, 4], 'crs': 1}}
            file   | {'text': 'a', 'file': {'type': 'wrong/type'}}
            file   | {'text': 'a', 'file': {'value': '?', 'encoding': 'base64'}}
            pause  | {'text': 'a', 'pause': 61}
            pause  | {'text': 'a', 'pause': -1}
            pause  | {'text': 'a', 'pause': 'long'}
            map    | {'text': 'a'}, 'outputs': {'map': {}}
            """)
    void whatBreaksTheDescriptionIsRefusedByName(String name, String inputs) throws Exception {
        HttpResponse<byte[]> response = run(client, "{'inputs': " + inputs + "}");
        assertThat(response.statusCode()).isEqualTo(400);
        assertThat(json(response).path("input").asText()).isEqualTo(name);
    }

    @Test
    void aSecondPreferHeaderCountsAndTheAcceptedJobLinksItsStatus() throws Exception {
        HttpResponse<byte[]> response =
                run(client, "{'inputs': {'text': 'a'}}", "Prefer", "handling=lenient", "Prefer", "respond-async");
        assertThat(response.statusCode()).isEqualTo(201);
        String job = response.headers().firstValue("Location").orElseThrow();
        assertThat(response.headers().allValues("Link")).containsExactly("<" + job + ">; rel=\"monitor\"");
        assertThat(json(response).required("links"))
                .filteredOn(link -> link.path("rel").asText().equals("monitor"))
                .extracting(link -> link.path("href").asText())
                .containsExactly(job);
    }

    @Test
    void aJobStartsWhenAWorkerTakesItUp() throws Exception {
        String first = submit(client, 60);
        JsonNode running = until(client, first, "running");
        String second = submit(client, 0);
        assertThat(json(client.get(second)).has("started")).isFalse();
        assertThat(json(client.get(first + "/results")).path("type").asText()).endsWith("/result-not-ready");
        assertThat(Client.text(client.get("/ogcapi/jobs"))).contains(first, second);
        assertThat(Client.text(client.get("/ogcapi/jobs?maxDuration=100")))
                .contains(first)
                .doesNotContain(second);

        Thread.sleep(5);
        Instant freed = Instant.ofEpochMilli(System.currentTimeMillis());
        assertThat(json(client.send("DELETE", first, null)).required("started")).isEqualTo(running.required("started"));
        JsonNode done = until(client, second, "successful");
        assertThat(time(done, "created")).isBefore(freed);
        assertThat(time(done, "started")).isBetween(freed, time(done, "finished"));
    }

    @Test
    void theStartOfEndedJobsOutlivesTheServer(@TempDir Path dataDir) throws Exception {
        JsonNode done;
        JsonNode failed;
        try (Client before = new Client(settings -> {
            settings.echoProcess = true;
            settings.dataDir = dataDir;
            settings.timeLimitSeconds = 1;
        })) {
            done = until(before, submit(before, 0.05), "successful");
            failed = until(before, submit(before, 60), "failed");
        }
        assertThat(Duration.between(time(done, "started"), time(done, "finished")))
                .isGreaterThanOrEqualTo(Duration.ofMillis(49));
        try (Client after = new Client(settings -> settings.dataDir = dataDir)) {
            assertThat(json(after.get("/ogcapi/jobs")).findValues("started"))
                    .containsExactly(failed.required("started"), done.required("started"));
        }
    }

    @Test
    void aDamagedRequestIsEchoedOrRefusedClearly() throws Exception {
        String whole = "{'inputs': {'text': 'a', 'object': {'value': {'k': 1}}, 'array': [1, 2],"
                + " 'bbox': {'bbox': [1, 2, 3, 4], 'crs': 'c'}, 'file': {'value': 'QUJD', 'encoding': 'base64'}},"
                + " 'outputs': {'text': {}, 'file': {}}, 'response': 'document'}";
        List<String> pieces = List.of("null", "[]", "{}", "''", "-1", "1e999", "true", "'='");
        List<MatchResult> values = Pattern.compile("'\\w+'(?!:)|\\[[^]]*]|\\{[^{}]*}")
                .matcher(whole)
                .results()
                .toList();
        Set<Integer> statuses = new HashSet<>();
        for (MatchResult value : values) {
            for (String piece : pieces) {
                statuses.add(run(client, whole.substring(0, value.start()) + piece + whole.substring(value.end()))
                        .statusCode());
            }
        }
        assertThat(statuses).containsExactlyInAnyOrder(200, 400);
    }
}
