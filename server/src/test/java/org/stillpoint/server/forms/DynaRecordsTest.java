package org.stillpoint.server.forms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.stillpoint.server.forms.GnssJobs.check;
import static org.stillpoint.server.forms.GnssJobs.run;
import static org.stillpoint.server.forms.GnssJobs.values;
import static org.stillpoint.server.forms.GnssNetworkSamples.dna;
import static org.stillpoint.server.forms.GnssNetworkSamples.dnaStations;
import static org.stillpoint.server.forms.GnssNetworkSamples.dynaMl;
import static org.stillpoint.server.forms.GnssNetworkSamples.xmlMeasurements;
import static org.stillpoint.server.forms.GnssNetworkSamples.xmlStation;
import static org.stillpoint.server.forms.SimulatedGnss.STEP_MM;
import static org.stillpoint.server.forms.SimulatedGnss.at;
import static org.stillpoint.server.forms.SimulatedGnss.baseline;
import static org.stillpoint.server.forms.SimulatedGnss.baselines;
import static org.stillpoint.server.forms.SimulatedGnss.cluster;
import static org.stillpoint.server.forms.SimulatedGnss.coordinates;
import static org.stillpoint.server.forms.Upload.warnings;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stillpoint.geo.result.Result;
import org.stillpoint.server.forms.SimulatedGnss.Group;

/** What the fields of DynaML and DNA mean, on networks whose results can be worked out on paper. */
class DynaRecordsTest {
    private static final String SIGMAS = "sd_e_mm sd_n_mm sd_u_mm";
    private static final String XYZ = "x_m y_m z_m";
    private static final String APRIORI = "variance=apriori";

    /** With the end held, the start has the baseline's errors of 1, 2 and 3 mm on its own axes. */
    @Test
    void varianceScalarsActOnNorthEastAndUp() {
        List<Group> one = List.of(baseline(0, 1, 0));
        String xml = dynaMl(xmlMeasurements(one, 2021))
                .replace("<Vscale>1", "<Vscale>4")
                .replace("<Pscale>1", "<Pscale>9")
                .replace("<Lscale>1", "<Lscale>25")
                .replace("<Hscale>1", "<Hscale>49");
        String dna = dna(one, 2021).replace("1.00      1.00      1.00      1.00", "4.00      9.00     25.00     49.00");
        for (String file : List.of(xml, dna)) {
            Result result = run("adjust", dnaStations("FFF", "CCC"), List.of(file));
            check(result, "AAAA", SIGMAS, 1e-6, 10, 12, 42);
            check(result, "AAAA", "sd_a_mm sd_b_mm", 1e-6, 12, 10);
        }
    }

    @Test
    void inAClusterTheyActAtEachPoint() {
        String file = dynaMl(xmlMeasurements(List.of(coordinates(0)), 2021));
        double[] plain = values(run("adjust", null, List.of(file)), "DDDD", SIGMAS);
        String scaled = file.replace("<Hscale>1", "<Hscale>9").replace("<Vscale>1", "<Vscale>0");
        check(run("adjust", null, List.of(scaled)), "DDDD", SIGMAS, 1e-6, plain[0], plain[1], 3 * plain[2]);
    }

    /** The variances are in square radians. The metres of a radian are those between two places close by. */
    @Test
    void aGeographicPointClusterIsInPackedDegrees() {
        Group point = new Group(
                List.of(new int[] {-1, 1}),
                List.of(new double[] {41.301_8, -8.15, 120}),
                Matrix.diag(1e-18, 4e-18, 25e-6));
        Result result = run(
                "adjust",
                null,
                List.of(dynaMl(xmlMeasurements(List.of(point), 2021)).replace(">XYZ", ">LLH")));
        double[] place = SimulatedGnss.centred(41.505, -8.25, 120);
        check(result, "BBBB", XYZ, 1e-6, place);
        double step = Math.toDegrees(1e-6);
        Matrix here = new Matrix(place);
        double north = new Matrix(SimulatedGnss.centred(41.505 + step, -8.25, 120)).distance(here);
        double east = new Matrix(SimulatedGnss.centred(41.505, -8.25 + step, 120)).distance(here);
        check(result, "BBBB", SIGMAS, 1e-5, 2 * east, north, 5);
        assertThat(warnings(result)).contains("No geoid model is applied");
    }

    /** The grid coordinates are PROJ's. */
    @ParameterizedTest
    @CsvSource({
        "UTM, 571666.4475, 5539109.8153, 300, N32, 50, 10",
        "UTM, 455078.6766, 5988206.4108, 300, 55, -36.25, 146.5",
        "LLH, -0.3036, -70.0009, 300, '', -0.51, -70.0025"
    })
    void stationsComeInEachType(
            String type, double first, double second, double height, String zone, double latitude, double longitude) {
        String stations = dynaMl(xmlStation("AAAA", "CCC", type, new double[] {first, second, height}, zone));
        Group line = new Group(List.of(new int[] {0, 1}), List.of(new double[] {1, 2, 3}), SimulatedGnss.errors(0));
        Result result = run("adjust", stations, List.of(dna(List.of(line), 2021)));
        check(result, "AAAA", XYZ, 3e-4, SimulatedGnss.centred(latitude, longitude, height));
        assertThat(warnings(result)).contains("heights of 1 station are above the geoid");
    }

    /** BBBB is listed 20 m below and 6 mm north of where the baseline from AAAA puts it. */
    @Test
    void aStationIsHeldOnItsConstrainedAxesOnly() {
        Group exact = baseline(0, 1, 0);
        Group line = new Group(
                exact.ends(),
                List.of(SimulatedGnss.shifted(exact.metres().get(0), 1, new double[] {0, -6, 20_000}, 1)),
                SimulatedGnss.errors(1));
        List<String> file = List.of(dna(List.of(line), 2021));
        Result plan = run("adjust", dnaStations("CCC", "CCF"), file, APRIORI);
        check(plan, "BBBB", XYZ, 1e-6, SimulatedGnss.centred(41.5, -8.25, 140));
        check(plan, "BBBB", SIGMAS, 0.011, 0, 0, 3);
        assertThat(plan.summary().number("dof")).isEqualTo(2);
        assertThat(plan.summary().number("sigma0")).isCloseTo(Math.sqrt(9.0 / 2), within(1e-3));
        check(run("adjust", dnaStations("CCC", "CFF"), file, APRIORI), "BBBB", SIGMAS, 0.011, 1, 0, 3);
        check(run("adjust", dnaStations("CCC", "CCF"), file, APRIORI, "frame=elastic"), "BBBB", SIGMAS, 1e-6, 1, 2, 3);
        String centred =
                dynaMl(xmlStation("AAAA", "CCC", "XYZ", at(0, 0), "") + xmlStation("BBBB", "FCF", "XYZ", at(1, 0), ""));
        check(run("adjust", centred, file), "BBBB", "y_m", 1e-3, at(1, 0)[1]);
    }

    @Test
    void mixedConstraintsCanMakeTheWholeDatumAndLeaveComparisonsAlone() {
        String stations = dnaStations("CCF", "FFC");
        Result result = run("adjust", stations, List.of(dna(baselines(1), 2021)), APRIORI);
        check(result, "EEEE", XYZ, 1e-5, at(4, 1));
        assertThat(result.summary().number("dof")).isEqualTo(18);
        List<String> files = List.of(dna(List.of(coordinates(0)), 2021), dna(List.of(coordinates(1)), 2022));
        check(
                run("gnss", dnaStations("FFF", "FFF", "FFF", "FFF", "CCF"), files),
                "EEEE",
                "east_mm north_mm up_mm",
                1e-3,
                STEP_MM);
    }

    @Test
    void ignoredAndOtherMeasurementsAreCounted() {
        List<Group> groups = List.of(cluster(5), cluster(0));
        String xml = dynaMl(xmlMeasurements(groups, 2021).replaceFirst("<Ignore/>", "<Ignore>*</Ignore>")
                + "<DnaMeasurement><Type>D</Type></DnaMeasurement>"
                + "<DnaMeasurement><Type>S</Type></DnaMeasurement>".repeat(2));
        String dna =
                dna(groups, 2021).replaceFirst("X BBBB", "X*BBBB") + "D AAAA                BBBB                1\nD"
                        + " ".repeat(41) + "CCCC\n" + "S AAAA                BBBB\n".repeat(2);
        for (String file : List.of(xml, dna)) {
            Result result = run("adjust", dnaStations("CCC"), List.of(file));
            check(result, "EEEE", XYZ, 1e-6, at(4, 0));
            assertThat(warnings(result))
                    .contains(
                            "baseline clusters (X) marked to be ignored: 1; direction sets (D): 1; slope distances (S): 2");
        }
    }

    @ParameterizedTest
    @CsvSource({"1.00, 10, 11, %14s%11s%11s%11s", "3.00, 20, 14, %7s%7s%7s%7s"})
    void olderDnaFilesHaveNarrowerColumns(String version, int name, int entry, String scalars) {
        String numbers = "%" + (16 + 3 * name) + "s" + ("%" + entry + "s").repeat(3) + "\n";
        String file = "!#=DNA " + version + " MSR\n"
                + GnssNetworkSamples.format(
                        "G " + ("%-" + name + "s").repeat(3) + scalars + "\n", "AAAA", "BBBB", "", "4", "1", "1", "1")
                + GnssNetworkSamples.format(
                        numbers.repeat(3), "-1.5", "1e-6", "", "", "2.5", "0", "4e-6", "", "3.5", "0", "0", "9e-6");
        check(
                run("adjust", dnaStations("CCC"), List.of(file)),
                "BBBB",
                "x_m sd_x_mm sd_y_mm sd_z_mm",
                1e-6,
                at(0, 0)[0] - 1.5,
                2,
                4,
                6);
    }

    /** From ITRF2000 to ITRF2014 in 2021.17, the IERS's scale is −(2.12 + 0.11 × 11.17) ppb. */
    @Test
    void anotherFrameIsTransformedOrNamed() {
        String file = dynaMl(xmlMeasurements(List.of(baseline(0, 1, 0)), 2021));
        Result known = run(
                "adjust",
                dnaStations("CCC"),
                List.of(file.replace("<Ignore/>", "<ReferenceFrame>ITRF2000</ReferenceFrame>")));
        check(known, "BBBB", "y_m", 2e-6, at(1, 0)[1] - 3.3487e-9 * (at(1, 0)[1] - at(0, 0)[1]));
        assertThat(warnings(known)).contains("transformed to ITRF2014, each at its own date: 1 in ITRF2000");
        Result unknown = run(
                "adjust",
                dnaStations("CCC"),
                List.of(file.replace("<Ignore/>", "<ReferenceFrame>NAD83</ReferenceFrame>")));
        check(unknown, "BBBB", XYZ, 1e-6, at(1, 0));
        assertThat(warnings(unknown))
                .contains("could not be transformed to ITRF2014, and are used as they stand: 1 in NAD83");
    }
}
