package org.stillpoint.server.forms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.stillpoint.geo.result.Result;
import org.stillpoint.geo.table.Table;

/** Plain tables of Earth-centred and geographic coordinates, of simulated stations all over the Earth. */
class EarthCoordinatesTest {
    private static final double[][] STATIONS = {
        {52, 13, 40}, {-33.9, 151.2, 80}, {0.02, 32.5, 1200}, {78.9, -179.99, 5}, {-89.5, -60, 2800}
    };

    private static String table(double[][] stations, double east, double north, double up) {
        StringBuilder text = new StringBuilder("id,epoch,x_m,y_m,z_m,sigma_mm\n");
        for (int k = 0; k < 3 * stations.length; k++) {
            double share = k % 3 / 2000.0;
            double[] xyz = PositionSamples.ecef(stations[k / 3], share * east, share * north, share * up);
            text.append(PositionSamples.text(
                    "S%d,%d-01-01,%.8f,%.8f,%.8f,1\n", k / 3, 2020 + k % 3, xyz[0], xyz[1], xyz[2]));
        }
        return text.toString();
    }

    private static void assertAll(Result result, int stations, double... expectedMm) {
        Table points = result.layers().get(0);
        assertThat(points.size()).isEqualTo(stations);
        IntStream.range(0, stations)
                .forEach(row -> assertThat(new double[] {
                            points.column("east_mm").number(row),
                            points.column("north_mm").number(row),
                            points.column("up_mm").number(row)
                        })
                        .containsExactly(expectedMm, within(1e-4)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"displacements", "series"})
    void eachStationHasItsOwnEastNorthAndUp(String verb) {
        assertAll(Upload.run(verb, null, table(STATIONS, 0, 0, 10)), 5, 0, 0, 10);
        assertAll(
                Upload.run(verb, null, table(STATIONS, 0, 0, 10).replace("x_m,y_m,z_m", "x-ecef(m),ECEF_Y,z_ecef_m")),
                5,
                0,
                0,
                10);
        assertAll(Upload.run(verb, null, table(STATIONS, 3, -4, 10), "crs=EPSG:4978"), 5, 3, -4, 10);
        assertAll(Upload.run(verb, null, table(new double[][] {STATIONS[1]}, 3, -4, 10)), 1, 3, -4, 10);
    }

    @Test
    void aChangeOfZAloneIsNoChangeOfHeight() {
        double[][] station = {{30, 10, 0}};
        String alongTheAxis = table(station, 0, 10 * Math.sqrt(0.75), 5);
        assertAll(Upload.run("displacements", null, alongTheAxis), 1, 0, 10 * Math.sqrt(0.75), 5);
        assertThatThrownBy(() -> Upload.run("series", null, alongTheAxis, "values=heights"))
                .hasMessageContaining("z is no height");
    }

    @Test
    void degreesBecomeMillimetresAtEachLatitudeAndAcrossTheDateLine() {
        // A degree of WGS 84 is 111,319.49 by 110,574.27 m at the equator, and 55,800.00 by 111,412.29 m at 60°.
        Table points = Upload.run("series", null, """
                        id,date,lat_deg,lon_deg,height_m
                        A,2020-01-01,0,179.9999999,0
                        A,2021-01-01,0.0000001,-179.9999999,0.01
                        B,2020-01-01,60,10,0
                        B,2021-01-01,60.0000001,10.0000002,0.01
                        """).layers().get(0);
        assertThat(IntStream.range(0, 4)
                        .mapToDouble(k -> points.column(k % 2 == 0 ? "east_mm" : "north_mm")
                                .number(k / 2))
                        .toArray())
                .containsExactly(new double[] {22.2639, 11.0574, 11.16, 11.1412}, within(1e-4));
    }

    @Test
    void aGridIsNotTakenForTheEarthsAxesNorTheOtherWayRound() {
        String all = table(STATIONS, 0, 0, 10);
        assertThatThrownBy(() -> Upload.run("series", null, all, "crs=EPSG:25833"))
                .hasMessageContaining("holds Earth-centred X, Y and Z");
        assertAll(
                Upload.run(
                        "series",
                        "id,x,y\nS0,400000,5700000\n",
                        table(new double[][] {STATIONS[0]}, 0, 0, 10),
                        "crs=EPSG:25833"),
                1,
                0,
                0,
                10);
        assertThatThrownBy(() -> Upload.run("series", null, all + "S0,2023-01-01,1,2,3,1\n"))
                .hasMessageContaining("not on the surface of the Earth");
        assertThat(Upload.warnings(Upload.run("series", null, table(new double[][] {STATIONS[2]}, 3, 0, 10))))
                .contains("If they are Earth-centred, set the option crs to EPSG:4978");
    }
}
