package org.stillpoint.server.forms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.stillpoint.server.forms.GnssJobs.check;
import static org.stillpoint.server.forms.GnssJobs.run;
import static org.stillpoint.server.forms.GnssJobs.values;
import static org.stillpoint.server.forms.Upload.cells;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stillpoint.geo.format.Source;
import org.stillpoint.geo.result.Result;
import org.stillpoint.server.Client;

/** ICSM's sample networks, against DynAdjust's own result and against dense least squares in NumPy. */
@Tag("reference")
class ReferenceGnssNetworksTest {
    private static final Path FOLDER = Client.ROOT.resolve("../shared/reference/gnss-formats");
    private static final String XYZ = "x_m y_m z_m";
    private static final String SIGMAS = "sd_e_mm sd_n_mm sd_u_mm";

    private static List<Source> files(String... names) {
        return Stream.of(names).map(FOLDER::resolve).map(Source::of).toList();
    }

    private static double[] numbers(String[] words, int first, double factor) {
        return IntStream.range(first, first + 3)
                .mapToDouble(k -> factor * Double.parseDouble(words[k]))
                .toArray();
    }

    /** DynAdjust's "sigma zero" is the square of sigma0, and it does not scale its deviations by it. */
    @Test
    void theDynaMlPairGivesDynAdjustsResult() throws IOException {
        List<Source> pair = files("gnss-networkstn.xml", "gnss-networkmsr.xml");
        Result result = run("adjust", pair.get(0), pair.subList(1, 2));
        Result unscaled = run("adjust", null, pair, "variance=apriori");
        List<String> report = Files.readAllLines(FOLDER.resolve("gnss.simult.adj.expected"));
        List<String[]> stations = report.stream()
                .filter(line -> line.matches("\\S+ +FFF .*"))
                .map(line -> line.split(" +", -1))
                .toList();
        double sigma0 = result.summary().number("sigma0");
        assertThat(stations).hasSize(43).hasSize(result.layers().get(0).size());
        for (String[] words : stations) {
            check(result, words[0], XYZ, 2e-4, numbers(words, 6, 1));
            check(result, words[0], "ell_h_m", 2e-4, Double.parseDouble(words[5]));
            check(unscaled, words[0], SIGMAS, 0.051, numbers(words, 9, 1000));
            check(result, words[0], SIGMAS, 0.051 * sigma0, numbers(words, 9, 1000 * sigma0));
        }
        assertThat(result.summary().number("dof")).isEqualTo(figure(report, "Degrees of freedom"));
        assertThat(sigma0 * sigma0).isCloseTo(figure(report, "Rigorous Sigma Zero"), within(5e-4));
    }

    private static double figure(List<String> report, String name) {
        return Double.parseDouble(report.stream()
                .filter(line -> line.startsWith(name))
                .findFirst()
                .orElseThrow()
                .substring(name.length()));
    }

    @ParameterizedTest
    @CsvSource({
        "skye-tutorial.msr skye-tutorial.stn, 12, 1.409369, 302508300, 302502400, 521.807596, -656.543084, -1057.508445",
        "tdef_example.asc, 63, 1.269701, 324900360, 260600120, 5381.842261, 775.546628, -5501.487312"
    })
    void theBaselinesGiveTheIndependentResult(
            String names, int dof, double sigma0, String from, String to, double x, double y, double z) {
        Result result = run("adjust", null, files(names.split(" ", -1)));
        double[] start = values(result, from, XYZ);
        check(result, to, XYZ, 2e-6, start[0] + x, start[1] + y, start[2] + z);
        assertThat(result.summary().number("dof")).isEqualTo(dof);
        assertThat(result.summary().number("sigma0")).isCloseTo(sigma0, within(1e-6));
    }

    /** The latitude, longitude and height are those of the file's block SITE/ID, which is not read. */
    @Test
    void theSinexSolutionKeepsItsCoordinatesAndCovariance() {
        Result result = run("adjust", null, files("TEST_ITRF05.SNX"));
        check(result, "ALIC", XYZ, 1e-7, -4_052_052.659_101_11, 4_212_836.006_891_16, -2_545_104.721_350_5);
        check(result, "ALIC", SIGMAS, 1e-5, 0.142_615, 0.138_683, 0.379_081);
        check(result, "YAR2", "lon_deg lat_deg", 3e-5, 115 + 20 / 60.0 + 49.1 / 3600, -(29 + 2 / 60.0 + 47.5 / 3600));
        check(result, "YAR2", "ell_h_m", 0.06, 241.3);
        assertThat(cells(result.layers().get(0), "epoch")).startsWith("2017-10-25;");
    }
}
