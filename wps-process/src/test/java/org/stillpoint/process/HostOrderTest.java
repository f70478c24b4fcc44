package org.stillpoint.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.assertj.core.data.Offset;
import org.geotools.data.DataUtilities;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.feature.SchemaException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;
import org.stillpoint.geo.result.Result;
import org.stillpoint.geo.table.Shapes;

/** Nothing is taken from the order of rows that a host may have changed. */
class HostOrderTest {
    /** Point B sinks 10 mm from each epoch to the next. The epochs' rows are rotated by so many epochs. */
    private static SimpleFeatureCollection heights(String labels, int turn) throws SchemaException {
        List<Object[]> rows = new ArrayList<>();
        for (String label : labels.split(";", -1)) {
            double sunk = rows.size() / 2 * 0.01;
            rows.add(new Object[] {"A", label, 100.0});
            rows.add(new Object[] {"B", label, 101 - sunk});
        }
        Collections.rotate(rows, 2 * turn);
        return Hosted.layer("id:String,epoch:String,height_m:Double", rows);
    }

    private static Map<String, Object> run(String process, String labels, int turn, String... options)
            throws SchemaException {
        return Hosted.run(process, Map.of("observations", heights(labels, turn)), options);
    }

    private static List<Object> up(Map<String, Object> outputs) {
        return Hosted.values(outputs, "displacements", "up_mm");
    }

    @ParameterizedTest
    @ValueSource(strings = {"before;after", "9;10", "2025-12-01;2026-01-05", "baseline;final", "epoch 2;epoch 11"})
    void labelsThatGiveAnOrderNeedNoOption(String labels) throws Exception {
        for (int turn : new int[] {0, 1}) {
            assertThat(up(run("Displacements", labels, turn))).containsExactly(0.0, -10.0);
        }
    }

    @ParameterizedTest
    @CsvSource({"wet,dry", "dry,wet", "March,September", "November,February", "Summer 2024,Winter 2024"})
    void otherLabelsAreAskedFor(String initial, String current) throws Exception {
        String labels = initial + ";" + current;
        for (int turn : new int[] {0, 1}) {
            for (String process : List.of("Displacements", "Series")) {
                assertThatThrownBy(() -> run(process, labels, turn))
                        .hasMessageContaining("options initial and current");
                Map<String, Object> named = run(process, labels, turn, "initial=" + initial, "current=" + current);
                assertThat(up(named)).containsExactly(0.0, -10.0);
                assertThat(Runs.warnings(Result.ofFeatures(named))).doesNotContain("appear");
                assertThat(up(run(process, labels, turn, "current=" + current))).containsExactly(0.0, -10.0);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"wet;dry;frozen", "Autumn 2024;Spring 2025;Winter 2025"})
    void aSeriesOfMoreNeedsLabelsWithAnOrder(String labels) throws Exception {
        String[] ends = {"initial=" + labels.split(";", -1)[0], "current=" + labels.split(";", -1)[2]};
        for (int turn : new int[] {0, 1, 2}) {
            assertThatThrownBy(() -> run("Series", labels, turn, ends)).hasMessageEndingWith("a date or a number.");
            assertThatThrownBy(() -> run("Displacements", labels, turn, ends[0]))
                    .hasMessageContaining("reordered");
            assertThat(up(run("Displacements", labels, turn, ends))).containsExactly(0.0, -20.0);
        }
    }

    @Test
    void aJavaCallersOrderCountsUnlessItsCollectionSorts() throws Exception {
        FeatureProcess process = new FeatureProcess(Recipes.DISPLACEMENTS, null);
        assertThat(up(process.execute(Map.of("observations", heights("wet;dry", 0)), null)))
                .containsExactly(0.0, -10.0);
        Object sorted = DataUtilities.collection(heights("wet;dry;a b;c d;e f;frozen", 0));
        for (Object features :
                List.of(sorted, DataUtilities.collection(DataUtilities.list((SimpleFeatureCollection) sorted)))) {
            assertThatThrownBy(() -> process.execute(Map.of("observations", features), null))
                    .hasMessageContaining("reordered");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "Hydrostatic,hydrostatic,observations.csv,layout=CHAIN",
        "SplitBase,bridge,observations.shp,alpha=0.05",
        "Displacements,building,observations.shp,method=OBSERVATIONS",
        "Series,embankment,observations.shp,alarm_mm=15",
        "Gnss,dam,observations.shp,alpha=0.05",
        "Plate,slab,observations.shp,initial=P current=option2"
    })
    void featuresSortedAsTextGiveWhatTheFilesGive(String process, String folder, String file, String option) {
        Result hosted = Result.ofFeatures(Hosted.run(process, Hosted.sample(folder, file), option.split(" ")));
        Result plain = Runs.onSample(process, folder, option.split(" "));
        for (String field : List.of("id", "up_mm", "sd_u_mm")) {
            assertThat(Runs.texts(hosted, "displacements", field)).isEqualTo(Runs.texts(plain, "displacements", field));
        }
    }

    private static Map<String, Object> sensors(String ids, String... options) throws SchemaException {
        List<Object[]> points = new ArrayList<>();
        List<Object[]> readings = new ArrayList<>();
        for (String id : ids.split(" ", -1)) {
            int number = Integer.parseInt(id.substring(1));
            points.add(new Object[] {Shapes.FACTORY.createPoint(new Coordinate(number, number * number)), id});
            readings.add(new Object[] {id, 1, 50.0});
            readings.add(new Object[] {id, 2, number == 10 ? 57.0 : 50.0});
        }
        return Hosted.run(
                "Hydrostatic",
                Map.of(
                        "points", Hosted.layer("geom:Point,id:String", points),
                        "observations", Hosted.layer("id:String,epoch:Integer,reading_mm:Double", readings)),
                options);
    }

    @Test
    void theReferenceSensorAndTheChainAreNotTakenByAppearance() throws Exception {
        assertThat(up(sensors("S2 S9 S10", "layout=CHAIN"))).containsExactly(0.0, 0.0, -7.0);
        assertThatThrownBy(() -> sensors("S10 S2 S9")).hasMessageContaining("option origin");
        assertThatThrownBy(() -> sensors("S10 S2 S9", "layout=STAR")).hasMessageContaining("option reference");
        assertThat(up(sensors("S10 S2 S9", "origin=S2"))).containsExactly(-7.0, 0.0, 0.0);
        assertThatThrownBy(() -> sensors("S10 S2 S9", "origin=S2", "layout=CHAIN"))
                .hasMessageContaining("order of the sensors");
    }

    @Test
    void theBasesStandInTheOrderOfTheirNames() {
        Map<String, Object> layers = Hosted.sample("bridge", "observations.shp");
        var points = DataUtilities.list((SimpleFeatureCollection) layers.get("points"));
        Collections.reverse(points);
        List<Double> shifts = new ArrayList<>();
        for (Object listed : List.of(layers.get("points"), DataUtilities.collection(points))) {
            Result result = Result.ofFeatures(
                    Hosted.run("SplitBase", Map.of("points", listed, "observations", layers.get("observations"))));
            shifts.add(result.summary().number("mutual_mm"));
        }
        assertThat(shifts.get(0)).isNotZero().isCloseTo(shifts.get(1), Offset.offset(1e-6));
    }
}
