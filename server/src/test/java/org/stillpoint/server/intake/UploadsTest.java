package org.stillpoint.server.intake;

import static org.assertj.core.api.Assertions.assertThat;
import static org.stillpoint.server.intake.Desk.file;
import static org.stillpoint.server.intake.Desk.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.stillpoint.geo.format.Source;
import org.stillpoint.server.Client;

class UploadsTest {
    private static final Source BARE = file("bare.csv", "id,2024-01-15,2024-06-15\nA,0,0.1\nB,0,4.2\nC,0,2.5\n");

    private static Source filler(int bytes) {
        return Source.of("filler.png", new byte[bytes]);
    }

    private static void assertGone(HttpResponse<byte[]> response) throws IOException {
        assertThat(response.statusCode()).isEqualTo(404);
        assertThat(json(response).get("input").asText()).isEqualTo("uploads");
    }

    @Test
    void anUploadHasAnIdOfItsOwnAndOnlyAFilesName() throws Exception {
        try (Desk desk = new Desk(settings -> {})) {
            JsonNode upload = json(desk.send(file("C:\\jobs/höhen 1.csv", "abc")));
            assertThat(upload.get("href").asText()).matches("uploads/[0-9a-f]{32}");
            assertThat(upload.get("name").asText() + upload.get("bytes")).isEqualTo("höhen 1.csv3");
            for (String name : List.of("", "a\nb", "a".repeat(256))) {
                assertThat(desk.send(file(name, "abc")).statusCode()).isEqualTo(400);
            }
            assertThat(desk.client.get("/uploads").statusCode()).isEqualTo(405);
            assertThat(desk.client.get("/" + upload.get("href").asText()).statusCode())
                    .isEqualTo(404);
            assertGone(desk.execute(
                    "adjust",
                    Desk.JSON.readTree("{\"observations\":{\"href\":\"uploads/0\"}}"),
                    "summary",
                    "text/csv"));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"/uploads?name=a.csv", "/readings"})
    void bothRoutesPassTheGate(String path) throws Exception {
        try (Client client = new Client(settings -> settings.token = "word")) {
            assertThat(client.send("POST", path, "{}").statusCode()).isEqualTo(401);
            assertThat(client.send("POST", path, "{}", "Authorization", "Bearer word", "Sec-Fetch-Site", "cross-site")
                            .statusCode())
                    .isEqualTo(403);
        }
    }

    @Test
    void theUploadUnusedLongestMakesRoom() throws Exception {
        try (Desk desk = new Desk(settings -> {
            settings.maxUploads = 2;
            settings.maxUploadsMb = 1;
        })) {
            ObjectNode first = desk.drop(BARE);
            ObjectNode second = desk.drop(BARE);
            desk.read(first);
            desk.drop(BARE);
            assertGone(desk.ask(second));
            desk.read(first);
            ObjectNode large = desk.drop(filler(600_000));
            desk.drop(filler(600_000));
            assertGone(desk.ask(large));
            assertThat(json(desk.send(filler(1_000_001))).get("detail").asText())
                    .contains("--max-uploads-mb");
        }
    }

    @Test
    void uploadsKeepToTheLimitsOfOneRequest() throws Exception {
        try (Desk desk = new Desk(settings -> {
            settings.maxRequestMb = 1;
            settings.maxFeatures = 2;
        })) {
            ObjectNode both = desk.drop(filler(600_000), filler(600_000));
            assertThat(desk.ask(both).statusCode()).isEqualTo(413);
            assertThat(desk.execute(
                                    "adjust",
                                    Desk.JSON.createObjectNode().set("observations", both.get("files")),
                                    "summary",
                                    "text/csv")
                            .statusCode())
                    .isEqualTo(413);
            assertThat(desk.read(desk.drop(BARE)).at("/question/message").asText())
                    .contains("more than 2 features");
        }
    }

    @Test
    void aReadingIsStoppedAtTheTimeLimit() throws Exception {
        try (Desk desk = new Desk(settings -> settings.timeLimitSeconds = 0.001)) {
            Source large = file("long.csv", "from,to,dh_m\n" + "A,B,0.1\n".repeat(300_000));
            assertThat(json(desk.ask(desk.drop(large))).get("detail").asText()).contains("--time-limit");
        }
    }

    @Test
    void anUploadExpiresAndLeavesTheDisk(@TempDir Path data) throws Exception {
        try (Desk desk = new Desk(settings -> {
            settings.dataDir = data;
            settings.keepHours = 0.00003;
        })) {
            ObjectNode request = desk.drop(BARE);
            Path stored = data.resolve("v1").resolve(request.at("/files/0/href").asText());
            for (int k = 0; k < 500 && Files.exists(stored); k++) {
                Thread.sleep(20);
            }
            assertThat(stored).doesNotExist().hasParentRaw(data.resolve("v1/uploads"));
            assertGone(desk.ask(request));
        }
    }

    @Test
    void aFailedJobKeepsItsChoicesOverARestartAndNoUpload(@TempDir Path data) throws Exception {
        String job;
        JsonNode choices;
        try (Desk desk = new Desk(settings -> settings.dataDir = data)) {
            JsonNode reading = desk.read(desk.drop(BARE));
            choices = reading.at("/question/choices");
            job = "/ogcapi/jobs/"
                    + json(desk.execute(
                                    "displacements",
                                    Desk.inputs(reading),
                                    "summary",
                                    "text/csv",
                                    "Prefer",
                                    "respond-async"))
                            .get("jobID")
                            .asText();
        }
        assertThat(data.resolve("v1/uploads")).doesNotExist();
        try (Desk desk = new Desk(settings -> settings.dataDir = data)) {
            assertThat(choices).hasSize(3);
            assertThat(json(desk.client.get(job)).get("choices")).isEqualTo(choices);
            assertThat(json(desk.client.get(job + "/results")).get("choices")).isEqualTo(choices);
        }
    }
}
