package org.stillpoint.server.forms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.stillpoint.server.forms.Upload.cells;
import static org.stillpoint.server.forms.Upload.run;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.geom.Coordinate;
import org.stillpoint.geo.table.Table;

/** Small Gama networks whose results can be worked out on paper. */
class GamaFilesTest {
    static final String TWICE =
            "<height-differences><dh from='A' to='B' val='1.000' stdev='1'/><dh from='A' to='B' val='1.005' stdev='2'/></height-differences>";
    static final String FIXED = "<point id='A' z='100' fix='z'/><point id='B' adj='z'/>";
    static final String VECTOR =
            "<point id='A' x='100' y='200' z='5' fix='xyz'/><point id='B' x='130' y='240' z='6' adj='xyz'/>"
                    + "<vectors><vec from='A' to='B' dx='30.001' dy='40.002' dz='1'/><cov-mat dim='3' band='2'>1 0.5 0 4 0 9</cov-mat></vectors>";

    static String network(String attributes, String parameters, String content) {
        return "<?xml version='1.0'?>\n<!DOCTYPE gama-local SYSTEM 'gama-local.dtd'>\n<gama-local><network "
                + attributes + "><parameters " + parameters + "/><points-observations>\n" + content
                + "</points-observations></network></gama-local>";
    }

    private static String heights(String parameters, String content) {
        return cells(run("adjust", null, network("", parameters, content)).layer("adjusted"), "id height_m sd_mm");
    }

    /** The weighted mean has the cofactor 0.8, and vᵀPv is 5. */
    @Test
    void theVarianceSettingIsTheFilesOwn() {
        assertThat(heights("sigma-act='apriori'", FIXED + TWICE)).isEqualTo("A 100 0; B 101.001 0.894427");
        assertThat(heights("", FIXED + TWICE)).isEqualTo("A 100 0; B 101.001 2");
        assertThat(heights(
                        "sigma-act='apriori' sigma-apr='3'",
                        FIXED + "<height-differences><dh from='A' to='B' val='1' dist='4'/></height-differences>"))
                .endsWith("101 6");
    }

    /** With C = [4 1; 1 2] the weights of the mean are ¼ and ¾, and its variance is 7/4. */
    @Test
    void aCovarianceBlockCorrelatesItsLines() {
        assertThat(heights(
                        "sigma-act='apriori'",
                        FIXED + TWICE.replace("</h", "<cov-mat dim='2' band='1'>4 1 2</cov-mat></h")))
                .endsWith("B 101.00375 1.322876");
    }

    @Test
    void constrainedPointsKeepTheirMean() {
        assertThat(heights("", "<point id='A' z='100' adj='Z'/><point id='B' z='101.003' adj='Z'/>" + TWICE))
                .isEqualTo("A 100.001 1; B 101.002 1");
    }

    @Test
    void anObservedHeightIsTheDatum() {
        assertThat(heights(
                        "sigma-act='apriori'",
                        "<point id='A' adj='z'/><point id='B' adj='z'/><coordinates><point id='A' z='100'/><cov-mat dim='1' band='0'>0.2</cov-mat></coordinates>"
                                + TWICE))
                .isEqualTo("A 100 0.447214; B 101.001 1");
    }

    @ParameterizedTest
    @CsvSource({
        "ne, 240, 130",
        "en, 130, 240",
        "sw, -240, -130",
        "es, 130, -240",
        "wn, -130, 240",
        "nw, -240, 130",
        "se, 240, -130",
        "ws, -130, -240"
    })
    void coordinatesStayOnTheFilesAxesAndTheMapHasNorthUp(String axes, double east, double north) {
        Table adjusted = run("adjust", null, network("axes-xy='" + axes + "'", "", VECTOR))
                .layer("adjusted");
        assertThat(cells(adjusted, "x_m y_m z_m sd_x_mm sd_y_mm sd_z_mm")).endsWith("130.001 240.002 6 1 2 3");
        assertThat(adjusted.shapes().at(1).getCoordinate()).isEqualTo(new Coordinate(east, north));
    }

    @Test
    void anUnknownElementIsRefusedByName() {
        assertThatThrownBy(() -> heights("", FIXED + TWICE + "<obs from='A'><bearing to='B' val='1'/></obs>"))
                .hasMessageContainingAll("line 4", "<bearing>");
    }
}
