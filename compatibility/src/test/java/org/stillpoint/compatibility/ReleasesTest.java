package org.stillpoint.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.stillpoint.geo.format.xml.Element;

/** Today's product against each folder of releases. */
class ReleasesTest {
    private static List<Path> filesIn(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.sorted().toList();
        }
    }

    static List<Path> releases() throws IOException {
        return filesIn(Recorder.ROOT.resolve("compatibility/releases"));
    }

    static List<Path> runs() throws IOException {
        List<Path> runs = new ArrayList<>();
        for (Path release : releases()) {
            runs.addAll(filesIn(release.resolve(Recorder.FIGURES)));
        }
        return runs;
    }

    @ParameterizedTest
    @MethodSource("releases")
    void programsWrittenAgainstItStillCompileAndLink(Path release) throws IOException {
        List<String> released = Files.readAllLines(release.resolve(Recorder.API));
        assertThat(released).isNotEmpty();
        assertThat(Stubs.breaks(released, JavaApi.onClassPath().lines())).isEmpty();
    }

    @ParameterizedTest
    @MethodSource("releases")
    void itsFlagsRoutesInputsAndOutputsRemain(Path release) throws Exception {
        List<String> promised = Files.readAllLines(release.resolve(Recorder.PROMISES));
        Set<String> kept = Promises.kept();
        assertThat(promised).isNotEmpty();
        assertThat(promised.stream().filter(promise -> !kept.contains(promise)))
                .as("Broken promises")
                .isEmpty();
    }

    @ParameterizedTest
    @MethodSource("runs")
    void itsFieldsAndFiguresOnTheSamplesRemain(Path run, @TempDir Path scratch) throws IOException {
        Figures released = Figures.parse(Files.readAllLines(run));
        assertThat(released.values()).isNotEmpty();
        assertThat(released.lostIn(Figures.of(released.arguments(), scratch)))
                .as("%s", run)
                .isEmpty();
    }

    @ParameterizedTest
    @MethodSource("releases")
    void theJobsThatItStoredAreStillServed(Path release, @TempDir Path copy) throws Exception {
        List<Path> records = StoredJobs.copy(release.resolve(Recorder.DATA_DIR), copy).stream()
                .filter(file -> file.endsWith("job.json"))
                .toList();
        try (Served server = new Served(copy)) {
            assertThat(server.json("/ogcapi/jobs").path("jobs")).hasSize(3).hasSameSizeAs(records);
            for (Path record : records) {
                assertServed(server, record);
            }
        }
    }

    private static void assertServed(Served server, Path record) throws Exception {
        JsonNode job = Served.JSON.readTree(record.toFile());
        String id = job.get("id").asText();
        boolean successful = job.get("status").asText().equals("SUCCESSFUL");
        JsonNode status = server.json("/ogcapi/jobs/" + id);
        assertThat(status.path("status").asText())
                .isEqualTo(job.get("status").asText().toLowerCase(Locale.ROOT));
        assertThat(status.path("message")).isEqualTo(job.get("stage"));
        assertThat(server.get("/ogcapi/jobs/" + id + "/results").statusCode()).isEqualTo(successful ? 200 : 400);
        assertThat(server.xml("/wps/status/" + id + ".xml").descendants().map(Element::name))
                .contains(successful ? "ProcessSucceeded" : "ProcessFailed");
        for (Path output : filesIn(record.getParent())) {
            if (!output.equals(record) && !output.endsWith("echo.xml")) {
                assertThat(server.get("/results/" + id + "/" + output.getFileName())
                                .body())
                        .isEqualTo(Files.readString(output));
            }
        }
    }
}
