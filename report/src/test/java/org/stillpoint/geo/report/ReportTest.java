package org.stillpoint.geo.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.stillpoint.estimators.comparison.EpochPair;
import org.stillpoint.estimators.frame.FrameChoice;
import org.stillpoint.estimators.frame.FrameKind;
import org.stillpoint.estimators.statistics.Significance;
import org.stillpoint.geo.analysis.CompareOptions;
import org.stillpoint.geo.analysis.DisplacementAnalysis;
import org.stillpoint.geo.analysis.SeriesAnalysis;
import org.stillpoint.geo.analysis.SeriesOptions;
import org.stillpoint.geo.field.Dates;
import org.stillpoint.geo.quality.QualityOptions;
import org.stillpoint.geo.survey.Axes;
import org.stillpoint.geo.survey.Survey;
import org.stillpoint.geo.survey.SurveyOptions;
import org.stillpoint.geo.table.Column;
import org.stillpoint.geo.table.Table;

class ReportTest {
    private static final Path SLAB =
            Path.of(System.getProperty("stillpoint.root", ".."), "sample-shapefiles/papers/slab/observations.csv");

    @TempDir
    Path folder;

    /** The points may be null. */
    private String report(String verb, String points, String observations) throws IOException {
        Survey survey = new Survey(
                points == null ? null : table(points),
                table(observations),
                new SurveyOptions(
                        null,
                        1,
                        SurveyOptions.Weights.AUTO,
                        Dates.DayOrder.AUTO,
                        0,
                        SurveyOptions.Sensors.DEFAULT,
                        Axes.Choice.AUTO),
                Survey.Kind.LEVELLING,
                Survey.Kind.COORDINATES);
        CompareOptions options = new CompareOptions(
                null,
                null,
                FrameKind.AUTO,
                FrameChoice.Expectation.ANY,
                EpochPair.Method.COORDINATES,
                Significance.DEFAULT,
                new QualityOptions(QualityOptions.Blunders.REPORT, null, false),
                null);
        Path file = folder.resolve("report.html");
        Report.write(
                verb.equals("series")
                        ? SeriesAnalysis.run(survey, options, new SeriesOptions(null, null, null, null, null))
                        : DisplacementAnalysis.run(survey, options),
                file);
        return Files.readString(file);
    }

    private static Table table(String csv) {
        List<String[]> rows = csv.lines().map(row -> row.split(",", -1)).toList();
        List<Column> columns = IntStream.range(0, rows.get(0).length)
                .mapToObj(k -> Column.ofText(rows.get(0)[k], row -> rows.get(row + 1)[k])
                        .where(row -> !rows.get(row + 1)[k].isEmpty()))
                .toList();
        return Table.of("test.csv", rows.size() - 1, columns);
    }

    @Test
    void ambiguityComesFirstAndMarkupStaysText() throws IOException {
        String lines = Files.readString(SLAB).replaceAll("(?m)(?<=^|,)7(?=,)", "<b>7</b>");
        assertThat(report("displacements", null, lines))
                .containsSubsequence("9 are undecided", "not certain that they stood still", "the result is ambiguous")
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
        assertThat(report("displacements", points.toString(), lines.toString()))
                .contains("300 of 3000 rows", "through point 2500", "<tbody><tr class=\"notable\"><td>2500</td>")
                .hasSizeLessThan(1_500_000);
    }

    private String coordinates(String verb, String rows) throws IOException {
        return report(verb, "id,x,y\nA,0,0\nB,50,20\n", rows.replace('|', '\n'));
    }

    @ParameterizedTest
    @ValueSource(strings = {"displacements", "series"})
    void planeCoordinatesAreReportedWithoutAVertical(String verb) throws IOException {
        assertThat(coordinates(verb, "id,epoch,x_m,y_m|A,2020,0,0|B,2020,50,20|A,2021,0.012,0.005|B,2021,50,20"))
                .contains("A: 13.0", "Displacement north", "solid shifted", "not observations")
                .doesNotContain(
                        "Vertical",
                        "vertical ",
                        "vertical.",
                        "vertical,",
                        "Change of height",
                        "Displacement up",
                        "n/a",
                        "NaN",
                        "redundancy");
    }

    @Test
    void aFewHoursAreReportedByTheHourAndAMissingHeightLeavesNoMark() throws IOException {
        assertThat(
                        coordinates(
                                "series",
                                "id,epoch,x_m,y_m,z_m|A,2024-05-01 08:00,0,0,|B,2024-05-01 08:00,50,20,3|A,2024-05-01 10:00,0.030,0,|B,2024-05-01 10:00,50,20,2.986"))
                .contains("Up, mm/h", ">15.00<", ">−7.00<", ">08:00<", "Moved, height unknown", "B: up, mm")
                .doesNotContain("mm/yr", "A: up, mm", "n/a", "NaN");
    }
}
