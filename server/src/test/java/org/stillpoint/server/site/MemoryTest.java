package org.stillpoint.server.site;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.stillpoint.server.Run;

/** A site's options, points and events, and what it says has changed. */
class MemoryTest extends SiteFixture {
    private List<String> options() throws SQLException {
        return query("SELECT name || '=' || value FROM site_options");
    }

    @Test
    void storedOptionsApplyUntilTheyAreChangedOrDropped() throws Exception {
        passed(start(lines(0, 1), "--alarm-mm", "2.5", "--frame", "fixed", "--alpha", "0.01"));
        assertThat(passed(grow(lines(3)))).contains("New at the alarm level since the last run: P3.");
        assertThat(passed(grow(lines(4)))).doesNotContain("New at the alarm", "Changed options", "frame has changed");
        assertThat(passed(grow("--alarm-mm", "20", "--warn-mm", "3")))
                .contains("alarm_mm 20 (was 2.5)", "At a lower level than in the last run: P3 (was alarm)");
        assertThat(passed(grow("--frame", "none", "--forget", "alpha,warn-mm"))).contains("It was fixed");
        assertThat(options()).containsExactly("alarm_mm=20");
        assertThat(passed(grow("--warn-mm", "3"))).contains("New at the warning level since the last run: P3.");
        assertThat(refused(grow("--forget", "alarm"))).contains("forget");
    }

    @Test
    void neitherEndDropsObservationsAndNoStoredEndHidesTheNewEpoch() throws Exception {
        passed(start(lines(0, 1, 2, 3), "--initial", day(1), "--current", day(2), "--forecast", day(5)));
        passed(grow(lines(4)));
        assertThat(query("SELECT DISTINCT since || ' ' || epoch FROM displacements"))
                .containsExactly(day(1) + " " + day(4));
        assertThat(options()).contains("forecast=" + day(5));
        assertThat(passed(grow(lines(6), "--initial", "none"))).contains("forecast dropped");
        assertHoldsEpochs(0, 1, 2, 3, 4, 6);
    }

    @Test
    void fieldsAndDecimalAreForNewFilesOnly() throws Exception {
        passed(start(
                file("a.csv", (HEADER + rows(0)).replace("dh_m", "Q")), "--fields", "dh_m=Q", "--decimal", "point"));
        passed(grow(file("a.csv", (HEADER + rows(1)).replace("dh_m", "Q"))));
        passed(grow(lines(2)));
        String other = (HEADER + rows(3)).replace("dh_m", "W").replace(',', ';').replace('.', ',');
        passed(grow(file("a.csv", other), "--fields", "dh_m=W", "--decimal", "comma"));
        assertThat(refused(grow("--fields", "dh_m=sigma_mm"))).contains("for new files");
        assertHoldsEpochs(0, 1, 2, 3);
    }

    @Test
    void eventsAddUp() throws Exception {
        String events = "SELECT option || ' ' || id || ' ' || day || ' ' || size_mm FROM site_events";
        passed(start(lines(0, 1, 2, 3, 4, 5), "--steps", "2024-03-01", "--resets", "P1@2024-04-01=-0.1"));
        passed(grow("--steps", "P3@2024-05-01", "--resets", "P1@2024-04-01=0.1"));
        assertThat(query(events))
                .containsExactly("steps  2024-03-01 ", "steps P3 2024-05-01 ", "resets P1 2024-04-01 0.1");
        assertThat(passed(Run.of("displacements", "--observations", site()))).contains("reset marks");
        passed(grow("--steps", "none"));
        assertEqualsSingleRun(
                "--points",
                folder.resolve("points.csv"),
                "--observations",
                lines(0, 1, 2, 3, 4, 5),
                "--resets",
                "P1@2024-04-01=0.1");
        assertThat(query(events)).hasSize(1);
    }

    private Path reservoir(int months) throws IOException {
        return file(
                "reservoir.csv",
                "date,level_m\n"
                        + IntStream.range(0, months)
                                .mapToObj(month -> day(month) + "," + (200 + month * 7 % 5) + "\n")
                                .collect(Collectors.joining()));
    }

    @Test
    void aTableOfRegressorsIsKeptAndDoesNotPileUp() throws Exception {
        passed(start(lines(0, 1, 2, 3, 4, 5), "--observations", reservoir(6), "--regressors", "level_m"));
        passed(grow(lines(6), reservoir(7)));
        passed(grow(lines(7), reservoir(8)));
        assertThat(query("SELECT row_count FROM site_sources WHERE kind = 'regressors'"))
                .containsExactly("8");
        passed(grow("--regressors", "none"));
        assertHoldsEpochs(0, 1, 2, 3, 4, 5, 6, 7);
        passed(grow("--regressors", "level_m"));
        assertEqualsSingleRun(
                "--points",
                folder.resolve("points.csv"),
                "--observations",
                lines(0, 1, 2, 3, 4, 5, 6, 7),
                reservoir(8),
                "--regressors",
                "level_m");
    }

    @Test
    void pointsGivenNowWinAndTheOthersAreKept() throws Exception {
        passed(start(lines(0, 1), "--crs", "EPSG:2180"));
        passed(grow("--points", file("p.csv", "id,wall\nP2,north\n")));
        String out = passed(grow("--points", file("p.csv", "Point,x,y,role\nR3,41,31,object\nP4,5,5,object\n")));
        assertThat(out).contains("New points since the last run: P4.", "No longer in it: R3.");
        String all = POINTS.replace("40,30,reference", "41,31,object")
                        .replace("\n", ",\n")
                        .replace("role,", "role,wall")
                        .replace("20,10,object,", "20,10,object,north")
                + "P4,5,5,object,\n";
        assertEqualsSingleRun("--points", file("p.csv", all), "--observations", lines(0, 1), "--crs", "EPSG:2180");
    }

    @Test
    void pointsInAnotherSystemAreAskedAboutAndConverted() throws Exception {
        passed(start(lines(0, 1), "--crs", "EPSG:3857"));
        Path degrees = file(
                "p.geojson",
                "{\"type\":\"FeatureCollection\",\"features\":[{\"type\":\"Feature\",\"properties\":{\"id\":\"P1\"},"
                        + "\"geometry\":{\"type\":\"Point\",\"coordinates\":[0.0001,0.0001]}}],"
                        + "\"crs\":{\"type\":\"name\",\"properties\":{\"name\":\"EPSG:4326\"}}}");
        assertThat(refused(grow("--points", degrees))).contains("option crs");
        passed(grow("--points", degrees, "--crs", "none"));
        assertThat(Run.read(site(), "displacements").shapes().at(1).getCoordinate().x)
                .isCloseTo(Math.toDegrees(40 / 6378137.0), within(1e-10));
    }

    @Test
    void aPointIsNewlyMovedOnce() throws Exception {
        passed(start(lines(0)));
        assertThat(passed(grow(lines(8)))).contains("Newly called moved since the last run: P3.");
        assertThat(passed(grow(lines(9)))).doesNotContain("Newly");
    }
}
