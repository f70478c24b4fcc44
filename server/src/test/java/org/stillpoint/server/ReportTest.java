package org.stillpoint.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.stillpoint.server.catalogue.Analysis;
import org.stillpoint.server.catalogue.Catalogue;

class ReportTest {
    @TempDir
    Path folder;

    private String report(String verb, Object... options) throws IOException {
        Path file = folder.resolve("report.html");
        assertThat(Run.of(Stream.concat(Stream.of(verb, "--out", file), Arrays.stream(options))
                                .toArray())
                        .status())
                .isZero();
        return Files.readString(file);
    }

    static Stream<Analysis> analyses() {
        return Catalogue.all().stream();
    }

    @ParameterizedTest
    @MethodSource("analyses")
    void everyProcessHasAReportThatOpensWithItsVerdict(Analysis analysis) throws IOException {
        Path sample = Client.ROOT
                .resolve("sample-shapefiles")
                .resolve(analysis.usage().sample());
        assertThat(report(
                        analysis.verb(),
                        "--points",
                        sample.resolve("points.shp"),
                        "--observations",
                        sample.resolve(analysis.usage().observations()),
                        "--alpha",
                        "0.01"))
                .containsSubsequence(
                        "<h2>Verdict",
                        "<h2>Map",
                        "<h2>Profile",
                        "<h2>Tables",
                        "<h2>Quality checks",
                        "stillpoint " + analysis.verb() + " --points points.shp",
                        "--alpha 0.01",
                        "points.dbf sha256:")
                .doesNotContain("n/a", "NaN", "http");
    }

    @Test
    void ambiguityComesFirstAndMarkupStaysText() throws IOException {
        Path lines = Files.writeString(
                folder.resolve("it's.csv"),
                Files.readString(Client.SLAB.resolve("observations.csv")).replaceAll("(?m)(?<=^|,)7(?=,)", "<b>7</b>"));
        assertThat(report("displacements", "--observations", lines))
                .containsSubsequence("This result is ambiguous", "moved significantly")
                .contains("<td>&lt;b&gt;7&lt;/b&gt;</td>")
                .doesNotContain("<b>", "<h2>Map");
    }

    @Test
    void aLargeNetworkGivesAShortReportThatSaysWhatItLeavesOut() throws IOException {
        Random random = new Random(1);
        StringBuilder points = new StringBuilder("id,x,y\n");
        StringBuilder lines = new StringBuilder("from,to,epoch,dh_mm\n");
        for (int point = 0; point < 3000; point++) {
            points.append(point + "," + point % 60 + "," + point / 60 + "\n");
            for (int k = 0; k < 4; k++) {
                int to = point + (k < 2 ? 1 : 60);
                lines.append(
                        to >= 3000
                                ? ""
                                : point + "," + to + "," + k % 2 + ","
                                        + (random.nextGaussian() + k % 2 * (to == 2500 ? -30 : point == 2500 ? 30 : 0))
                                        + "\n");
            }
        }
        assertThat(report(
                        "displacements",
                        "--points",
                        Files.writeString(folder.resolve("p.csv"), points),
                        "--observations",
                        Files.writeString(folder.resolve("l.csv"), lines)))
                .contains("300 of 3000 rows", "through point 2500", "<tbody><tr class=\"notable\"><td>2500</td>")
                .hasSizeLessThan(1_500_000);
    }
}
