package org.stillpoint.geo.crs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReferenceFrameTest {
    /** The shifts in mm are PROJ's, for a place in Victoria in the middle of 2017. */
    @ParameterizedTest
    @CsvSource({
        "ITRF2008, GDA94, 848.36, 7.81, -1110.85",
        "ITRF2005, GDA94, 849.97, 5.02, -1103.68",
        "ITRF2000, GDA94, 855.04, 12.51, -1081.56",
        "ITRF2014, GDA2020, -95.29, 5.65, 113.17",
        "GDA94, GDA2020, -942.83, -4.66, 1220.37",
        "ITRF2020, ITRF2014, 0.40, -2.34, 3.48",
        "ITRF2020, ITRF2008, 1.12, 0.14, 4.36",
        "ITRF2020, ITRF2005, 0.33, 1.90, -3.88",
        "ITRF2020, ITRF2000, -10.80, 7.94, -47.94",
        "ITRF2020, ITRF1997, -17.26, -1.84, -101.74",
        "ITRF2020, ITRF96, -17.26, -1.84, -101.74"
    })
    void coordinatesMoveAsInProjAndComeBack(String from, String to, double x, double y, double z) {
        ReferenceFrame source = ReferenceFrame.named(from).orElseThrow();
        ReferenceFrame target = ReferenceFrame.named(to).orElseThrow();
        double[] startMm = {-4_297_030e3, 2_827_160e3, -3_759_485e3};
        double[] endMm = source.toMm(target, 2017.5, startMm, false);
        assertThat(endMm).containsExactly(new double[] {startMm[0] + x, startMm[1] + y, startMm[2] + z}, within(0.01));
        assertThat(target.toMm(source, 2017.5, endMm, false)).containsExactly(startMm, within(0.01));
    }
}
