package org.stillpoint.server;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.stillpoint.geo.format.LayerReader;
import org.stillpoint.geo.format.Limits;
import org.stillpoint.geo.format.Source;
import org.stillpoint.geo.format.xml.Element;
import org.stillpoint.geo.format.xml.Xml;
import org.stillpoint.geo.table.Table;

/** Other people's files against their own results: GNU Gama's networks, and a Leica DNA03's heights. */
@Tag("reference")
class ReferenceFilesTest {
    private static final Path REFERENCE = Client.ROOT.resolve("../shared/reference");

    private static Stream<Path> networksIn(String folder) throws IOException {
        try (Stream<Path> files = Files.list(REFERENCE.resolve(folder))) {
            return files.filter(file -> file.toString().endsWith(".gkf")).sorted().toList().stream();
        }
    }

    static Stream<Path> networks() throws IOException {
        return Stream.concat(networksIn("levelling"), networksIn("gnss"));
    }

    static Stream<Path> totalStationNetworks() throws IOException {
        List<Path> networks = networksIn("total-station").toList();
        assertThat(networks).hasSize(16);
        return networks.stream();
    }

    private static double number(Element root, String name) {
        return Double.parseDouble(Client.all(root, name).get(0).text());
    }

    @ParameterizedTest
    @MethodSource("networks")
    void coordinatesDeviationsAndRedundancyAreGamas(Path network, @TempDir Path folder) throws IOException {
        assertAsGama(network, network, folder, 1e-6, 1);
    }

    /** Gama stops iterating at 0.0005 mm, and takes its covariances from the last step's start values. */
    @ParameterizedTest
    @MethodSource("totalStationNetworks")
    void anglesAndDistancesGiveGamasResult(Path network, @TempDir Path folder) throws IOException {
        assertAsGama(network, network, folder, 5e-6, 10);
    }

    /** Points in capitals make the datum, and the values in a coordinates element are observations. */
    @ParameterizedTest
    @MethodSource("totalStationNetworks")
    void theyNeedNoStartValues(Path network, @TempDir Path folder) throws IOException {
        String bare = Pattern.compile("(?s)<coordinates>.*?</coordinates>|<point [^>]*>")
                .matcher(Files.readString(network, ISO_8859_1))
                .replaceAll(element -> Matcher.quoteReplacement(withoutStartValues(element.group())));
        assertAsGama(network, Files.writeString(folder.resolve("bare.gkf"), bare, ISO_8859_1), folder, 5e-6, 10);
    }

    private static String withoutStartValues(String element) {
        Matcher adjusted = Pattern.compile("adj\\s*=\\s*['\"][XY]*([xyz]+)").matcher(element);
        return element.startsWith("<point") && adjusted.find()
                ? element.replaceAll("\\s[" + adjusted.group(1) + "]\\s*=\\s*['\"][^'\"]*['\"]", "")
                : element;
    }

    /** Deviations agree within 0.01 % and sigma0 within 0.001 %, each times the slack. */
    private static void assertAsGama(Path network, Path input, Path folder, double toleranceM, double slack)
            throws IOException {
        assertThat(Run.of(
                                "adjust",
                                "--observations",
                                input,
                                "--out",
                                folder.resolve("r.gpkg"),
                                folder.resolve("r.json"))
                        .err())
                .doesNotContain("Error");
        Table adjusted = Run.read(folder.resolve("r.gpkg"), "adjusted");
        JsonNode summary = new ObjectMapper().readTree(folder.resolve("r.json").toFile());
        Element expected = Xml.read(
                "expected",
                Files.readString(Path.of(network.toString().replace(".gkf", ".expected.xml"))),
                Limits.LOCAL,
                Xml::element);
        double dof = number(expected, "degrees-of-freedom");
        double sigma0 = number(expected, "aposteriori") / number(expected, "apriori");
        assertThat(summary.get("dof").asDouble()).isEqualTo(dof);
        assertThat(summary.has("sigma0")).isEqualTo(dof > 0);
        assertThat(summary.path("sigma0").asDouble()).isCloseTo(sigma0, within(slack * 1e-5 * Math.max(sigma0, 1e-3)));
        // Without redundancy Gama scales by a sigma0 of zero, and Stillpoint keeps the a priori deviations.
        boolean scaled = dof > 0 || Client.all(expected, "used").get(0).text().equals("apriori");
        List<Element> band = Client.all(expected, "flt");
        int left = (int) number(expected, "dim");
        int diagonal = 0;
        for (Element point : Client.all(expected, "adjusted").get(0).children()) {
            String id = point.children().get(0).text();
            int row = IntStream.range(0, adjusted.size())
                    .mapToObj(adjusted.column("id")::text)
                    .toList()
                    .indexOf(id);
            for (Element coordinate :
                    point.children().subList(1, point.children().size())) {
                String axis = coordinate.name().toLowerCase(Locale.ROOT);
                boolean height = adjusted.find("z_m").isEmpty() && axis.equals("z");
                assertThat(adjusted.column(height ? "height_m" : axis + "_m").number(row))
                        .as("%s of %s", axis, id)
                        .isCloseTo(Double.parseDouble(coordinate.text()), within(toleranceM));
                double sdMm =
                        adjusted.column(height ? "sd_mm" : "sd_" + axis + "_mm").number(row);
                double gamasMm = Math.sqrt(Double.parseDouble(band.get(diagonal).text()));
                if (scaled) {
                    assertThat(sdMm)
                            .as("deviation of %s of %s", axis, id)
                            .isCloseTo(gamasMm, within(slack * 1e-4 * Math.max(gamasMm, 0.01)));
                } else {
                    assertThat(sdMm).isPositive();
                }
                diagonal += Math.min(left--, (int) number(expected, "band") + 1);
            }
        }
        assertThat(left).isEqualTo(Client.all(expected, "orientation").size());
    }

    /** Gama's reading of this file moves its points by up to 0.04 mm. */
    @Test
    void withConsistentAnglesTheCovariancesAreTakenAsWritten(@TempDir Path folder) throws IOException {
        Path file = REFERENCE.resolve("gnss/Ghilani_GNSS_Baselines.gkf");
        assertThat(Run.of("adjust", "--observations", file).out()).contains("mirrors y but not <cov-mat>");
        Path mended = Files.writeString(
                folder.resolve("n.gkf"), Files.readString(file).replace("left-handed", "right-handed"));
        assertThat(Run.of("adjust", "--observations", mended, "--out", folder.resolve("r.gpkg"))
                        .out())
                .doesNotContain("Warning");
        // From a dense solution of the same file in NumPy.
        assertThat(Run.read(folder.resolve("r.gpkg"), "adjusted").column("y_m").number(4))
                .isCloseTo(-4649361.2198699, within(2e-7));
    }

    /** At two set-ups the file contradicts itself. One was measured twice and summed twice, and its first records were deleted. */
    @Test
    void all32LinesOfTheDna03GiveItsOwnHeightsExceptWhereItsReadingsContradictThem() throws IOException {
        Path file = REFERENCE.resolve("digital-level/leica-dna03.gsi");
        Table sections = LayerReader.layer(Source.of(file), "observations");
        String[] lines = Files.readString(file, ISO_8859_1).split("\\*41");
        assertThat(lines).hasSize(1 + 32);
        assertThat(sections.notes())
                .anyMatch(note -> note.endsWith("instrument's heights: line 256 (by 0.65 mm), 534 (by -664.49 mm)."));
        Map<Integer, Double> contradictionsM = Map.of(7, 0.00065, 10, -0.66449);
        int row = 0;
        for (int line = 0; line < 32; line++) {
            double[] heightsM = Pattern.compile(" 83\\.\\..8([+-]\\d+)")
                    .matcher(lines[line + 1])
                    .results()
                    .mapToDouble(word -> 1e-5 * Long.parseLong(word.group(1)))
                    .toArray();
            double setups = 0;
            double dhM = 0;
            for (; setups < heightsM.length - 1; row++) {
                setups += sections.column("setups").number(row);
                dhM += sections.column("dh_m").number(row);
            }
            assertThat(setups).isEqualTo(heightsM.length - 1);
            // The instrument sums unrounded readings. Each set-up's four rounded ones add a deviation of 0.003 mm.
            assertThat(dhM)
                    .isCloseTo(
                            heightsM[heightsM.length - 1] - heightsM[0] - contradictionsM.getOrDefault(line, 0.0),
                            within(1e-5 * (1 + Math.sqrt(heightsM.length))));
        }
        assertThat(row).isEqualTo(sections.size());
    }

    /** It has 35 ids that are no running numbers. By its own heights, I to N and N to I differ by 73 mm. */
    @Test
    void theDna03IsANetworkWithNoOptionAtAll(@TempDir Path folder) {
        Path out = folder.resolve("r.gpkg");
        Run run = Run.of("adjust", "--observations", REFERENCE.resolve("digital-level/leica-dna03.gsi"), "--out", out);
        assertThat(run.out()).contains("Adjusted 35 points", "blunder of about -73.4");
        assertThat(Run.read(out, "loops").size()).isEqualTo(15);
    }

    @Test
    void aRobotsListWithoutAHeaderGivesLastLessFirst(@TempDir Path folder) throws IOException {
        Path raw = REFERENCE.resolve("total-station-raw");
        Run run = Run.of(
                "series", "--observations", raw.resolve("monitoring-series.csv"), "--out", folder.resolve("r.gpkg"));
        assertThat(run.out()).startsWith("Read 15 points and 46 epochs of 3D coordinates in metres.");
        Table points = Run.read(folder.resolve("r.gpkg"), "displacements");
        List<String> expected = Files.readAllLines(raw.resolve("monitoring-series.expected.csv"));
        assertThat(points.size()).isEqualTo(expected.size() - 1);
        for (int row = 0; row < points.size(); row++) {
            String[] cells = expected.get(row + 1).split(",");
            assertThat(points.column("id").text(row)).isEqualTo(cells[0]);
            for (int axis = 0; axis < 3; axis++) {
                assertThat(points.column(List.of("east_mm", "north_mm", "up_mm").get(axis))
                                .number(row))
                        .isCloseTo(Double.parseDouble(cells[4 + axis]), within(1e-4));
            }
        }
    }
}
