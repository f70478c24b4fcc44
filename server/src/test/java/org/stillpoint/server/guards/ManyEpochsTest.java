package org.stillpoint.server.guards;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.stillpoint.server.Client;

/** Small requests whose arithmetic grows with a product of counts, under the default limits on a small heap. */
class ManyEpochsTest {
    private Client client;

    @TempDir
    Path folder;

    @BeforeEach
    void start() throws IOException {
        client = new Client(settings -> settings.dataDir = folder.resolve("data"));
    }

    @AfterEach
    void stillWorks() throws Exception {
        assertThat(Jobs.run(client, Jobs.LINES)).startsWith("200");
        client.close();
    }

    private static String joined(int count, String between, IntFunction<String> item) {
        return IntStream.range(0, count).mapToObj(item).collect(Collectors.joining(between));
    }

    private static String week(int number) {
        return LocalDate.of(1950, 1, 1).plusWeeks(number).toString();
    }

    private static String linesToNewPoints(int epochs) {
        return "from,to,epoch,dh_m\n"
                + joined(epochs, "\n", k -> "A,B," + week(k) + ",1\nA,P" + k + "," + week(k) + ",2");
    }

    private String run(String process, String observations, String... options) throws Exception {
        Map<String, String> inputs = new HashMap<>(Map.of("observations", observations));
        for (int k = 0; k < options.length; k += 2) {
            inputs.put(options[k], options[k + 1]);
        }
        return Jobs.told(client.send(
                "POST",
                "/ogcapi/processes/" + process + "/execution",
                Jobs.JSON.writeValueAsString(Map.of("inputs", inputs, "outputs", Map.of("summary", Map.of())))));
    }

    @ParameterizedTest
    @ValueSource(strings = {"series", "adjust"})
    void aNewPointInEachEpochIsRefused(String process) throws Exception {
        assertThat(run(process, linesToNewPoints(4000)))
                .startsWith("400")
                .contains("4002 points through 4000 epochs", "-Xmx", "by groups of points");
    }

    @ParameterizedTest
    @ValueSource(strings = {"inspect", "displacements"})
    void whatKeepsFewOfTheEpochsRuns(String process) throws Exception {
        assertThat(run(process, linesToNewPoints(4000))).startsWith("200");
    }

    @Test
    void aShorterPeriodIsARemedy() throws Exception {
        assertThat(run("series", linesToNewPoints(4000), "initial", week(3990))).startsWith("200");
    }

    @Test
    void whatIsJustWithinTheLimitFits() throws Exception {
        assertThat(run("series", linesToNewPoints(500))).startsWith("200");
        assertThat(run("adjust", linesToNewPoints(500))).startsWith("200");
    }

    @Test
    void sightsHaveStartValuesInEveryEpoch() throws Exception {
        String sights = "station,target,epoch,hz_gon,zenith_gon,slope_m\n"
                + joined(3000, "\n", k -> "A,B," + week(k) + ",0,100,9\nA,P" + k + "," + week(k) + ",50,100,9");
        assertThat(run("inspect", sights)).startsWith("400").contains("3002 points through 3000 epochs");
    }

    @Test
    void everyEpochCountsHoweverFewItsPoints() throws Exception {
        assertThat(run("series", "from,to,epoch,dh_m\n" + joined(12_000, "\n", k -> "A,B," + k + ",1")))
                .startsWith("400")
                .contains("2 points through 12000 epochs");
        assertThat(run(
                        "adjust",
                        "station,target,epoch,hz_gon,zenith_gon,slope_m\n"
                                + joined(3000, "\n", k -> "A,B," + k + ",0,100,9")))
                .startsWith("400")
                .contains("2 points through 3000 epochs");
    }

    @Test
    void aNewInstrumentInEachEpoch() throws Exception {
        assertThat(run(
                        "adjust",
                        "from,to,epoch,dh_m,instrument\n" + joined(3000, "\n", k -> "A,B," + week(k) + ",1,I" + k)))
                .startsWith("400")
                .contains("3000 instruments in 3000 epochs");
        assertThat(run(
                        "adjust",
                        "station,target,epoch,hz_gon,zenith_gon,slope_m,instrument\n"
                                + joined(1000, "\n", k -> "A,B," + week(k) + ",0,100,9,I" + k)))
                .startsWith("400")
                .contains("1000 instruments in 1000 epochs");
    }

    @Test
    void aWideTableCountsByItsCells() throws Exception {
        String wide = "id," + joined(500, ",", ManyEpochsTest::week) + "\n"
                + joined(400, "\n", k -> "P" + k + ",1".repeat(500));
        assertThat(run("series", wide, "values", "heights"))
                .startsWith("400")
                .contains("features, which is the limit for a heap");
    }

    @Test
    void aLongHeaderIsNotRepeatedForEveryRow() throws Exception {
        assertThat(run(
                        "series",
                        "date,P1," + "Q".repeat(900) + "\n" + joined(3000, "\n", k -> week(k) + ",1.001,1.002")))
                .startsWith("400")
                .contains("more than 255 characters");
        assertThat(run("series", "id,2020,2021\nA,1.001,1.002\n" + "Q".repeat(256) + ",1.003,1.004"))
                .startsWith("400")
                .contains("row 3", "more than 255 characters");
    }
}
