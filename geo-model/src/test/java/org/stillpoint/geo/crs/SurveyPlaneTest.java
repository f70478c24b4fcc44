package org.stillpoint.geo.crs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/** The coordinates and the scales are PROJ's. */
class SurveyPlaneTest {
    private static SurveyPlane at(int epsg, double x, double y) {
        return SurveyPlane.of(new Crs(epsg, ""), new Envelope(x - 900, x + 300, y - 100, y + 700));
    }

    @ParameterizedTest
    @CsvSource({
        "32633, 657660.874, 5540949.944, 0.999905297, en",
        "2180, 636640.467, 483432.201, 0.999529266, en",
        "2263, 1011978.077, 194321.166, 0.999998315, en",
        "5514, -744215.097, -1041500.077, 0.999903982, en",
        "2065, 1041500.077, 744215.097, 0.999903982, sw",
        "2053, 89955.093, 2899304.421, 1.000099867, ws",
        "2056, 2680037.453, 1250297.198, 1.000031086, en",
        "3413, 690507.313, -1480797.712, 0.986664282, en",
        "28992, 121816.386, 490238.784, 0.999919212, en"
    })
    void aConformalGridIsItsOwnPlane(int epsg, double x, double y, double scale, String axes) {
        SurveyPlane plane = at(epsg, x, y);
        Coordinate metres = plane.metres(new Coordinate(x, y));
        assertThat(plane.form()).isEqualTo(SurveyPlane.Form.GRID);
        assertThat(plane.axes().letters()).isEqualTo(axes);
        assertThat(plane.scale(metres.x, metres.y)).isCloseTo(scale, within(1e-8));
        assertThat(plane.onMap(metres).distance(new Coordinate(x, y))).isLessThan(1e-8);
    }

    @Test
    void webMercatorGetsAPlaneWithTrueLengths() {
        // At 60 degrees the map doubles lengths, and the ellipsoid's radii are 6394209 m across and 6383454 m along.
        Coordinate site = new Coordinate(1113194.908, 8399737.890);
        SurveyPlane plane = at(3857, site.x, site.y);
        Coordinate east = new Coordinate(site.x + 20, site.y);
        assertThat(plane.form()).isEqualTo(SurveyPlane.Form.TANGENT);
        assertThat(plane.metres(east).x - plane.metres(site).x).isCloseTo(10 * 6394209.0 / 6378137, within(1e-5));
        assertThat(plane.metres(new Coordinate(site.x, site.y + 20)).distance(plane.metres(site)))
                .isCloseTo(10 * 6383454.0 / 6378137, within(3e-5));
        assertThat(plane.onMap(plane.metres(east)).distance(east)).isLessThan(1e-6);
    }

    @Test
    void anEqualAreaMapKeepsItsNorth() {
        Coordinate site = new Coordinate(5152827.254, 4188383.611);
        SurveyPlane plane = at(3035, site.x, site.y);
        assertThat(plane.form()).isEqualTo(SurveyPlane.Form.TANGENT);
        assertThat(plane.metres(new Coordinate(site.x, site.y + 100)).x).isCloseTo(plane.metres(site).x, within(0.02));
    }
}
