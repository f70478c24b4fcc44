package org.stillpoint.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.stillpoint.geo.result.Summary;
import org.stillpoint.geo.table.Table;

/** Pairs of epochs from GNU Gama, from Gizela, and simulated, against their published or separately calculated results. */
@Tag("reference")
class ReferenceEpochsTest {
    private static final Path PAIRS = Client.ROOT.resolve("../shared/reference/two-epochs");
    private static final Map<String, String> EAST_NORTH =
            Map.of("deast_mm", "east_mm", "dnorth_mm", "north_mm", "seast_mm", "sd_e_mm", "snorth_mm", "sd_n_mm");

    @TempDir
    Path folder;

    private Table displacements;
    private Summary summary;

    private void compare(String initial, String current, Object... options) {
        Path out = folder.resolve("r.gpkg");
        List<Object> words = new ArrayList<>(List.of("displacements", "--out", out, "--observations"));
        words.addAll(List.of(PAIRS.resolve(initial + ".gkf"), "--observations", PAIRS.resolve(current + ".gkf")));
        words.addAll(List.of(options));
        Run run = Run.of(words.toArray());
        assertThat(run.status()).as(run.err()).isZero();
        displacements = Run.read(out, "displacements");
        summary = Summary.of(Run.read(out, "summary"));
    }

    /** A field that begins with a minus counts the other way. */
    private void expect(String name, Map<String, String> fields) throws IOException {
        List<String> lines = Files.readAllLines(PAIRS.resolve(name + ".expected.csv"));
        List<String> header = List.of(lines.get(0).split(","));
        List<String> ids = IntStream.range(0, displacements.size())
                .mapToObj(displacements.column("id")::text)
                .toList();
        assertThat(lines).hasSizeGreaterThan(7);
        for (String line : lines.subList(1, lines.size())) {
            String[] cells = line.split(",");
            int row = ids.indexOf(cells[0]);
            fields.forEach((theirs, ours) -> assertThat((ours.startsWith("-") ? -1 : 1)
                            * displacements.column(ours.replace("-", "")).number(row))
                    .as(cells[0] + " " + ours)
                    .isCloseTo(Double.parseDouble(cells[header.indexOf(theirs)]), within(0.002)));
            assertThat(2 * displacements.column("t_value").number(row))
                    .isCloseTo(Double.parseDouble(cells[header.indexOf("chi2")]), within(0.011));
        }
    }

    private String where(String field, String... values) {
        return IntStream.range(0, displacements.size())
                .filter(row ->
                        List.of(values).contains(displacements.column(field).text(row)))
                .mapToObj(displacements.column("id")::text)
                .sorted()
                .collect(Collectors.joining(" "));
    }

    @ParameterizedTest
    @ValueSource(strings = {"auto", "fixed"})
    void gamasEpochsOnThreeFixedPoints(String frame) throws IOException {
        compare("gama-epoch1", "gama-epoch2", "--frame", frame, "--point-alpha", 0.05);
        expect("gama", EAST_NORTH);
        assertThat(where("status", "moved")).isEqualTo("d l");
        assertThat(where("status", "frame")).isEqualTo("A B C");
        assertThat(where("status", "none")).isEqualTo("e k");
    }

    @Test
    void temelinsCoordinatesOnAxesThatCountSouthAndWest() throws IOException {
        compare("temelin-1988", "temelin-2013");
        expect("temelin", Map.of("dx_mm", "-north_mm", "dy_mm", "-east_mm", "sx_mm", "sd_n_mm", "sy_mm", "sd_e_mm"));
        assertThat(where("status", "moved")).isEqualTo("118 120 121");
    }

    @Test
    void aFreeGridFindsItsOwnStablePoints() throws IOException {
        compare("grid-epoch0", "grid-epoch1");
        assertThat(where("verdict", "moved")).isEqualTo("P2_2 P2_3 P3_2 P3_3");
        expect("grid", EAST_NORTH);
        assertThat(69 * Double.parseDouble(summary.text("t_global"))).isCloseTo(741.40, within(0.05));
        assertThat(61 * Double.parseDouble(summary.text("t_frame"))).isCloseTo(69.69, within(0.05));
    }

    /** About their mean, the other five published shifts give χ² = 14.9, under the bound of 15.5 for 8 degrees of freedom. */
    @Test
    void aFrameThatMayShiftKeepsTheLeastOfTemelinsThree() {
        compare("temelin-1988", "temelin-2013", "--frame", "stepwise");
        assertThat(where("in_frame", "false")).isEqualTo("120 121");
        assertThat(8 * Double.parseDouble(summary.text("t_frame"))).isCloseTo(14.9, within(0.05));
    }
}
