package org.stillpoint.process;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.TimeZone;
import java.util.stream.Stream;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.data.DataUtilities;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.feature.NameImpl;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineString;
import org.stillpoint.geo.crs.Crs;
import org.stillpoint.geo.format.Intake;
import org.stillpoint.geo.format.Limits;
import org.stillpoint.geo.format.ReadOptions;
import org.stillpoint.geo.result.Result;
import org.stillpoint.geo.result.Summary;
import org.stillpoint.geo.table.Column;
import org.stillpoint.geo.table.Shapes;
import org.stillpoint.geo.table.Table;
import org.stillpoint.geo.table.TableFeatures;

/** The processes, given what GeoServer gives them, and read as it reads them. */
class HostTest {
    private static final String HEIGHTS =
            "id,epoch,height_m\n01,2025-03-10,100\n02,2025-03-10,101\n01,2026-03-10,100\n02,2026-03-10,100.979\n";

    private static Map<String, Object> onFile(String process, String text, String... options) {
        return Hosted.run(process, Map.of("observations_file", List.of(Hosted.file(text.getBytes(UTF_8)))), options);
    }

    private static Summary summary(Map<String, Object> outputs) {
        return Result.ofFeatures(outputs).summary();
    }

    private static SimpleFeatureType type(Map<String, Object> outputs, String layer) {
        return ((SimpleFeatureCollection) outputs.get(layer)).getSchema();
    }

    @Test
    void aDecimalCommaIsRead() {
        Summary summary = summary(onFile("Series", HEIGHTS, "alarm_mm=20,5", "alpha=0,01", "warn_mm="));
        assertThat(summary.number("alpha")).isEqualTo(0.01);
        assertThat(summary.text(Summary.VERDICT)).contains("At the alarm level: 02", "alarm at 20.5 mm");
    }

    @ParameterizedTest
    @ValueSource(strings = {"alarm_mm=20 mm", "alarm_mm=1,000", "alpha=5%", "reweight=perhaps", "first_output=map"})
    void whatCannotBeReadIsRefused(String option) {
        assertThatThrownBy(() -> onFile("Series", HEIGHTS, option))
                .hasMessageContaining("The option " + option.split("=", 2)[0] + " must be");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "alpha=0.05 | No limit was given, so none was checked. | level",
                "warn_mm=30 | Limits checked: warning at 30 mm; no alarm limit. | alarm level",
                "alarm_mmyr=40 | Limits checked: no warning limit; alarm at 40 mm a year. | warning level",
                "warn_mm=1 warn_mmyr=2 alarm_mm=3 alarm_mmyr=4 | warning at 1 mm or 2 mm a year; alarm at 3 mm or 4 mm a year. | limit."
            })
    void theVerdictSaysWhichLimitsItChecked(String options, String said, String unsaid) {
        assertThat(summary(onFile("Series", HEIGHTS, options.split(" "))).text(Summary.VERDICT))
                .contains(said)
                .doesNotContain(unsaid);
    }

    @ParameterizedTest
    @ValueSource(strings = {"Europe/Warsaw", "America/Los_Angeles", "Pacific/Auckland", "UTC"})
    void aDayStaysItsDayInAndOut(String name) throws Exception {
        TimeZone usual = TimeZone.getDefault();
        ZoneId zone = ZoneId.of(name);
        List<LocalDate> days = List.of(LocalDate.of(2026, 3, 10), LocalDate.of(2026, 7, 1));
        TimeZone.setDefault(TimeZone.getTimeZone(zone));
        try {
            for (ZoneId stored : List.of(zone, ZoneOffset.UTC)) {
                for (String binding : List.of("java.util.Date", "java.sql.Date")) {
                    List<Object[]> rows = new ArrayList<>();
                    for (LocalDate day : days) {
                        long millis = day.atStartOfDay(stored).toInstant().toEpochMilli();
                        Date date = binding.contains("sql") ? new java.sql.Date(millis) : new Date(millis);
                        rows.add(new Object[] {"A", date, 100 - rows.size() * 0.01});
                    }
                    Map<String, Object> outputs = Hosted.run(
                            "Series",
                            Map.of(
                                    "observations",
                                    Hosted.layer("id:String,epoch:" + binding + ",height_m:Double", rows)));
                    assertThat(Hosted.values(outputs, "series", "epoch")).containsExactly("2026-03-10", "2026-07-01");
                    for (ZoneId written : List.of(zone, ZoneOffset.UTC)) {
                        assertThat(Hosted.values(outputs, "series", "time").stream()
                                        .map(time -> LocalDate.ofInstant(((Date) time).toInstant(), written)))
                                .containsExactlyElementsOf(days);
                    }
                }
            }
            List<Object[]> timed = Stream.of("2026-03-10T06:30:00Z", "2026-07-01T00:00:00Z")
                    .map(time -> new Object[] {"A", Date.from(Instant.parse(time)), 100.0})
                    .toList();
            Map<String, Object> outputs = Hosted.run(
                    "Series",
                    Map.of("observations", Hosted.layer("id:String,epoch:java.util.Date,height_m:Double", timed)));
            assertThat(Hosted.values(outputs, "series", "time")).containsExactly(timed.get(0)[1], timed.get(1)[1]);
        } finally {
            TimeZone.setDefault(usual);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"summary", "series", "report"})
    void anOptionChoosesTheFirstOutput(String first) {
        Map<String, Object> outputs = onFile("Series", HEIGHTS, "first_output=" + first);
        assertThat(outputs.keySet())
                .startsWith(first)
                .containsExactlyInAnyOrderElementsOf(Hosted.FACTORY
                        .getResultInfo(new NameImpl("stillpoint", "Series"), null)
                        .keySet());
        assertThat(summary(outputs).text("initial")).isEqualTo("2025-03-10");
    }

    @Test
    void layersSuitGeoServersEncoders() {
        Map<String, Object> outputs = Hosted.run("Hydrostatic", Hosted.sample("hydrostatic", "observations.csv"));
        assertThat(type(outputs, "covariance").getName().getNamespaceURI()).isEqualTo("urn:stillpoint:results");
        assertThat(Hosted.values(outputs, "observations", "the_geom"))
                .isNotEmpty()
                .allMatch(LineString.class::isInstance);
        assertThat(Hosted.values(onFile("Series", HEIGHTS), "series", "latest"))
                .isNotEmpty()
                .allMatch(Integer.class::isInstance);
    }

    @Test
    void aGeometryThatIsMissingComesLastAndAHugeCountStaysWhole() {
        Table table = Table.of(
                        "marks",
                        1,
                        List.of(
                                new Column("serial", Column.Type.INTEGER, row -> 1L << 40),
                                Column.ofInteger("count", row -> 3)))
                .withShapes(new Shapes(Shapes.Kind.POINT, row -> null), Crs.MISSING);
        assertThat(TableFeatures.forEncoders(table).features().next().getAttributes())
                .containsExactly(1L << 40, 3, null);
        assertThat(new TableFeatures(table).features().next().getAttributes()).containsExactly(null, 1L << 40, 3L);
    }

    @Test
    void crsAndFieldsMendWhatGeoServerMisreads() throws Exception {
        List<Object[]> rows = Stream.of(100.0, 99.99)
                .map(height -> new Object[] {
                    Shapes.FACTORY.createPoint(new Coordinate(500_000, 600_000)), "A", height == 100 ? 1 : 2, height
                })
                .toList();
        Map<String, Object> layers =
                Map.of("observations", Hosted.layer("geom:Point:srid=4326,id:String,epoch:Integer,qq:Double", rows));
        Map<String, Object> outputs = Hosted.run("Displacements", layers, "crs=EPSG:2180", "fields=height_m=qq");
        assertThat(Hosted.values(outputs, "displacements", "up_mm")).containsExactly(-10.0);
        assertThat(summary(outputs).text("crs")).contains("2180");
        assertThat(Hosted.values(outputs, "displacements", "the_geom").toString())
                .contains("500000 600000");
    }

    @Test
    void aLayerThatIsLatitudeFirstIsTurnedAndProjectedLinesFollowTheOptionCrs() throws Exception {
        Object[] place = {Shapes.FACTORY.createPoint(new Coordinate(52, 21)), "A"};
        Table turned = TableFeatures.tableOf(
                "points", Hosted.layer("geom:Point:srid=4326,id:String", List.<Object[]>of(place)));
        assertThat(turned.shapes().at(0)).hasToString("POINT (21 52)");
        Coordinate[] ends = {new Coordinate(500_000, 600_000), new Coordinate(500_010, 600_000)};
        Object points = Hosted.layer(
                "geom:Point:srid=32633,id:String",
                List.of(
                        new Object[] {Shapes.FACTORY.createPoint(ends[0]), "A"},
                        new Object[] {Shapes.FACTORY.createPoint(ends[1]), "B"}));
        Object lines = Hosted.layer(
                "geom:LineString:srid=4326,epoch:Integer,dh_m:Double",
                List.of(new Object[] {Shapes.line(ends), 1, 0.5}, new Object[] {Shapes.line(ends), 2, 0.49}));
        Map<String, Object> outputs = Hosted.run(
                "Displacements", Map.of("points", points, "observations", lines), "crs=EPSG:32633", "reference=A");
        assertThat(Hosted.values(outputs, "displacements", "up_mm")).containsExactly(0.0, -10.0);
    }

    @Test
    void aLevelsFilesGoInAndAGeoPackageAndAReportComeOut() throws Exception {
        Path folder = Runs.ROOT.resolve("sample-shapefiles/level-files");
        List<Hosted.RawData> files = new ArrayList<>();
        for (String name : List.of("points.csv", "2024-03-01.dat", "2024-09-01.dat")) {
            files.add(Hosted.file(Files.readAllBytes(folder.resolve(name))));
        }
        Map<String, Object> outputs = Hosted.run(
                "Displacements", Map.of("points_file", files.get(0), "observations_file", files.subList(1, 3)));
        assertThat(summary(outputs).text("current")).isEqualTo("observations 2");
        Hosted.RawData result = (Hosted.RawData) outputs.get("result");
        assertThat(result.getFileExtension() + " " + result.getMimeType())
                .isEqualTo("gpkg application/geopackage+sqlite3");
        assertThat(new String(result.getInputStream().readAllBytes(), ISO_8859_1))
                .startsWith("SQLite format 3")
                .contains("layer_styles");
        assertThat(result).isEqualTo(result).isNotEqualTo(outputs.get("report"));
        assertThat(new String(
                        ((Hosted.RawData) outputs.get("report"))
                                .getInputStream()
                                .readAllBytes(),
                        UTF_8))
                .contains("<svg", "observations 2");
    }

    @ParameterizedTest
    @ValueSource(strings = {"Displacements", "Series", "Inspect"})
    void aRegisterWithItsOwnPointsGivesEveryOutput(String process) throws Exception {
        Map<String, Object> outputs =
                onFile(process, Files.readString(Runs.ROOT.resolve("sample-shapefiles/register/heights.csv")));
        assertThat(outputs.keySet())
                .containsExactlyElementsOf(Hosted.FACTORY
                        .getResultInfo(new NameImpl("stillpoint", process), null)
                        .keySet());
    }

    @Test
    void aLayerComesAsFeaturesOrAsAFile() {
        Map<String, Object> layers = Hosted.sample("hydrostatic", "observations.csv");
        String readings = "id,epoch,reading_mm\nRS,1,5\n1,1,5\n2,1,5\nRS,2,5\n1,2,9\n2,2,5\n";
        Map<String, Object> mixed = Hosted.run(
                "Hydrostatic",
                Map.of("points", layers.get("points"), "observations_file", Hosted.file(readings.getBytes(UTF_8))));
        assertThat(Hosted.values(mixed, "displacements", "up_mm")).contains(-4.0);
        assertThatThrownBy(() -> Hosted.run(
                        "Series",
                        Map.of(
                                "observations",
                                layers.get("observations"),
                                "observations_file",
                                Hosted.file(new byte[1]))))
                .hasMessageEndingWith("Give either observations or observations_file, not both.");
        assertThatThrownBy(() -> Hosted.run("Series", Map.of())).hasMessageEndingWith("or observations_file.");
    }

    @Test
    void noMessageNamesAFlagOrAnOptionThatIsLacking() {
        String bare = "id,2024-01-01,2025-01-01\nA,1.5,2.5\nB,3.5,7.5\n";
        assertThatThrownBy(() -> onFile("Series", bare))
                .hasMessageContaining("option values to")
                .hasMessageNotContaining("--");
        assertThatThrownBy(() -> onFile("Adjust", bare))
                .hasMessageNotContaining("option values")
                .hasMessageEndingWith("these processes have: displacements, hydrostatic, series, inspect.");
        String plan = "from_id,to_id,epoch\nA,B,wet\nA,B,dry\n";
        Object lines = DataUtilities.collection(
                new TableFeatures(Intake.read(null, List.of(Runs.source("plan.csv", plan)), ReadOptions.DEFAULT)
                        .observations()));
        assertThatThrownBy(() -> Hosted.run("Plan", Map.of("observations", lines)))
                .hasMessageContaining("with the option initial, or");
    }

    @Test
    void aTypedMethodIsNotAdvisedAnOptionThatItLacks() throws Exception {
        SimpleFeatureCollection bare = Hosted.layer(
                "id:String,2024-01-01:Double,2025-01-01:Double",
                List.of(new Object[] {"A", 1.5, 2.5}, new Object[] {"B", 3.5, 7.5}));
        assertThatThrownBy(
                        () -> new FeatureProcess(Recipes.SERIES).run(SeriesProcess.class, null, bare, Arguments.NONE))
                .hasMessageContaining("This call has no option for that")
                .hasMessageNotContaining("option values");
    }

    @Test
    void aWarningIsFittedToo() {
        Summary summary = Recipes.SERIES
                .run(
                        Recipes.SERIES.read(
                                null, List.of(Runs.source("heights.csv", HEIGHTS)), Arguments.NONE, Limits.LOCAL),
                        Arguments.NONE,
                        Advice.forOptions(Stream.empty(), false))
                .summary();
        assertThat(summary.text(Summary.WARNING))
                .contains("precision was assumed")
                .doesNotContain("option sigma_mm");
        assertThat(summary.findings()).noneMatch(finding -> finding.sentence().contains("option sigma_mm"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "Too big (--max-features). | Too big.",
                "Scatter. State it in the option alpha (--alpha 0.5); else not. | Scatter. State it in the option alpha (0.5); else not.",
                "Unclear; settle it with the option decimal (point or comma). Sorry. | Unclear; this call has no option for that. Sorry.",
                "Odd. Use the option crs; local will do. | Odd. This call has no option for that.",
                "Odd. Use the option crs; if not, the option alpha. | Odd. This call has no option for that. If not, the option alpha.",
                "The option crs is wrong. | The option crs is wrong."
            })
    void adviceFitsTheCaller(String message, String fitted) {
        assertThat(Advice.forOptions(Stream.of(Parameters.ALPHA), false).fit(message))
                .isEqualTo(fitted);
    }
}
