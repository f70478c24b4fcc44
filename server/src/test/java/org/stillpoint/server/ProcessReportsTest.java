package org.stillpoint.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.stillpoint.server.catalogue.Analysis;
import org.stillpoint.server.catalogue.Catalogue;

/** What the report says of each process and of the command that ran it. */
class ProcessReportsTest {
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
        return Catalogue.all().stream().filter(analysis -> !analysis.verb().equals("inspect"));
    }

    @ParameterizedTest
    @MethodSource("analyses")
    void everyAnalysisHasAReportThatOpensWithItsVerdict(Analysis analysis) throws IOException {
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
                        "<h2>What to do next",
                        "<h2>Findings in full",
                        "<h2>Profile",
                        "<h2>Tables",
                        "Appendix",
                        "<h2>Quality checks",
                        "stillpoint " + analysis.verb() + " --points points.shp",
                        "--alpha 0.01",
                        "points.dbf sha256:")
                .doesNotContain("n/a", "NaN", "http");
    }

    @Test
    void anInspectionsReportSaysWhatWasRead() throws IOException {
        assertThat(report("inspect", "--observations", Client.ROOT.resolve("sample-shapefiles/register/heights.csv")))
                .contains(
                        "Read 17 points and 8 epochs",
                        "<table",
                        "stillpoint inspect --observations heights.csv",
                        "heights.csv sha256:")
                .doesNotContain("Verdict", "NaN");
    }
}
