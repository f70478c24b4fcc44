package org.stillpoint.server.site;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.stillpoint.geo.table.Column;
import org.stillpoint.geo.table.Table;
import org.stillpoint.server.Run;

/** A simulated site of six marks, levelled each month. P3 sinks by 1 mm a month. */
abstract class SiteFixture {
    static final List<String> IDS = List.of("R1", "R2", "R3", "P1", "P2", "P3");
    static final String POINTS = "id,x,y,role\nR1,0,0,reference\nR2,40,0,reference\nR3,40,30,reference\n"
            + "P1,10,10,object\nP2,20,10,object\nP3,20,20,object\n";
    static final String HEADER = "from_id,to_id,epoch,dh_m,sigma_mm\n";

    @TempDir
    Path folder;

    static String day(int epoch) {
        return LocalDate.of(2024, 1, 15).plusMonths(epoch).toString();
    }

    static double heightM(int point, int epoch) {
        return 100 + 0.37 * point - (point == 5 ? 0.001 * epoch : 0);
    }

    static String rows(int epoch) {
        Random noise = new Random(7919L * (epoch + 1));
        StringBuilder text = new StringBuilder();
        for (int from = 0; from < 6; from++) {
            for (int to : new int[] {(from + 1) % 6, (from + 2) % 6}) {
                double dh = heightM(to, epoch) - heightM(from, epoch) + 1e-4 * noise.nextGaussian();
                text.append(IDS.get(from) + "," + IDS.get(to) + "," + day(epoch) + "," + dh + ",0.1\n");
            }
        }
        return text.toString();
    }

    static String undated(int epoch) {
        return (HEADER + rows(epoch)).replace(",epoch", "").replace("," + day(epoch), "");
    }

    Path file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    Path lines(int... epochs) throws IOException {
        return file(
                "new.csv",
                HEADER + Arrays.stream(epochs).mapToObj(SiteFixture::rows).collect(Collectors.joining()));
    }

    Path site() {
        return folder.resolve("site.gpkg");
    }

    static Run series(Object... arguments) {
        return Run.of(
                Stream.concat(Stream.of("series"), Arrays.stream(arguments)).toArray());
    }

    static String passed(Run run) {
        assertThat(run.status()).as(run.err()).isZero();
        return run.out();
    }

    static String refused(Run run) {
        assertThat(run.status()).as(run.out() + run.err()).isEqualTo(2);
        return run.err();
    }

    Run start(Path observations, Object... options) throws IOException {
        return series(Stream.concat(
                        Stream.of(
                                "--points",
                                file("points.csv", POINTS),
                                "--observations",
                                observations,
                                "--out",
                                site()),
                        Arrays.stream(options))
                .toArray());
    }

    /** Updates the site in place. The arguments begin with any new files. */
    Run grow(Object... arguments) {
        return series(Stream.concat(Stream.of("--out", site(), "--observations", site()), Arrays.stream(arguments))
                .toArray());
    }

    List<String> query(String sql) throws SQLException {
        try (Connection database = DriverManager.getConnection("jdbc:sqlite:" + site());
                Statement statement = database.createStatement()) {
            List<String> values = new ArrayList<>();
            if (statement.execute(sql)) {
                try (ResultSet rows = statement.getResultSet()) {
                    while (rows.next()) {
                        values.add(rows.getString(1));
                    }
                }
            }
            return values;
        }
    }

    List<String> epochs() throws SQLException {
        return query("SELECT epoch FROM site_epochs");
    }

    /** The site has the figures of one run with these arguments. */
    void assertEqualsSingleRun(Object... arguments) throws IOException {
        Path single = folder.resolve("single.gpkg");
        Files.deleteIfExists(single);
        passed(series(Stream.concat(Stream.of("--out", single), Arrays.stream(arguments))
                .toArray()));
        for (String layer : List.of("displacements", "series")) {
            Table expected = Run.read(single, layer);
            Table grown = Run.read(site(), layer);
            assertThat(grown.size()).isPositive().isEqualTo(expected.size());
            assertThat(grown.crs()).isEqualTo(expected.crs());
            for (int row = 0; row < grown.size(); row++) {
                assertThat(grown.shapes().at(row)).isEqualTo(expected.shapes().at(row));
                for (Column column : expected.columns()) {
                    Column own = grown.column(column.name());
                    if (column.value(row) instanceof Double figure) {
                        assertThat(own.number(row)).as(column.name()).isCloseTo(figure, within(1e-6));
                    } else {
                        assertThat(own.text(row)).as(column.name()).isEqualTo(column.text(row));
                    }
                }
            }
        }
    }

    void assertHoldsEpochs(int... epochs) throws IOException {
        assertEqualsSingleRun("--points", file("points.csv", POINTS), "--observations", lines(epochs));
    }
}
