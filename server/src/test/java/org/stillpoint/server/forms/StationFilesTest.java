package org.stillpoint.server.forms;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.stillpoint.geo.format.Inputs;
import org.stillpoint.geo.format.ReadOptions;
import org.stillpoint.geo.format.Source;
import org.stillpoint.geo.layout.Hints;
import org.stillpoint.geo.result.Result;
import org.stillpoint.geo.table.Table;

/** One simulated survey in each instrument's format, by the way in that the command line and HTTP share. */
class StationFilesTest {
    private static final double[][] TARGETS = {
        {30, 5, 2}, {22, 28, -1}, {-8, 31, 4}, {-27, 9, 1}, {-15, -24, 3}, {18, -21, 0}
    };

    /** Two free stations see six targets in both faces. The first target has risen by so much. */
    static String survey(String format, int day, int hour, double riseM) {
        StringBuilder file = new StringBuilder(text(
                switch (format) {
                    case "jxl" ->
                        "<JOBFile><FieldBook><TargetRecord ID='t'><PrismConstant>0</PrismConstant></TargetRecord>\n";
                    case "sdr" -> "00NMSDR33 V04-04.02     01-Jan-25 18:00 113111\n13TS%02d-Mar-24 %02d:00\n";
                    case "rw5" -> "JB,NMwall,DT03-%02d-2024,TM%02d:00:00\nMO,AD0,UN1,SF1.0,EC0,EO0.0,AU1\n";
                    default -> "";
                },
                day,
                hour));
        for (int station = 1; station <= 2; station++) {
            file.append(text(
                    switch (format) {
                        case "jxl" -> "<StationRecord ID='%1$d'><StationName>S%1$d</StationName></StationRecord>\n";
                        case "sdr" -> "02TPS%-15d\n03NM0.0\n";
                        case "rw5" -> "OC,OPS%d,N 0.0,E 0.0,EL0.0\nLS,HI0.0,HR0.0\n";
                        default -> "*110001+00000000000000S%d 84..10+0000000000000000 88..10+0000000000000000\n";
                    },
                    station));
            for (int k = 0; k < 2 * TARGETS.length; k++) {
                double[] target = TARGETS[k / 2];
                double east = target[0] - 6 * station;
                double up = target[2] + (k / 2 == 0 ? riseM : 0);
                double hz = (Math.atan2(east, target[1]) * 200 / Math.PI + 400 + 37 * station + 200 * (k % 2)) % 400;
                double zenith = Math.atan2(Math.hypot(east, target[1]), up) * 200 / Math.PI;
                double[] values = {hz, k % 2 == 0 ? zenith : 400 - zenith, Math.hypot(Math.hypot(east, target[1]), up)};
                file.append(shot(format, station, k / 2, values, day, hour));
            }
        }
        return file + (format.equals("jxl") ? "</FieldBook></JOBFile>\n" : "");
    }

    private static String shot(String format, int station, int target, double[] values, int day, int hour) {
        double unit = format.equals("gsi") ? 1e5 : format.equals("rw5") ? 1 : 0.9;
        return text(
                switch (format) {
                    case "jxl" ->
                        "<PointRecord TimeStamp='2024-03-%6$02dT%7$02d:00:00'><Name>P%2$d</Name><Circle><HorizontalCircle>%3$.6f"
                                + "</HorizontalCircle><VerticalCircle>%4$.6f</VerticalCircle><EDMDistance>%5$.5f</EDMDistance>"
                                + "</Circle><StationID>%1$d</StationID><TargetID>t</TargetID></PointRecord>\n";
                    case "sdr" -> "09MDS%1$-15dP%2$-15d%5$-16.5f%4$-16.6f%3$-16.6f\n";
                    case "rw5" -> "SS,OPS%d,FPP%d,AR%.5f,ZE%.5f,SD%.5f\n";
                    default ->
                        "*110002+00000000000000P%2$d 21.322+%3$016.0f 22.322+%4$016.0f 31..08+%5$016.0f"
                                + " 18....+0000000024000000 19....+0000000003%6$02d%7$02d00\n";
                },
                station,
                target,
                unit * values[0],
                unit * values[1],
                Math.max(1, unit) * values[2],
                day,
                hour);
    }

    private static String text(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }

    private static byte[] zipped(String ending, String... files) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (int k = 0; k < files.length; k++) {
                zip.putNextEntry(new ZipEntry("wall-" + (char) ('z' - k) + "." + ending.toUpperCase(Locale.ROOT)));
                zip.write(files[k].getBytes(UTF_8));
            }
            zip.putNextEntry(new ZipEntry("photo.jpg"));
        }
        return bytes.toByteArray();
    }

    @ParameterizedTest
    @ValueSource(strings = {"gsi", "jxl", "sdr", "rw5"})
    void aZipOfTwoFilesOfOneDayShowsTheTargetThatRose(String format) throws IOException {
        Result result =
                Upload.run("displacements", null, zipped(format, survey(format, 5, 8, 0), survey(format, 5, 15, 0.02)));
        Table moved = result.layers().get(0);
        assertThat(Upload.cells(moved, "id")).contains("P0", "P5");
        for (int row = 0; row < moved.size(); row++) {
            String id = moved.column("id").text(row);
            if (id.startsWith("P")) {
                assertThat(moved.column("up_mm").number(row)).isCloseTo(id.equals("P0") ? 20 : 0, within(0.05));
            }
        }
    }

    private static List<String> epochs(String first, String second) {
        Table shots = Inputs.read(
                        null,
                        List.of(Source.of("a.rw5", first.getBytes(UTF_8)), Source.of("b.rw5", second.getBytes(UTF_8))),
                        ReadOptions.DEFAULT,
                        Hints.NONE)
                .observations();
        return IntStream.range(0, shots.size())
                .mapToObj(shots.column("epoch")::text)
                .distinct()
                .toList();
    }

    @Test
    void epochsAreDaysOrElseTimesOrElseTheFilesNames() {
        String first = survey("rw5", 5, 8, 0);
        assertThat(epochs(first, survey("sdr", 6, 8, 0))).containsExactly("2024-03-05", "2024-03-06");
        assertThat(epochs(first, survey("jxl", 5, 9, 0))).containsExactly("2024-03-05T08:00", "2024-03-05T09:00");
        assertThat(epochs(first, survey("gsi", 5, 8, 0.001))).containsExactly("a", "b");
        assertThat(epochs(first, first.substring(first.indexOf("MO,")))).containsExactly("a", "b");
    }

    @Test
    void filesOfOneCampaignKeepTheirOwnOrientations() throws IOException {
        byte[] zip = zipped("rw5", survey("rw5", 5, 8, 0), survey("rw5", 6, 8, 0));
        Table shots = Inputs.read(null, List.of(Source.of("both.zip", zip)), ReadOptions.DEFAULT, Hints.NONE)
                .observations();
        assertThat(IntStream.range(0, shots.size())
                        .mapToObj(shots.column("set")::text)
                        .distinct())
                .hasSize(4);
    }

    @Test
    void aCodePageAndBareCarriageReturnsAreRead() {
        byte[] file = survey("sdr", 5, 8, 0)
                .replace("P3", "Ü3")
                .replace('\n', '\r')
                .getBytes(Charset.forName("windows-1252"));
        assertThat(Upload.cells(Upload.run("adjust", null, file).layer("adjusted"), "id"))
                .contains("Ü3");
    }

    @Test
    void thePointsLayersSpellingOfAPaddedNameHolds() {
        Table shots = Inputs.read(
                        Source.of("p.csv", "id,x,y\n003,1,2\n4,5,6\n".getBytes(UTF_8)),
                        List.of(Source.of(
                                "a.rw5",
                                survey("rw5", 5, 8, 0)
                                        .replace("FPP3", "FP3")
                                        .replace("FPP4", "FP0004")
                                        .getBytes(UTF_8))),
                        ReadOptions.DEFAULT,
                        Hints.NONE)
                .observations();
        assertThat(Upload.cells(shots, "to_id")).contains("; 003; 4;");
    }

    @Test
    void filesOfCoordinatesAreComparedAsSuch() throws IOException {
        String points = "110001+0000000A 81..00+00001000 82..00+00002000 83..00+00003000\n"
                + "110002+0000000B 81..00+00009000 82..00+00002000 83..00+0000400%d\n";
        Result result = Upload.run(
                "displacements",
                null,
                zipped("gsi", points.formatted(0), points.formatted(7)),
                "initial=wall-z",
                "current=wall-y");
        assertThat(Upload.cells(result.layers().get(0), "id up_mm")).isEqualTo("A 0; B 7");
    }

    @Test
    void aFileWithoutCoordinatesIsNoPointsLayer() {
        String file = survey("jxl", 5, 8, 0);
        assertThatThrownBy(() -> Upload.run("adjust", file, file)).hasMessageContaining("holds no coordinates");
    }
}
