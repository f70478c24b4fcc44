package org.stillpoint.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What --out may replace. GeoPackages made by GDAL and QGIS are tried in the client tests. */
class OverwritingTest {
    private static final Path SAMPLES = Client.ROOT.resolve("sample-shapefiles");
    private static final String USERS = "from_id,to_id,epoch,dh_m\nA,B,2024,1.5\n";

    @TempDir
    Path folder;

    private Run run(String verb, String sample, String out, Object... more) {
        Stream<Object> usual = Stream.of(
                verb,
                "--points",
                SAMPLES.resolve(sample + "/points.shp"),
                "--observations",
                SAMPLES.resolve(sample + "/observations.shp"),
                "--out",
                folder.resolve(out));
        return Run.of(Stream.concat(usual, Arrays.stream(more)).toArray());
    }

    private Run building(String out, Object... more) {
        return run("displacements", "building", out, more);
    }

    private static void succeeds(Run run) {
        assertThat(run.status()).as(run.err()).isZero();
    }

    /** Every file's name and a hash of its content. */
    private Map<String, Integer> contents() throws IOException {
        Map<String, Integer> contents = new TreeMap<>();
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.toList()) {
                contents.put(
                        file.getFileName().toString(),
                        Files.isRegularFile(file) ? Arrays.hashCode(Files.readAllBytes(file)) : 0);
            }
        }
        return contents;
    }

    private Connection open() throws SQLException {
        return DriverManager.getConnection("jdbc:sqlite:" + folder.resolve("dam.gpkg"));
    }

    private void change(String sql) throws SQLException {
        try (Connection database = open();
                Statement statement = database.createStatement()) {
            statement.executeUpdate(sql);
        }
    }

    private List<String> values(String sql) throws SQLException {
        List<String> values = new ArrayList<>();
        try (Connection database = open();
                Statement statement = database.createStatement();
                ResultSet rows = statement.executeQuery(sql)) {
            while (rows.next()) {
                values.add(rows.getString(1));
            }
        }
        return values;
    }

    @ParameterizedTest
    @CsvSource({
        "dam.csv, dam_observations.csv",
        "dam.csv, dam_contours.csv",
        "dam.geojson, dam_summary.csv",
        "dam.geojson, dam_vectors.geojson",
        "dam.shp, dam_observations.dbf",
        "dam.shp, dam_observations.qix",
        "dam.shp, dam.prj",
        "dam.shp, dam.qml",
        "dam.shp, dam_loops.sld"
    })
    void aUsersFileInTheWayNeedsOverwrite(String out, String users) throws IOException {
        Files.writeString(folder.resolve(users), users.contains("summary") ? "name,value\ncrest,12\n" : USERS);
        Map<String, Integer> before = contents();
        Run refused = building(out, folder.resolve("dam.json"));
        assertThat(refused.status()).isEqualTo(2);
        assertThat(refused.err()).contains(users, "--overwrite");
        assertThat(contents()).isEqualTo(before);
        succeeds(building(out, "--overwrite"));
        assertThat(contents().get(users)).isNotEqualTo(before.get(users));
    }

    @ParameterizedTest
    @ValueSource(strings = {"csv", "geojson", "shp"})
    void anotherAnalysisRemovesOnlyTheEarlierResultsLayers(String ending) throws IOException {
        String out = "dam." + ending;
        Files.writeString(folder.resolve(out), "The named file goes.");
        succeeds(run("series", "embankment", out));
        assertThat(folder.resolve("dam_series." + ending)).exists();
        Path users = Files.writeString(folder.resolve("dam_strain." + ending), USERS);
        succeeds(building(out));
        succeeds(building(out));
        assertThat(contents().keySet()).noneMatch(name -> name.startsWith("dam_series") || name.startsWith("."));
        assertThat(users).hasContent(USERS);
    }

    @Test
    void aResultThatIsNamedLikeAnothersLayerIsNotThatLayer() throws IOException {
        succeeds(building("dam.csv"));
        succeeds(run("adjust", "building", "dam_adjusted.csv"));
        succeeds(building("dam.csv"));
        assertThat(folder.resolve("dam_adjusted.csv")).exists();
        assertThat(building("dam.csv", folder.resolve("dam_loops.csv")).err()).contains("written twice");
    }

    @Test
    void aStyleSavedBesideAResultOutlivesReruns() throws IOException {
        succeeds(building("dam.shp"));
        Path style = Files.writeString(folder.resolve("dam.qml"), "<qgis/>");
        succeeds(building("dam.shp"));
        assertThat(style).hasContent("<qgis/>");
    }

    @Test
    void linksAndFoldersAreTheUsers() throws IOException {
        succeeds(building("old.csv"));
        Path link = Files.createSymbolicLink(folder.resolve("dam_loops.csv"), folder.resolve("old_loops.csv"));
        assertThat(building("dam.csv").err()).contains(link.toString(), "--overwrite");
        Files.createDirectory(folder.resolve("dam_vectors.csv"));
        assertThat(building("dam.csv", "--overwrite").err()).contains("dam_vectors.csv can't be written");
        assertThat(link).isSymbolicLink();
    }

    @Test
    void noPartOfAnInputShapefileIsReplacedEvenWithOverwrite() throws IOException {
        for (String ending : List.of("shp", "dbf", "prj")) {
            Files.copy(
                    SAMPLES.resolve("building/observations." + ending),
                    folder.resolve("dam_observations." + ending.toUpperCase(Locale.ROOT)));
        }
        Map<String, Integer> before = contents();
        Run run = Run.of(
                "adjust",
                "--points",
                SAMPLES.resolve("building/points.shp"),
                "--observations",
                folder.resolve("dam_observations.SHP"),
                "--overwrite",
                "--out",
                folder.resolve("dam.shp"));
        assertThat(run.err()).contains("would replace the input");
        assertThat(contents()).isEqualTo(before);
    }

    @Test
    void aGeoPackageLosesOnlyTheEarlierResult() throws SQLException {
        succeeds(run("series", "embankment", "dam.gpkg"));
        change("CREATE TABLE notes (text); INSERT INTO notes VALUES ('crack');"
                + " UPDATE layer_styles SET styleQML = '<qgis/>' WHERE f_table_name = 'displacements'");
        succeeds(building("dam.gpkg", folder.resolve("dam.gpkg")));
        assertThat(values("SELECT text FROM notes")).containsExactly("crack");
        assertThat(values("SELECT count(*) FROM displacements")).containsExactly("19");
        assertThat(values("SELECT name FROM sqlite_master UNION SELECT table_name FROM gpkg_contents"
                        + " UNION SELECT f_table_name FROM layer_styles"))
                .contains("gpkg_extensions")
                .doesNotContain("series");
        assertThat(values("SELECT styleQML FROM layer_styles WHERE f_table_name = 'displacements' AND useAsDefault"))
                .containsExactly("<qgis/>");
    }

    @Test
    void layersWithoutDescriptionsAreThoseOfTheFirstRelease() throws SQLException {
        succeeds(run("series", "embankment", "dam.gpkg"));
        for (String table : values("SELECT name FROM sqlite_master WHERE name GLOB 'site*'")) {
            change("DROP TABLE " + table + "; DELETE FROM gpkg_contents WHERE table_name = '" + table + "'");
        }
        change("UPDATE gpkg_contents SET description = ''; DROP TABLE gpkg_extensions");
        assertThat(Run.of("series", "--observations", folder.resolve("dam.gpkg"))
                        .status())
                .isZero();
        succeeds(building("dam.gpkg"));
        assertThat(values("SELECT table_name FROM gpkg_contents")).doesNotContain("series");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "ALTER TABLE loops ADD COLUMN remark TEXT",
                "DROP TABLE loops; CREATE TABLE loops (fid INTEGER PRIMARY KEY, remark TEXT)",
                "DROP TABLE loops; CREATE TABLE LOOPS (remark TEXT)",
                "DROP TABLE loops; CREATE VIEW Loops AS SELECT 1 AS remark"
            })
    void aUsersLayerInTheWayNeedsOverwrite(String edit) throws SQLException, IOException {
        succeeds(building("dam.gpkg"));
        change(edit);
        Map<String, Integer> before = contents();
        assertThat(building("dam.gpkg").err()).containsIgnoringCase("the layer loops of");
        assertThat(contents()).isEqualTo(before);
        succeeds(building("dam.gpkg", "--overwrite"));
        assertThat(values("SELECT name FROM pragma_table_info('loops')"))
                .contains("misclos_mm")
                .doesNotContain("remark");
    }

    @Test
    void aDatabaseOfAnotherKindNeedsOverwriteButAnEmptyFileDoesNot() throws SQLException, IOException {
        change("CREATE TABLE notes (text)");
        assertThat(building("dam.gpkg").err()).contains("another kind of database");
        succeeds(building("dam.gpkg", "--overwrite"));
        Files.createFile(folder.resolve("empty.gpkg"));
        succeeds(building("empty.gpkg"));
    }

    @Test
    void aFailureHalfWayLeavesEverythingAsItWas() throws SQLException, IOException {
        succeeds(run("series", "embankment", "dam.gpkg", folder.resolve("dam.csv")));
        change("CREATE TRIGGER full BEFORE INSERT ON gpkg_contents WHEN NEW.table_name = 'summary'"
                + " BEGIN SELECT RAISE(ABORT, 'disk full'); END");
        Map<String, Integer> before = contents();
        assertThat(building("dam.csv", folder.resolve("dam.gpkg")).err()).contains("left as it was", "disk full");
        assertThat(contents()).isEqualTo(before);
    }

    @Test
    void editsThatAnotherProgramHoldsInItsLogAreKept() throws SQLException {
        succeeds(run("series", "embankment", "dam.gpkg"));
        try (Connection other = open();
                Statement statement = other.createStatement()) {
            statement.executeUpdate(
                    "PRAGMA journal_mode = WAL; CREATE TABLE notes (text); INSERT INTO notes VALUES ('crack')");
            succeeds(building("dam.gpkg"));
            statement.executeUpdate("INSERT INTO notes SELECT count(*) FROM displacements");
        }
        assertThat(values("SELECT text FROM notes")).containsExactly("crack", "19");
    }

    @Test
    void aResultLayerThatIsReadIsAnInput() throws SQLException, IOException {
        succeeds(building("dam.gpkg"));
        change(
                "CREATE TABLE notes (text); INSERT INTO gpkg_contents (table_name, data_type) VALUES ('notes', 'attributes')");
        Path file = folder.resolve("dam.gpkg");
        Map<String, Integer> before = contents();
        Run run = Run.of(
                "adjust", "--observations", file, "--observations-layer", "observations", "--overwrite", "--out", file);
        assertThat(run.err()).contains("would replace the input", "its layer observations");
        assertThat(contents()).isEqualTo(before);
    }
}
