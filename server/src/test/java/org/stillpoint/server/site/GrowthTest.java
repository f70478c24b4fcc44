package org.stillpoint.server.site;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stillpoint.geo.format.Archive;
import org.stillpoint.server.Client;
import org.stillpoint.server.Run;

/** A site that grows equals one run on all its files. */
class GrowthTest extends SiteFixture {
    private static final Path SAMPLES = Client.ROOT.resolve("sample-shapefiles");

    @Test
    void aRegisterOfBareHeightsGoesOnInAFileThatCallsThemSo() throws Exception {
        passed(series(
                "--observations",
                file("wide.csv", "id,2025-01-10,2025-06-10\nA,101.2341,101.2321\nB,102.5002,102.5002\n"),
                "--out",
                site()));
        passed(grow(file("long.csv", "id,epoch,height_mm\nA,2025-11-10,101229.1\nB,2025-11-10,102500.2\n")));

        assertThat(Run.read(site(), "displacements").column("up_mm").number(0)).isCloseTo(-5, within(1e-6));
    }

    @Test
    void thirtyEpochsOneAtATimeInAFileOfOneName() throws Exception {
        assertThat(passed(start(lines(0)))).contains("nothing to compare yet");
        for (int epoch = 1; epoch < 30; epoch++) {
            assertThat(passed(grow(lines(epoch)))).contains("new: " + day(epoch) + ".");
        }
        assertHoldsEpochs(IntStream.range(0, 30).toArray());
        assertThat(Run.read(site(), "displacements").column("up_mm").number(5)).isCloseTo(-29, within(0.4));
    }

    @ParameterizedTest
    @CsvSource({"html", "csv", "shp", "geojson", "json"})
    void aFirstEpochIsWrittenInEveryFormat(String ending) throws Exception {
        Path out = folder.resolve("first." + ending);
        passed(start(lines(0), "--alarm-mm", "5", "--out", out));
        assertThat(out).isNotEmptyFile();
        assertThat(Files.readString(out, StandardCharsets.ISO_8859_1)).doesNotContain("NaN");
    }

    @Test
    void aFirstEpochIsRefusedWhereNoSiteIsWritten() throws Exception {
        assertThat(refused(series("--observations", lines(0), "--out", folder.resolve("r.csv"))))
                .contains("two epochs");
    }

    @Test
    void aLateEpochSortsInAndTheSiteMayStandLast() throws Exception {
        passed(start(lines(0, 2)));
        passed(series("--points", site(), "--observations", lines(1), site(), "--out", site()));
        assertThat(epochs()).containsExactly(day(0), day(1), day(2));
        assertHoldsEpochs(0, 1, 2);
    }

    @Test
    void anEpochGivenAgainCountsOnceHoweverItIsWritten() throws Exception {
        passed(start(lines(0, 1)));
        assertThat(passed(grow(lines(1, 2)))).contains("holds these epochs already", "once: " + day(1));
        passed(grow(file(
                "again.csv", (HEADER + rows(2)).replace(day(2), "15.03.2024").replace(",0.1\n", ",0.10\n"))));
        assertThat(query("SELECT count(*) FROM site_rows WHERE source > 1")).containsExactly("36");
        passed(grow(lines(2), file("twice.csv", HEADER + rows(2))));
        assertHoldsEpochs(0, 1, 2);
    }

    @Test
    void otherValuesAreAQuestionThatReplacingOrAddingSettles() throws Exception {
        passed(start(lines(0, 1, 2)));
        String corrected = rows(7).replace(day(7), day(1));
        Path file = file("corrected.csv", HEADER + corrected);
        assertThat(refused(grow(file))).contains(day(1), "--same-epoch", "replace", "add", "corrected.csv");
        assertThat(passed(grow(file, "--same-epoch", "replace"))).contains("Replaced: " + day(1));
        String line = "R1,P1," + day(1) + ",1.1102,0.1\n";
        Path forgotten = file("forgotten.csv", HEADER + line);
        refused(grow(forgotten));
        passed(grow(forgotten, "--same-epoch", "add"));
        assertThat(passed(grow(forgotten))).contains("already");
        Path all = file("all.csv", HEADER + rows(0) + corrected + line + rows(2));
        assertEqualsSingleRun("--points", folder.resolve("points.csv"), "--observations", all);
    }

    @Test
    void anEpochThatLacksALineNowIsAQuestionToo() throws Exception {
        passed(start(lines(0, 1)));
        assertThat(refused(grow(file("less.csv", HEADER + rows(1).split("\n", 2)[1]))))
                .contains("R1 → R2", "missing now");
    }

    @Test
    void anEpochCanBeRemoved() throws Exception {
        passed(start(lines(0, 1, 2)));
        assertThat(refused(grow("--drop-epochs", "2031-01-01"))).contains("no epoch '2031-01-01'");
        assertThat(refused(grow("--drop-epochs", day(0) + "," + day(1) + "," + day(2))))
                .contains("No epoch");
        assertThat(passed(grow("--drop-epochs", day(1)))).contains("Removed: " + day(1));
        assertHoldsEpochs(0, 2);
    }

    @Test
    void aCampaignOfSeveralDaysIsRemovedWhole() throws Exception {
        passed(start(lines(0, 1)));
        passed(grow(file("days.csv", HEADER + rows(2).replaceAll("(?m)^(P.*)-15,", "$1-16,"))));
        passed(grow("--drop-epochs", day(2)));
        assertHoldsEpochs(0, 1);
    }

    @Test
    void filesWithoutAnEpochKeepTheirNames() throws Exception {
        passed(start(file(day(0) + ".csv", undated(0))));
        passed(grow(file("new.csv", undated(1)), "--new-epoch", day(1)));
        assertThat(passed(grow(file("new.csv", undated(1))))).contains("already");
        assertHoldsEpochs(0, 1);
        assertThat(passed(grow(file(day(2) + ".csv", undated(1))))).contains("exactly the values of " + day(1));
        assertThat(refused(grow(lines(3), "--new-epoch", day(3)))).contains("no such file");
    }

    @Test
    void aFileOfTheSameNameWithoutAnEpochIsAskedForItsDate() throws Exception {
        passed(start(file("new.csv", undated(0))));
        assertThat(refused(grow(file("new.csv", undated(1))))).contains("epoch new already", "--new-epoch");
    }

    private static String register(int first, int end) {
        return "id"
                + IntStream.range(first, end)
                        .mapToObj(epoch -> "," + day(epoch))
                        .collect(Collectors.joining()) + "\n"
                + IntStream.range(0, 6)
                        .mapToObj(point -> IDS.get(point)
                                + IntStream.range(first, end)
                                        .mapToObj(epoch -> String.format(Locale.ROOT, ",%.4f", heightM(point, epoch)))
                                        .collect(Collectors.joining())
                                + "\n")
                        .collect(Collectors.joining());
    }

    @Test
    void aRegisterGainsColumns() throws Exception {
        passed(series("--observations", file("r.csv", register(0, 1)), "--values", "heights", "--out", site()));
        passed(grow(file("r.csv", register(0, 2))));
        passed(grow(file("r.csv", register(0, 3))));
        assertThat(query("SELECT count(*) FROM site_rows")).containsExactly("6");
        passed(grow(file("r.csv", register(1, 5))));
        passed(grow(file("r.csv", register(5, 6))));
        assertThat(refused(grow(file("r.csv", register(6, 7)), "--values", "settlements")))
                .contains("meaning");
        passed(grow("--drop-epochs", day(5)));
        assertEqualsSingleRun("--observations", file("r.csv", register(0, 5)), "--values", "heights");
    }

    private static String log(int first, int end) {
        return "time,S1 [mm],S2 [mm],S3 [mm]\n"
                + IntStream.range(first, end)
                        .mapToObj(hour -> "2024-03-01 1" + hour + ":00,40.1,4" + hour + ".5,39." + hour % 3 + "\n")
                        .collect(Collectors.joining());
    }

    @Test
    void aLoggersExportsOverlap() throws Exception {
        passed(series("--observations", file("log.csv", log(0, 4)), "--out", site()));
        passed(grow(file("log.csv", log(3, 7))));
        passed(grow(file("log.csv", log(7, 8))));
        assertThat(query("SELECT count(*) FROM site_rows")).containsExactly("8");
        assertEqualsSingleRun("--observations", file("log.csv", log(0, 8)));
    }

    @Test
    void aFileForEachPointSharesItsEpochsWithTheOthers() throws Exception {
        String text = "date,height_m\n2024-01-15,10.0001\n2024-02-15,10.0012\n2024-03-15,10.0021\n";
        Path first = file("A.csv", text);
        Path second = file("B.csv", text.replace("10.00", "12.01"));
        passed(series("--observations", first, "--out", site()));
        passed(grow(second));
        assertThat(passed(grow(first))).contains("already");
        assertEqualsSingleRun("--observations", first, second);
    }

    @ParameterizedTest
    @CsvSource({
        "level-files, 2024-03-01.dat, 2024-09-01.dat, points.csv",
        "wall, 2026-03-02.gsi, 2026-09-28.gsi, points.shp"
    })
    void rawFilesAreReadTogetherAgain(String sample, String one, String two, String points) throws Exception {
        Path from = SAMPLES.resolve(sample);
        passed(series("--observations", from.resolve(one), "--out", site()));
        passed(grow(from.resolve(two), "--points", from.resolve(points)));
        assertThat(passed(grow(Files.copy(from.resolve(two), folder.resolve("copy.txt")))))
                .contains("already");
        assertEqualsSingleRun("--points", from.resolve(points), "--observations", from.resolve(one), from.resolve(two));
    }

    private Path solutions(String station, int first, int end) throws IOException {
        return file(
                station + ".pos",
                "% program   : RTKPOST ver.2.4.3\n%  GPST  x-ecef(m) y-ecef(m) z-ecef(m) Q ns sdx(m) sdy(m) sdz(m) sdxy(m) sdyz(m) sdzx(m) age(s) ratio\n"
                        + IntStream.range(first, end)
                                .mapToObj(day -> "2025/03/1" + day + " 12:00:00.000 3655333.84" + day + "1 1403"
                                        + station.charAt(1)
                                        + "01.0670 5018038.0470 1 9 0.002 0.002 0.003 0.001 0.001 0.001 0.0 9.9\n")
                                .collect(Collectors.joining()));
    }

    @Test
    void gnssSolutionsOverlapAndComeStationByStation() throws Exception {
        passed(series("--observations", solutions("S8", 0, 4), "--out", site()));
        passed(grow(solutions("S9", 0, 7)));
        assertThat(passed(grow(solutions("S8", 2, 7)))).contains("already");
        passed(grow("--drop-epochs", epochs().get(6)));
        assertEqualsSingleRun("--observations", solutions("S8", 0, 6), solutions("S9", 0, 6));
    }

    @Test
    void gamaFilesKeepTheirPointsAndOptions() throws Exception {
        List<Path> files = new ArrayList<>();
        for (int epoch = 0; epoch < 3; epoch++) {
            files.add(file(
                    day(epoch) + ".gkf",
                    "<gama-local><network><parameters sigma-act='apriori' conf-pr='0.99'/><points-observations>"
                            + POINTS.split("\n", 2)[1]
                                    .replaceAll(
                                            "(.*),(.*),(.*),reference",
                                            "<point id='$1' x='$2' y='$3' z='100' adj='Z'/>")
                                    .replaceAll("(.*),(.*),(.*),object", "<point id='$1' x='$2' y='$3' adj='z'/>")
                            + "<height-differences>"
                            + rows(epoch)
                                    .replaceAll("(.*),(.*),.*,(.*),.*", "<dh from='$1' to='$2' val='$3' stdev='0.1'/>")
                            + "</height-differences></points-observations></network></gama-local>"));
            passed(epoch == 0 ? series("--observations", files.get(0), "--out", site()) : grow(files.get(epoch)));
        }
        assertEqualsSingleRun("--observations", files.get(0), files.get(1), files.get(2));
    }

    @ParameterizedTest
    @CsvSource({"embankment", "dam"})
    void shapefilesComeBackWithTheirGeometryAndSystem(String sample) throws Exception {
        Path points = SAMPLES.resolve(sample + "/points.shp");
        Path lines = SAMPLES.resolve(sample + "/observations.shp");
        passed(series("--points", points, "--observations", lines, "--out", site()));
        passed(grow());
        assertEqualsSingleRun("--points", points, "--observations", lines);
    }

    @Test
    void otherVerbsReadASiteAlsoInAZip() throws Exception {
        passed(start(lines(0, 1, 9), "--frame", "fixed"));
        Path zip = folder.resolve("site.zip");
        Archive.pack(List.of(site()), zip);
        Path out = folder.resolve("two.gpkg");
        assertThat(passed(Run.of("displacements", "--observations", zip, "--out", out)))
                .contains("assumed not to have moved");
        assertThat(Run.read(out, "displacements").column("up_mm").number(5)).isCloseTo(-9, within(0.4));
        assertThat(passed(Run.of("inspect", "--observations", site()))).contains("3 epochs");
        passed(Run.of("plate", "--points", site(), "--observations", lines(0, 1)));
    }

    @Test
    void aSiteGoesOnOverHttp() throws Exception {
        passed(start(lines(0, 1)));
        query("CREATE TABLE diary (fid INTEGER PRIMARY KEY, note TEXT)");
        query("INSERT INTO gpkg_contents (table_name, data_type) VALUES ('diary', 'attributes')");
        String type = "application/geopackage+sqlite3";
        ObjectMapper json = new ObjectMapper();
        try (Client client = new Client(settings -> settings.dataDir = folder.resolve("data"))) {
            String stored = Base64.getEncoder().encodeToString(Files.readAllBytes(site()));
            List<Object> files = List.of(
                    Map.of("value", stored, "encoding", "base64", "mediaType", type),
                    Map.of("value", HEADER + rows(2), "mediaType", "text/csv"));
            String body = json.writeValueAsString(Map.of(
                    "inputs", Map.of("observations", files),
                    "outputs", Map.of("result", Map.of("format", Map.of("mediaType", type)))));
            Files.write(
                    site(),
                    client.send(
                                    "POST",
                                    "/ogcapi/processes/stillpoint:Series/execution",
                                    body,
                                    "Content-Type",
                                    "application/json")
                            .body());
            assertThat(String.join(" ", query("SELECT value FROM summary")))
                    .contains("keep the file that you sent: diary");
            String inputs = Client.input(
                            "observations",
                            "<ComplexData mimeType='" + type + "' encoding='base64'>"
                                    + Base64.getEncoder().encodeToString(Files.readAllBytes(site()))
                                    + "</ComplexData>")
                    + Client.layer("observations", HEADER + rows(3));
            String request = Client.execute(inputs, Client.raw("result", "application/zip"))
                    .replaceFirst("stillpoint:\\w+", "stillpoint:Series");
            Path zip = Files.write(
                    folder.resolve("result.zip"), client.post(request).body());
            passed(series("--observations", zip, lines(4), "--out", site()));
        }
        assertHoldsEpochs(0, 1, 2, 3, 4);
    }
}
