package org.stillpoint.server.forms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.stillpoint.server.forms.GnssJobs.check;
import static org.stillpoint.server.forms.GnssJobs.run;
import static org.stillpoint.server.forms.GnssJobs.source;
import static org.stillpoint.server.forms.GnssJobs.values;
import static org.stillpoint.server.forms.GnssNetworkSamples.dna;
import static org.stillpoint.server.forms.GnssNetworkSamples.dnaStations;
import static org.stillpoint.server.forms.GnssNetworkSamples.dynaMl;
import static org.stillpoint.server.forms.GnssNetworkSamples.estimate;
import static org.stillpoint.server.forms.GnssNetworkSamples.sinex;
import static org.stillpoint.server.forms.GnssNetworkSamples.tdef;
import static org.stillpoint.server.forms.GnssNetworkSamples.xmlMeasurements;
import static org.stillpoint.server.forms.GnssNetworkSamples.xmlStations;
import static org.stillpoint.server.forms.SimulatedGnss.STEP_MM;
import static org.stillpoint.server.forms.SimulatedGnss.at;
import static org.stillpoint.server.forms.SimulatedGnss.baselines;
import static org.stillpoint.server.forms.SimulatedGnss.cluster;
import static org.stillpoint.server.forms.SimulatedGnss.coordinates;
import static org.stillpoint.server.forms.Upload.cells;
import static org.stillpoint.server.forms.Upload.warnings;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.geo.format.Limits;
import org.stillpoint.geo.format.Source;
import org.stillpoint.geo.format.baseline.NetworkTables;
import org.stillpoint.geo.result.Result;
import org.stillpoint.server.forms.SimulatedGnss.Group;

/** One simulated network in every format, in every way of handing it in. */
class GnssNetworkFilesTest {
    private static final String MOVE = "east_mm north_mm up_mm";
    private static final String SIGMAS = "sd_e_mm sd_n_mm sd_u_mm";
    private static final String APRIORI = "variance=apriori";

    private static String file(String form, int step) {
        int year = 2021 + step;
        return switch (form) {
            case "DynaML G" -> dynaMl(xmlMeasurements(baselines(step), year));
            case "DynaML X" -> dynaMl(xmlMeasurements(List.of(cluster(step)), year));
            case "DynaML Y" -> dynaMl(xmlMeasurements(List.of(coordinates(step)), year));
            case "combined" -> dynaMl(xmlStations() + xmlMeasurements(baselines(step), year));
            case "DNA G" -> dna(baselines(step), year);
            case "DNA X" -> dna(List.of(cluster(step)), year);
            case "DNA Y" -> dna(List.of(coordinates(step)), year);
            case "TDEF" -> tdef(baselines(step), year, 1);
            case "TDEF in feet" -> tdef(baselines(step), year, 1200.0 / 3937);
            default -> sinex(coordinates(step), year, form);
        };
    }

    private static Result compared(String form, String verb, String... options) {
        return run(
                verb, form.matches(".* [GX]") ? dnaStations() : null, List.of(file(form, 1), file(form, 0)), options);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "DynaML G",
                "DynaML X",
                "DynaML Y",
                "combined",
                "DNA G",
                "DNA X",
                "DNA Y",
                "TDEF",
                "TDEF in feet",
                "L COVA",
                "U COVA",
                "L CORR",
                "U CORR",
                "L INFO",
                "U INFO"
            })
    void everyFormGivesTheMovementOnThePointsOwnAxes(String form) {
        Result result = compared(form, "gnss", APRIORI);
        check(result, "EEEE", MOVE, 1e-3, STEP_MM);
        check(result, "DDDD", MOVE, 1e-3, 0, 0, 0);
        assertThat(cells(result.layers().get(0), "verdict")).isEqualTo("stable; stable; stable; stable; moved");
        Coordinate place = result.layers().get(0).shapes().at(1).getCoordinate();
        assertThat(new double[] {place.x, place.y}).containsExactly(new double[] {-8.25, 41.5}, within(1e-7));
        String twin = form.matches(".* G|combined|TDEF.*") ? "DynaML G" : "DynaML X";
        check(result, "EEEE", SIGMAS, 1e-5, values(compared(twin, "gnss", APRIORI), "EEEE", SIGMAS));
    }

    /** The difference of two stations has the covariance of the cluster's last baseline, in each of two epochs. */
    @Test
    void aSolutionsCorrelationsReachTheDisplacements() {
        Matrix axes = SimulatedGnss.axes(4);
        Matrix local = axes.mult(cluster(0).covariance().block(3)).mult(axes.transpose());
        check(
                compared("U CORR", "gnss", APRIORI, "frame=fixed", "reference=BBBB"),
                "EEEE",
                SIGMAS,
                1e-5,
                IntStream.range(0, 3)
                        .mapToDouble(k -> 1000 * Math.sqrt(2 * local.get(k, k)))
                        .toArray());
    }

    @ParameterizedTest
    @ValueSource(strings = {"DNA G", "DynaML X", "TDEF", "L COVA"})
    void displacementsAndSeriesTakeThemToo(String form) {
        check(compared(form, "displacements", APRIORI), "EEEE", MOVE, 1e-3, STEP_MM);
        List<String> files =
                IntStream.of(2, 0, 3, 1).mapToObj(step -> file(form, step)).toList();
        assertThat(cells(run("inspect", null, files).layer("epochs"), "epoch"))
                .startsWith("2021-03-02; 2022-03-02; 2023-03-02; 2024-03-0");
        check(run("series", dnaStations(), files, APRIORI), "EEEE", MOVE, 1e-3, 90, -60, -150);
    }

    @Test
    void theFrameGivenKeepsASolutionsOwnDatum() {
        IntFunction<String> single = step -> sinex(
                new Group(List.of(new int[] {-1, 4}), List.of(at(4, step)), SimulatedGnss.errors(4)),
                2021 + step,
                "L COVA");
        Result result = run("displacements", null, List.of(single.apply(0), single.apply(1)), "frame=given");
        check(result, "EEEE", MOVE, 1e-3, STEP_MM);
        check(result, "EEEE", SIGMAS, 1e-5, Math.sqrt(2), Math.sqrt(8), Math.sqrt(18));
        check(
                run("series", null, IntStream.range(0, 3).mapToObj(single).toList(), "frame=given"),
                "EEEE",
                MOVE,
                1e-3,
                60,
                -40,
                -100);
        assertThatThrownBy(() -> compared("DNA G", "displacements", "frame=given"))
                .isInstanceOf(BadInputException.class);
    }

    @Test
    void controlCoordinatesThatEachEpochRepeatsHideNoMovement() {
        IntFunction<String> epoch = step -> dna(
                Stream.concat(baselines(step).stream(), Stream.of(coordinates(0)))
                        .toList(),
                2021 + step);
        Result result = run("gnss", null, List.of(epoch.apply(0), epoch.apply(1)), APRIORI);
        check(result, "EEEE", MOVE, 1e-3, STEP_MM);
        assertThat(warnings(result)).contains("Observed coordinates beside baselines, 10 in all");
    }

    private static Source zip(Source... files) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Source file : files) {
                zip.putNextEntry(new ZipEntry(file.name()));
                zip.write(file.bytes());
            }
        }
        return Source.of("job.zip", bytes.toByteArray());
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void theStationFileMayComeInAnyWay(boolean xml) throws IOException {
        Source stations =
                xml ? source("netstn.xml", dynaMl(xmlStations("CCC"))) : source("net.stn", dnaStations("CCC"));
        Source lines = source(xml ? "netmsr.xml" : "net.msr", file(xml ? "DynaML G" : "DNA G", 1));
        for (Result result : List.of(
                run("adjust", stations, List.of(lines)),
                run("adjust", null, List.of(stations, lines)),
                run("adjust", null, List.of(lines, stations)),
                run("adjust", null, List.of(zip(lines, stations))))) {
            check(result, "EEEE", "x_m y_m z_m", 1e-6, at(4, 1));
            check(result, "EEEE", "ell_h_m", 1e-4, 59.95);
            assertThat(cells(result.layers().get(0), "epoch status"))
                    .startsWith("2022-03-02 frame; 2022-03-02 adjusted");
            assertThat(result.layers().get(0).size()).isEqualTo(5);
        }
        Source earlier = source("old.msr", file("DNA G", 0));
        check(run("gnss", null, List.of(zip(earlier, lines, stations)), APRIORI), "EEEE", MOVE, 1e-3, STEP_MM);
        assertThatThrownBy(() -> run("adjust", null, List.of(stations))).hasMessageContaining("no GNSS measurements");
        assertThatThrownBy(() -> run("adjust", lines, List.of(stations)))
                .hasMessageContaining("Give it as observations");
    }

    @Test
    void baselinesAloneAreAdjustedButNeedOnePlaceToBeCompared() {
        List<String> files = List.of(file("DNA G", 0), file("DNA G", 1));
        Result alone = run("adjust", null, files.subList(0, 1));
        assertThat(values(alone, "BBBB", "z_m")[0] - values(alone, "AAAA", "z_m")[0])
                .isCloseTo(at(1, 0)[2] - at(0, 0)[2], within(1e-6));
        assertThatThrownBy(() -> run("gnss", null, files)).hasMessageContaining("Give the station file too");
        assertThatThrownBy(() -> run("series", null, files)).hasMessageContaining("Give the station file too");
        Result placed = run("gnss", "id,longitude,latitude\nCCCC,17.5,58.75\n", files, APRIORI);
        check(placed, "EEEE", MOVE, 1e-3, STEP_MM);
        assertThat(warnings(placed)).contains("not listed among the points, and are added: AAAA, BBBB, DDDD, EEEE");
        assertThatThrownBy(() -> run("gnss", "id,x,y\nAAAA,1,2\n", files))
                .hasMessageContaining("need a coordinate system");
        assertThatThrownBy(() -> run("adjust", null, files, "axes=local")).hasMessageContaining("Earth-centred");
        assertThatThrownBy(() ->
                        run("adjust", null, List.of(files.get(0), "from_id,to_id,hz_gon,dist_m\nAAAA,BBBB,1,2\n")))
                .hasMessageContaining("together with angles and distances");
    }

    @Test
    void aFramesOwnReferenceDayDatesNoSurvey() {
        List<Source> files = IntStream.of(1, 0)
                .mapToObj(step ->
                        source("202" + step + "-06-01.msr", file("DNA G", step).replaceAll("02.03.202.", "01.01.2010")))
                .toList();
        assertThat(cells(run("inspect", null, files).layer("epochs"), "epoch")).isEqualTo("2020-06-01; 2021-06-01");
    }

    @Test
    void aFileOfManyDaysIsOneEpochAndSaysSo() {
        Result lines = run("inspect", null, List.of(file("DNA G", 0).replaceFirst("02.03.2021", "09.11.2023")));
        assertThat(cells(lines.layer("epochs"), "epoch rows")).isEqualTo("2021-03-02 10");
        assertThat(warnings(lines)).contains("file1 is one epoch", "run to 2023-11-09");
        Result solution =
                run("inspect", null, List.of(file("L COVA", 0).replace("AAAA  A    1 21:061", "AAAA  A    1 21:001")));
        assertThat(warnings(solution)).contains("from 2021-01-01 to 2021-03-02, and all are taken for 2021-03-02");
    }

    @Test
    void theLimitsBoundRowsAndMatrices() {
        assertThatThrownBy(() ->
                        NetworkTables.read(NetworkTables.Kind.DNA, "a", file("DNA G", 0), new Limits(1000, 9, 64)))
                .isInstanceOf(BadInputException.class);
        assertThatThrownBy(() ->
                        NetworkTables.read(NetworkTables.Kind.SINEX, "a", file("L COVA", 0), new Limits(1000, 9, 64)))
                .hasMessageContaining("matrix of 15 rows");
    }

    @Test
    void aSolutionThatLacksOnlyItsLastLineIsReadWithAWarning() {
        Result result = run("adjust", null, List.of(file("L COVA", 0).replace("%ENDSNX", "")));
        check(result, "EEEE", "x_m y_m z_m", 1e-6, at(4, 0));
        assertThat(warnings(result)).contains("may be cut short");
    }

    @Test
    void solutionsOfSomeHoursKeepTheirTime() {
        String early = file("L COVA", 0).replace(":86370", ":21600");
        assertThat(cells(
                        run(
                                        "inspect",
                                        null,
                                        List.of(early.replace(":43200", ":10800"), early.replace(":43200", ":32400")))
                                .layer("epochs"),
                        "epoch"))
                .isEqualTo("2021-03-02 03:00; 2021-03-02 09:00");
    }

    @Test
    void ofASitesSolutionsTheLastIsUsedAndTheRestIsNamed() {
        StringBuilder more = new StringBuilder();
        for (int k = 0; k < 3; k++) {
            more.append(estimate(20 + k, "STA" + "XYZ".charAt(k), "EEEE", 10, 2021, at(4, 2)[k], 0.002))
                    .append(estimate(30 + k, "VEL" + "XYZ".charAt(k), "EEEE", 10, 2021, 0.01, 0.001))
                    .append(estimate(40 + k, "STA" + "XYZ".charAt(k), "EEEE", 1, 2021, at(4, 0)[k] + 5, 0)
                            .replace("  A ", "  B "));
        }
        Result result =
                run("adjust", null, List.of(file("", 0).replace("-SOLUTION/ESTIMATE", more + "-SOLUTION/ESTIMATE")));
        check(result, "EEEE", "x_m y_m z_m", 1e-6, at(4, 2));
        check(result, "EEEE", SIGMAS, 1e-6, 2, 2, 2);
        check(result, "EEEE_B", "x_m sd_x_mm", 1e-6, at(4, 0)[0] + 5, 0.001);
        assertThat(warnings(result))
                .contains(
                        "parameters XPO: 1; velocities (VELX, VELY, VELZ): 3; earlier solutions: 1",
                        "EEEE (10)",
                        "no covariance matrix");
    }

    @Test
    void deviationsThatContradictTheMatrixAreNamed() {
        String scaled = file("L COVA", 0).replaceAll("(?m)( m    2 .{21} .{7})E-03$", "$1E-02");
        assertThat(warnings(run("adjust", null, List.of(scaled)))).contains("10.00 times those of the matrix");
    }

    @Test
    void tdefNamesWhatItLeavesOutAndKeepsItsFixedStations() {
        String text = file("TDEF", 1).replaceFirst(":E:Static", ":D:Static").replaceFirst(":0:0:0:", ":1:1:0:")
                + "[Level Run]\nLevelObs=1:2\nLevelObs=1:3\n";
        Result result = run("adjust", null, List.of(text));
        assertThat(warnings(result)).contains("disabled vectors: 1; records LevelObs of [Level Run]: 2");
        assertThat(result.summary().number("dof")).isEqualTo(15);
        check(result, "EEEE", "x_m y_m z_m", 1e-6, at(4, 1));
    }

    @Test
    void tdefVectorsInMetresAreToldFromAProjectsFeet() {
        List<String> files = IntStream.of(0, 1)
                .mapToObj(step -> file("TDEF", step).replace("DistanceUnits=meters", "DistanceUnits=feet"))
                .toList();
        check(run("gnss", null, files, APRIORI), "EEEE", MOVE, 1e-3, STEP_MM);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "DynaML G|<Type>G|<Type>W|line 3: the type of the measurement",
                "DynaML G|<Vscale>1|<Vscale>-1|Vscale must be positive",
                "DynaML G|<X>|<X>x|line 4: <X> must be a number",
                "DynaML G|02.03.2021|31.02.2021|a day of the calendar",
                "DynaML G|<SigmaXX>|<SigmaXX>-|variance of X must be positive",
                "DynaML G|<Hscale>1|<Hscale>2|need the position of station AAAA",
                "DynaML X|<Total>4|<Total>3|needs 3 each of",
                "DynaML X|<GPSCovariance>.*?</GPSCovariance>|''|3 in all, but has 2",
                "DynaML Y|<Coords>XYZ|<Coords>UTM|type of a point cluster",
                "DynaML Y|<X>|<X>1|not on the Earth",
                "combined|<XAxis>50.00|<XAxis>50.75|packed as ddd.mmssss",
                "combined|<XAxis>50|<XAxis>95|no latitude and longitude",
                "combined|>FFF|>FF|three letters",
                "combined|>LLh|>UTM|the UTM zone",
                "combined|<Name>BBBB|<Name>AAAA|already in line 3",
                "DNA G|3.01|4.00|DNA version",
                "DNA G|MSR|GEO|STN or MSR",
                "DNA G|(?m)^ .*\\n|''|line 6: a line of the measurement",
                "DNA X|X BBBB {16}CCCC|G BBBB                CCCC|next member",
                "DNA X|.*\\n\\z|''|ends within a measurement",
                "TDEF|MarkToMark|PhaseCenter|from mark to mark",
                "TDEF|DistanceUnits=meters|DistanceUnits=chains|neither metres nor feet",
                "TDEF|=degrees|=gons|AngularUnits",
                "L COVA|(?s)-SOLUTION/MATRIX.*|''|ends within the block",
                "L COVA|L COVA|L SRIF|form of the matrix",
                "L COVA|STAY|XGC_|needs all of STAX",
                "L COVA|STAY|STAX|given twice",
                "L COVA|3 STAY|2 STAY|already in line",
                "L COVA| m    2| mm   2|unit of STAX",
                "L COVA|  16    16|  17    16|has no estimate",
                "L COVA|(?m)^    16    16.*\\n|''|lacks the variance",
                "L COVA|(?s)\\+SOLUTION/ESTIMATE.*-SOLUTION/ESTIMATE|''|has no coordinates",
                "L INFO|(?m)^    16    16.*\\n|''|has no inverse"
            })
    void faultsAreNamed(String form, String pattern, String replacement, String message) {
        assertThatThrownBy(() -> run("adjust", null, List.of(file(form, 0).replaceFirst(pattern, replacement))))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("file1", message);
    }
}
