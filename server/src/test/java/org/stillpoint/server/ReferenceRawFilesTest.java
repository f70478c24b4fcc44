package org.stillpoint.server;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.stillpoint.estimators.sight.Sight;
import org.stillpoint.estimators.sight.SightKind;
import org.stillpoint.estimators.sight.SightNetwork;
import org.stillpoint.geo.field.Dates;
import org.stillpoint.geo.format.Inputs;
import org.stillpoint.geo.format.LayerReader;
import org.stillpoint.geo.format.ReadOptions;
import org.stillpoint.geo.format.Source;
import org.stillpoint.geo.layout.Dataset;
import org.stillpoint.geo.layout.Hints;
import org.stillpoint.geo.survey.Axes;
import org.stillpoint.geo.survey.Sights;
import org.stillpoint.geo.survey.Survey;
import org.stillpoint.geo.survey.SurveyOptions;
import org.stillpoint.geo.table.Table;

/** Other people's raw files of total stations, against values that were calculated from them independently. */
@Tag("reference")
class ReferenceRawFilesTest {
    private static final Path RAW = Client.ROOT.resolve("../shared/reference/total-station-raw");
    private static final double MICRORADIANS_PER_DEGREE = 3600 * Sight.MICRORADIANS_PER_SECOND;

    private static final SurveyOptions OPTIONS = new SurveyOptions(
            null,
            1,
            SurveyOptions.Weights.AUTO,
            Dates.DayOrder.AUTO,
            0,
            SurveyOptions.Sensors.DEFAULT,
            Axes.Choice.AUTO);

    private static Dataset read(String file) {
        return Inputs.read(null, List.of(Source.of(RAW.resolve(file))), ReadOptions.DEFAULT, Hints.NONE);
    }

    private static List<String[]> expected(String file) throws IOException {
        return Files.readAllLines(RAW.resolve(Source.stem(file) + ".expected.csv")).stream()
                .skip(1)
                .map(line -> line.split(",", -1))
                .toList();
    }

    private static double number(String cell) {
        return Double.parseDouble(cell);
    }

    private static int rowOf(Table table, String field, String id) {
        return IntStream.range(0, table.size())
                .filter(row -> table.column(field).text(row).equals(id))
                .findFirst()
                .orElseThrow();
    }

    @ParameterizedTest
    @ValueSource(strings = {"leica-sets.gsi", "trimble-rounds.jxl", "carlson-traverse.rw5"})
    void theMeansOfFacesAndRoundsAreTheExpectedOnes(String file) throws IOException {
        Dataset dataset = read(file);
        Table shots = dataset.observations();
        List<String> sets = IntStream.range(0, shots.size())
                .filter(row -> shots.column("zenith_gon").number(row) > 200)
                .mapToObj(shots.column("set")::text)
                .distinct()
                .toList();
        Sights sights = new Survey(dataset, OPTIONS, Survey.Kind.values()).sights();
        SightNetwork network = sights.of(0);
        Map<List<Object>, Sight> means = new HashMap<>();
        for (int row = 0; row < network.rows(); row++) {
            Sight mean = network.sight(row);
            String setup = String.valueOf(1 + sets.indexOf(shots.column("set").text(mean.tag())));
            means.put(
                    List.of(setup, network.ids().get(mean.from()), network.ids().get(mean.to()), mean.kind()), mean);
        }
        Map<String, Double> zeros = new HashMap<>();
        for (String[] row : expected(file)) {
            String where = String.join(",", row);
            if (number(row[8]) < 0) {
                // A comma in the target's name has shifted the fields of these records.
                assertThat(shots.notes()).anyMatch(note -> note.contains("damaged") && note.contains(row[2]));
                continue;
            }
            Sight hz = means.get(List.of(row[0], row[1], row[2], SightKind.DIRECTION));
            double direction = hz.value() / MICRORADIANS_PER_DEGREE;
            Sight zenith = means.get(List.of(row[0], row[1], row[2], SightKind.ZENITH));
            Sight slope = means.get(List.of(row[0], row[1], row[2], SightKind.SLOPE));
            double zero = zeros.computeIfAbsent(row[0], setup -> direction);
            assertThat(List.of(hz, zenith, slope))
                    .as(where)
                    .allMatch(mean -> sights.readings(mean) == number(row[5]) + number(row[6]));
            double limitDeg = 1e-7;
            assertThat(Math.IEEEremainder(direction - zero - number(row[7]), 360))
                    .as(where)
                    .isCloseTo(0, within(limitDeg));
            assertThat(zenith.value() / MICRORADIANS_PER_DEGREE).as(where).isCloseTo(number(row[8]), within(limitDeg));
            assertThat(slope.value() / 1000).as(where).isCloseTo(number(row[9]), within(1e-5));
            assertThat(zenith.liftMm() / 1000).as(where).isCloseTo(number(row[4]) - number(row[3]), within(2e-5));
        }
        assertThat(zeros).hasSameSizeAs(sets);
    }

    @Test
    void leicasUnitsGiveTheExpectedValues() throws IOException {
        Table shots = read("leica-units.gsi").observations();
        Table points = LayerReader.layer(Source.of(RAW.resolve("leica-units.gsi")), "points");
        for (String[] row : expected("leica-units.gsi")) {
            if (!row[1].isEmpty()) {
                int shot = rowOf(shots, "to_id", row[0]);
                assertThat(0.9 * shots.column("hz_gon").number(shot)).isCloseTo(number(row[1]), within(1e-7));
                assertThat(0.9 * shots.column("zenith_gon").number(shot)).isCloseTo(number(row[2]), within(1e-7));
                assertThat(shots.column("slope_m").number(shot)).isCloseTo(number(row[3]), within(1e-5));
            }
            for (int axis = 0; axis < 3 && !row[4].isEmpty(); axis++) {
                assertThat(points.columns().get(1 + axis).number(rowOf(points, "id", row[0])))
                        .isCloseTo(number(row[4 + axis]), within(1e-9));
            }
        }
    }

    /** The largest differences in plan and in height between two lists of points, after the best shifts and turn. */
    private static double[] misfitsM(List<double[]> ours, List<double[]> theirs) {
        for (List<double[]> points : List.of(ours, theirs)) {
            for (int axis : new int[] {0, 1, 2}) {
                double mean = points.stream()
                        .mapToDouble(point -> point[axis])
                        .average()
                        .orElseThrow();
                points.forEach(point -> point[axis] -= mean);
            }
        }
        double cross = 0;
        double dot = 0;
        for (int k = 0; k < ours.size(); k++) {
            cross += ours.get(k)[0] * theirs.get(k)[1] - ours.get(k)[1] * theirs.get(k)[0];
            dot += ours.get(k)[0] * theirs.get(k)[0] + ours.get(k)[1] * theirs.get(k)[1];
        }
        double turn = Math.atan2(cross, dot);
        double[] most = new double[2];
        for (int k = 0; k < ours.size(); k++) {
            double[] a = ours.get(k);
            double[] b = theirs.get(k);
            most[0] = Math.max(
                    most[0],
                    Math.hypot(
                            a[0] * Math.cos(turn) - a[1] * Math.sin(turn) - b[0],
                            a[0] * Math.sin(turn) + a[1] * Math.cos(turn) - b[1]));
            most[1] = Math.max(most[1], Math.abs(a[2] - b[2]));
        }
        return most;
    }

    private static double[] adjustedAgainst(String file, Map<String, double[]> theirs, Path folder) {
        Path out = folder.resolve("r.gpkg");
        assertThat(Run.of("adjust", "--observations", RAW.resolve(file), "--out", out)
                        .out())
                .contains("Adjusted");
        Table adjusted = Run.read(out, "adjusted");
        List<double[]> ours = theirs.keySet().stream()
                .map(id -> List.of("x_m", "y_m", "z_m").stream()
                        .mapToDouble(field -> adjusted.column(field).number(rowOf(adjusted, "id", id)))
                        .toArray())
                .toList();
        return misfitsM(ours, new ArrayList<>(theirs.values()));
    }

    /** The expected heights have no curvature, which differs by 0.04 mm between these targets. */
    @Test
    void sokkiasShotsGiveTheExpectedCoordinatesUpToTheDatum(@TempDir Path folder) throws IOException {
        Map<String, double[]> theirs = new HashMap<>();
        expected("sokkia-polar.sdr")
                .forEach(row -> theirs.put(row[1], new double[] {number(row[5]), number(row[6]), number(row[7])}));
        assertThat(adjustedAgainst("sokkia-polar.sdr", theirs, folder)).containsExactly(new double[2], within(1.5e-4));
    }

    /** The controller's stations are an open traverse, unadjusted, with heights from sights one way and no curvature. */
    @Test
    void carlsonsTraverseGivesItsOwnStationsUpToTheDatum(@TempDir Path folder) throws IOException {
        double footM = 1200.0 / 3937;
        Map<String, double[]> theirs = new HashMap<>();
        Files.readAllLines(RAW.resolve("carlson-traverse.rw5"), ISO_8859_1).stream()
                .filter(line -> line.startsWith("OC,"))
                .map(line -> line.split(",(OP|N |E |EL|--)", -1))
                .forEach(row -> theirs.put(
                        row[1], new double[] {footM * number(row[3]), footM * number(row[2]), footM * number(row[4])}));
        double[] misfitsM = adjustedAgainst("carlson-traverse.rw5", theirs, folder);
        assertThat(misfitsM[0]).isLessThan(0.005);
        assertThat(misfitsM[1]).isLessThan(0.1);
    }
}
