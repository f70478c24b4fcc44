package org.stillpoint.geo.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CancellationException;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;
import org.stillpoint.estimators.Supervision;
import org.stillpoint.geo.crs.Crs;
import org.stillpoint.geo.result.Result;
import org.stillpoint.geo.result.Summary;
import org.stillpoint.geo.table.Column;
import org.stillpoint.geo.table.Shapes;
import org.stillpoint.geo.table.Table;

/** Every reader and writer asks often whether to stop, does so when told, and leaves nothing behind. */
class StoppingTest {
    private static final int ROWS = 5000;

    @TempDir
    Path folder;

    /** Says to stop from its nth asking on. */
    private static final class Countdown implements Supervision.Supervisor {
        final int stopAt;
        int asked;

        Countdown(int stopAt) {
            this.stopAt = stopAt;
        }

        @Override
        public boolean cancelled() {
            return ++asked >= stopAt;
        }

        int run(Work work) {
            return Supervision.run(this, () -> {
                try {
                    work.run();
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
                return asked;
            });
        }
    }

    private interface Work {
        void run() throws IOException;
    }

    private record Text(String name, String head, IntFunction<String> row, String tail) {
        Source of(int rows) {
            return Source.of(
                    name,
                    IntStream.range(0, rows)
                            .mapToObj(row)
                            .collect(Collectors.joining("\n", head, tail))
                            .getBytes(UTF_8));
        }

        @Override
        public String toString() {
            return name;
        }
    }

    private static int askings(Work work) {
        return new Countdown(Integer.MAX_VALUE).run(work);
    }

    private static void assertStops(int stopAt, Work work) {
        assertThatThrownBy(() -> new Countdown(stopAt).run(work)).isInstanceOf(CancellationException.class);
    }

    private static void assertReadingStops(Source few, Source many) {
        Work reading = () -> LayerReader.layer(many, "observations");
        int asked = askings(reading);
        assertThat(asked - askings(() -> LayerReader.layer(few, "observations")))
                .isGreaterThan(ROWS / 500);
        assertStops(asked / 4, reading);
        assertStops(3 * asked / 4, reading);
    }

    private static String spelled(String form, Object... values) {
        return String.format(Locale.ROOT, form, values);
    }

    static Stream<Text> texts() {
        return Stream.of(
                new Text("comments.csv", "id,height\nA,1.5\n", k -> "# dry", ""),
                new Text("blank.csv", "", k -> "", "id,height\nA,1.5"),
                new Text("aligned", "id  height\n", k -> "A  1.5", ""),
                new Text("geojson", "{\"features\":[],\"other\":[", k -> "1,", "1]}"),
                new Text(
                        "gml",
                        "<FeatureCollection>",
                        k -> "<member><f><id>A</id></f></member>",
                        "</FeatureCollection>"),
                new Text(
                        "ods",
                        "<?xml version='1.0'?><office:document xmlns:office='o'><table name='a'>",
                        k -> "<table-row><table-cell><p>A" + k + "</p></table-cell></table-row>",
                        "</table></office:document>"),
                new Text(
                        "gama",
                        "<gama-local><network><points-observations><point id='A' z='1' fix='z'/><point id='B' adj='z'/><height-differences>",
                        k -> "<dh from='A' to='B' val='1' stdev='1'/>",
                        "</height-differences></points-observations></network></gama-local>"),
                new Text(
                        "level gsi",
                        "410001+?......1\n",
                        k -> spelled(
                                "110002+0000000%c 32...8+02000000 33%d.08+00150000", 'A' + (k + 1) / 2 % 9, 1 + k % 2),
                        ""),
                new Text(
                        "m5",
                        "",
                        k -> spelled("For M5|Adr 1|KD1 %-8s|R%c 1.50000 m| | |", "P" + (k + 1) / 2, "bf".charAt(k % 2)),
                        ""),
                new Text(
                        "rec500",
                        "",
                        k -> spelled("   1 %-27s R%c     1.50000", "P" + (k + 1) / 2, "bf".charAt(k % 2)),
                        ""),
                new Text("station gsi", "", k -> "110001+0000000A 21.322+00000000 22.322+10000000 31..00+00005000", ""),
                new Text("rw5", "MO,AD0,UN1\n", k -> "SS,OPS,FPA,AR1,ZE90,SD5", "\n"),
                new Text("sdr", "00NMSDR20 V04-04.02 111111\n", k -> "08KI0001       1.0       2.0       3.0", "\n"),
                new Text(
                        "jobxml",
                        "<JOBFile><Reductions>",
                        k -> "<Point><Name>A</Name><Grid><East>1</East><North>2</North></Grid></Point>",
                        "</Reductions></JOBFile>"),
                new Text(
                        "dynaml",
                        "<DnaXmlFormat>",
                        k -> "<DnaStation><Name>" + k + "</Name><Constraints>FFF</Constraints><Type>LLh</Type>"
                                + "<StationCoord><XAxis>1</XAxis><YAxis>1</YAxis><Height>1</Height></StationCoord></DnaStation>",
                        "</DnaXmlFormat>"),
                new Text("dna", "!#=DNA 3.01 STN\n", k -> spelled("%-20dFFF LLh%20d%20d%20d", k, 1, 1, 1), ""),
                new Text("tdef", "[General]\n[Stations]\n", k -> "Station=1:?:P" + k, ""),
                new Text(
                        "sinex",
                        "%=SNX\n+SOLUTION/ESTIMATE\n",
                        k -> k > 2
                                ? "*"
                                : spelled("%6d STA%c   ABCD  A    1 24:001:00000 m 2 3678000 0.001", k + 1, 'X' + k),
                        "\n-SOLUTION/ESTIMATE"),
                new Text(
                        "rtklib",
                        "",
                        k -> "2300 " + k
                                + " 50.000000000 20.000000000 200.0000 1 9 0.0050 0.0050 0.0050 0.0000 0.0000 0.0000 0.0 9.9",
                        "\n"),
                new Text(
                        "tenv3",
                        "",
                        k ->
                                "ABCD 24JAN01 2024.0 60310 2295 1 20.0 1 0.1 5000000 0.1 200 0.1 0.0 0.001 0.001 0.001 0.0 0.0 0.0",
                        "\n"));
    }

    @ParameterizedTest
    @MethodSource("texts")
    void readingATextStops(Text text) {
        assertReadingStops(text.of(4), text.of(ROWS));
    }

    private static Result result(int rows) {
        Table points = Table.of(
                        "points",
                        rows,
                        List.of(Column.ofText("id", row -> "P" + row), Column.ofReal("height_m", row -> 1.5)))
                .withShapes(
                        new Shapes(Shapes.Kind.POINT, row -> Shapes.FACTORY.createPoint(new Coordinate(row, 1))),
                        Crs.MISSING);
        return new Result(
                List.of(points), new Summary().put("analysis", "inspect").put("version", "1"));
    }

    private Source written(String ending, int rows) throws IOException {
        Path file = folder.resolve(rows + "." + ending);
        if (ending.equals("xlsx")) {
            try (var out = Files.newOutputStream(file);
                    var book = new org.dhatim.fastexcel.Workbook(out, "test", "1.0")) {
                var sheet = book.newWorksheet("a");
                IntStream.range(0, rows).forEach(row -> sheet.value(row, 0, "P" + row));
            }
        } else if (ending.equals("zip")) {
            Archive.pack(List.of(folder.resolve(written("csv", rows).fileName())), file);
        } else {
            Path layer = ending.equals("dbf") ? folder.resolve(rows + ".shp") : file;
            Format.of(layer).write(result(rows).layers().get(0), layer);
        }
        return Source.of(file);
    }

    @ParameterizedTest
    @ValueSource(strings = {"csv", "geojson", "gpkg", "shp", "dbf", "xlsx", "zip"})
    void readingALayerStops(String ending) throws IOException {
        assertReadingStops(written(ending, 4), written(ending, ROWS));
    }

    @ParameterizedTest
    @ValueSource(strings = {"csv", "geojson", "gpkg", "shp", "xlsx", "json", "html"})
    void aStoppedWriterLeavesNothingNewAndTheOldAsItWas(String ending) throws IOException {
        Path file = folder.resolve("r." + ending);
        Work writing = () -> ResultFiles.write(result(100), List.of(file), List.of());
        Path trial = Files.createDirectory(folder.resolve("trial")).resolve("r." + ending);
        int asked = askings(() -> ResultFiles.write(result(100), List.of(trial), List.of()));
        assertThat(asked).isGreaterThan(List.of("gpkg", "json", "html").contains(ending) ? 0 : 100);
        for (int stopAt : new int[] {1, (asked + 1) / 2, asked}) {
            assertStops(stopAt, writing);
            assertThat(folder.toFile().list()).containsExactly("trial");
        }
        ResultFiles.write(result(3), List.of(file), List.of());
        byte[] old = Files.readAllBytes(file);
        assertStops((asked + 1) / 2, writing);
        assertThat(file).hasBinaryContent(old);
    }

    @Test
    void packingStops() throws IOException {
        Path file = Files.write(folder.resolve("a"), new byte[1_000_000]);
        assertStops(10, () -> Archive.pack(List.of(file), folder.resolve("a.zip")));
    }
}
