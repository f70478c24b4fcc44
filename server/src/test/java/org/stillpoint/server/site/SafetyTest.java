package org.stillpoint.server.site;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.stillpoint.geo.format.Format;
import org.stillpoint.geo.format.Limits;
import org.stillpoint.geo.format.OvertakenException;
import org.stillpoint.geo.format.ResultFiles;
import org.stillpoint.geo.format.Source;
import org.stillpoint.geo.result.Result;
import org.stillpoint.geo.table.Table;
import org.stillpoint.server.Run;
import org.stillpoint.server.catalogue.Catalogue;
import org.stillpoint.server.catalogue.Order;
import org.stillpoint.server.cli.Main;

/** No run loses a site's observations. */
class SafetyTest extends SiteFixture {
    @Test
    void aSiteThatNeverGrewIsReplacedLikeAnyResultButNotByOneEpoch() throws Exception {
        passed(start(lines(0, 1)));
        assertThat(refused(start(lines(2)))).contains("is a site");
        refused(Run.of("displacements", "--observations", site(), "--out", site()));
        passed(start(lines(3, 4)));
        assertThat(epochs()).containsExactly(day(3), day(4));
        passed(Run.of("displacements", "--observations", lines(0, 1), "--out", site()));
    }

    @Test
    void aForgottenSiteIsNotWrittenOver() throws Exception {
        passed(start(lines(0)));
        refused(start(lines(3, 4)));
        passed(grow(lines(1)));
        byte[] before = Files.readAllBytes(site());
        assertThat(refused(start(lines(2)))).contains("is a site", "--overwrite");
        refused(start(file("changed.csv", HEADER + rows(0) + rows(5).replace(day(5), day(1)))));
        refused(Run.of("displacements", "--observations", lines(0, 1), "--out", site()));
        refused(Run.of("displacements", "--observations", site(), "--out", site(), "--overwrite"));
        refused(series("--points", site(), "--observations", lines(2, 3), "--out", site(), "--overwrite"));
        assertThat(site()).hasBinaryContent(before);
        passed(start(lines(0, 1, 2)));
        passed(start(lines(3, 4), "--overwrite"));
        assertThat(epochs()).containsExactly(day(3), day(4));
    }

    @Test
    void anOldCopyDoesNotReplaceTheSiteThatHasGoneOn() throws Exception {
        passed(start(lines(0, 1)));
        Path copy = Files.copy(site(), folder.resolve("copy.gpkg"));
        passed(grow(lines(2)));
        refused(series("--observations", copy, lines(3), "--out", site()));
        assertThat(refused(grow(copy))).contains("second site");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "UPDATE site SET value = '2' WHERE name = 'format'|newer Stillpoint",
                "DELETE FROM site_rows WHERE fid = 9|had 12 rows, and has 11",
                "UPDATE site_rows SET cells = '[1' WHERE fid = 9|damaged",
                "DROP TABLE site_sources|site_sources",
                "INSERT INTO site_options VALUES (NULL, 'alarm_later', '1')|alarm_later"
            })
    void aSiteThatIsNewerOrNotWholeIsRefused(String change, String message) throws Exception {
        passed(start(lines(0)));
        passed(grow(lines(1)));
        query(change);
        assertThat(refused(grow(lines(2)))).contains(message);
        refused(start(lines(2, 3)));
    }

    @Test
    void theUsersLayersStayAndOneThatTheSiteWasMadeFromIsReadAgain() throws Exception {
        Table lines = Run.read(lines(0, 1), "observations");
        Format.GPKG.write(Table.of("levelled", lines.size(), lines.columns()), site());
        query("UPDATE gpkg_contents SET description = 'Our lines'");
        passed(grow("--points", file("points.csv", POINTS)));
        passed(grow(lines(2)));
        query("UPDATE levelled SET epoch = '" + day(5) + "' WHERE epoch = '" + day(1) + "'");
        passed(grow());
        assertThat(epochs()).containsExactly(day(0), day(2), day(5));
        assertThat(query("SELECT count(*) FROM levelled")).containsExactly("24");
    }

    private Result update(int epoch) throws IOException {
        Order order = new Order(Catalogue.find("series").orElseThrow());
        for (Path file : List.of(site(), lines(epoch))) {
            order.addFile("observations", () -> Source.of(file));
        }
        return order.run(Limits.LOCAL);
    }

    @Test
    void aRunThatWasOvertakenWritesNothing() throws Exception {
        passed(start(lines(0, 1)));
        Result slow = update(2);
        passed(grow(lines(3)));
        ResultFiles.Protection forced = new ResultFiles.Protection(List.of(site()), List.of(), true);
        assertThatThrownBy(() -> ResultFiles.save(slow, List.of(site()), forced))
                .isInstanceOf(OvertakenException.class);
        assertHoldsEpochs(0, 1, 3);
    }

    @Test
    void updatesAtOnceKeepEveryEpoch() throws Exception {
        passed(start(lines(0, 1)));
        List<CompletableFuture<Run>> runs = new ArrayList<>();
        for (int epoch = 2; epoch < 5; epoch++) {
            Path file = file(epoch + ".csv", HEADER + rows(epoch));
            runs.add(CompletableFuture.supplyAsync(() -> grow(file), work -> new Thread(work).start()));
        }
        runs.forEach(run -> passed(run.join()));
        assertHoldsEpochs(0, 1, 2, 3, 4);
    }

    /** The files are copied as a kill would leave them: part of the change is in the file, and its journal beside it. */
    @Test
    void anUpdateThatEndedHalfWayIsRolledBack() throws Exception {
        passed(start(lines(0, 1)));
        Path victim = Files.move(site(), folder.resolve("victim.gpkg"));
        try (Connection database = DriverManager.getConnection("jdbc:sqlite:" + victim);
                Statement statement = database.createStatement()) {
            statement.executeUpdate("PRAGMA cache_size = 1; BEGIN; UPDATE site_rows SET cells = zeroblob(9000)");
            assertThat(Files.size(victim)).isGreaterThan(200_000);
            Files.copy(victim, site());
            Files.copy(folder.resolve("victim.gpkg-journal"), folder.resolve("site.gpkg-journal"));
        }
        passed(grow(lines(2)));
        assertHoldsEpochs(0, 1, 2);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 40, 120})
    void aKillLeavesTheOldSiteOrTheNewOne(int millisIntoWriting) throws Exception {
        passed(start(lines(0, 1)));
        Process child = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-Djava.io.tmpdir=" + folder,
                        "-cp",
                        System.getProperty("java.class.path"),
                        Main.class.getName(),
                        "series",
                        "--observations",
                        site().toString(),
                        lines(2).toString(),
                        "--out",
                        site().toString())
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("log").toFile())
                .start();
        boolean writing = false;
        try {
            while (child.isAlive() && !writing) {
                writing = Files.exists(folder.resolve("site.gpkg-journal"));
                Thread.sleep(writing ? millisIntoWriting : 1);
            }
        } finally {
            child.destroyForcibly().waitFor();
        }
        assertThat(writing).as(Files.readString(folder.resolve("log"))).isTrue();
        assertThat(query("PRAGMA integrity_check")).containsExactly("ok");
        assertHoldsEpochs(IntStream.range(0, Math.max(2, epochs().size())).toArray());
        passed(grow(lines(2, 3)));
        assertHoldsEpochs(0, 1, 2, 3);
    }
}
