package org.stillpoint.geo.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.geo.crs.Crs;
import org.stillpoint.geo.field.FieldMapping;
import org.stillpoint.geo.table.Column;
import org.stillpoint.geo.table.Shapes;
import org.stillpoint.geo.table.Table;

/** Every reader stops at the limits, and reads what just fits them. */
class InputLimitsTest {
    private static final int ROWS = 6;
    private static final long PLENTY_BYTES = 10_000_000;

    @TempDir
    Path folder;

    private static ReadOptions limited(long unzippedBytes, int features) {
        return new ReadOptions(
                new Limits(unzippedBytes, features, 64),
                null,
                null,
                ReadOptions.Decimal.AUTO,
                FieldMapping.parse(""),
                null,
                null);
    }

    private static Table read(Source file, long unzippedBytes, int features) {
        return Intake.read(null, List.of(file), limited(unzippedBytes, features))
                .observations();
    }

    /** The job's observations are counted again at the end. Given as the points, a file meets only its reader's own limit. */
    private static void assertRowsAreLimited(Source file, int rowsRead) {
        assertThat(read(file, PLENTY_BYTES, ROWS).size()).isEqualTo(rowsRead);
        assertThatThrownBy(() -> read(file, PLENTY_BYTES, ROWS - 1))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("--max-features");
        assertThatThrownBy(() -> Intake.read(
                        file, List.of(Reads.file("one.csv", "from,to,dh|A,B,1")), limited(PLENTY_BYTES, ROWS - 1)))
                .hasMessageContaining("--max-features");
    }

    @Test
    void eachCellOfAWideTableCountsAsARow() {
        Source wide = Reads.file("wide.csv", "from,to,dh_2020,dh_2021,dh_2022|A,B,1,1,1|B,C,2,2,2");
        assertThat(read(wide, PLENTY_BYTES, 6).size()).isEqualTo(6);
        assertThatThrownBy(() -> read(wide, PLENTY_BYTES, 5)).hasMessageContaining("--max-features");
    }

    private Source written(String name, String remark) throws IOException {
        Table lines = Table.of(
                        "lines",
                        ROWS,
                        List.of(
                                Column.ofText("from_id", row -> "A"),
                                Column.ofText("to_id", row -> "B" + row),
                                Column.ofReal("dh_m", row -> 0.5),
                                Column.ofText("remark", row -> remark)))
                .withShapes(
                        new Shapes(Shapes.Kind.LINE, row -> Shapes.line(new Coordinate(0, 0), new Coordinate(1, row))),
                        Crs.MISSING);
        Path file = folder.resolve(name);
        Format.of(file).write(lines, file);
        return Source.of(file);
    }

    @ParameterizedTest
    @ValueSource(strings = {"lines.csv", "lines.geojson", "lines.gpkg", "lines.shp"})
    void rowsOfALayerAreLimited(String name) throws IOException {
        assertRowsAreLimited(written(name, "dry"), ROWS);
    }

    private static Source text(String name, String head, String row, int repeats, String tail) {
        return Source.of(name, (head + row.repeat(repeats) + tail).getBytes(UTF_8));
    }

    @Test
    void featuresOfGmlAreLimited() {
        assertRowsAreLimited(
                text(
                        "lines.gml",
                        "<FeatureCollection xmlns:gml='http://www.opengis.net/gml'>",
                        "<gml:featureMember><line><from_id>A</from_id><to_id>B</to_id><dh_m>1</dh_m></line></gml:featureMember>",
                        ROWS,
                        "</FeatureCollection>"),
                ROWS);
    }

    @Test
    void observationsOfGamaAreLimited() {
        assertRowsAreLimited(
                text(
                        "net.gkf",
                        "<gama-local><network><points-observations><point id='A' z='1' fix='z'/><point id='B' adj='z'/><height-differences>",
                        "<dh from='A' to='B' val='1' stdev='1'/>",
                        ROWS,
                        "</height-differences></points-observations></network></gama-local>"),
                ROWS);
    }

    @Test
    void sightsOfALevelAreLimited() {
        StringBuilder sights = new StringBuilder("410001+?......1\n");
        for (int sight = 0; sight < ROWS; sight++) {
            sights.append("11%04d+0000000%c 32...8+02000000 33%d.08+00150000\n"
                    .formatted(sight + 2, 'A' + (sight + 1) / 2, 1 + sight % 2));
        }
        assertRowsAreLimited(Source.of("run.gsi", sights.toString().getBytes(UTF_8)), ROWS / 2);
    }

    @Test
    void shotsAndCoordinatesOfATotalStationAreLimited() {
        for (String record : new String[] {"SS,OPS,FPA,AR1,ZE90,SD5\n", "SP,PNA,N 1,E 2,EL3\n"}) {
            assertRowsAreLimited(Source.of("day.rw5", ("MO,AD0,UN1\n" + record.repeat(ROWS)).getBytes(UTF_8)), ROWS);
        }
    }

    @Test
    void dataOfAGeoPackageAreLimited() throws IOException {
        Source file = written("lines.gpkg", "x".repeat(500_000));
        assertThat(read(file, PLENTY_BYTES, ROWS).size()).isEqualTo(ROWS);
        assertThatThrownBy(() -> read(file, 2_000_000, ROWS))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("--max-unzipped-mb");
    }

    private static Source zipOf(int members) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (int member = 0; member < members; member++) {
                zip.putNextEntry(new ZipEntry(member + ".jpg"));
            }
        }
        return Source.of("photos.zip", bytes.toByteArray());
    }

    @Test
    void membersOfAZipAreLimited() throws IOException {
        assertThat(Archive.of(zipOf(10_000), Limits.LOCAL).entries()).hasSize(10_000);
        assertThatThrownBy(() -> Archive.of(zipOf(10_001), Limits.LOCAL))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("photos.zip", "more than", "files");
    }
}
