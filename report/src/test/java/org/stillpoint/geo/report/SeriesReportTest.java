package org.stillpoint.geo.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.stillpoint.estimators.comparison.EpochPair;
import org.stillpoint.estimators.frame.FrameChoice;
import org.stillpoint.estimators.frame.FrameKind;
import org.stillpoint.estimators.statistics.Significance;
import org.stillpoint.geo.analysis.CompareOptions;
import org.stillpoint.geo.analysis.SeriesAnalysis;
import org.stillpoint.geo.analysis.SeriesOptions;
import org.stillpoint.geo.field.Dates;
import org.stillpoint.geo.quality.QualityOptions;
import org.stillpoint.geo.result.Result;
import org.stillpoint.geo.survey.Axes;
import org.stillpoint.geo.survey.Survey;
import org.stillpoint.geo.survey.SurveyOptions;
import org.stillpoint.geo.table.Column;
import org.stillpoint.geo.table.Table;

class SeriesReportTest {
    @TempDir
    Path folder;

    /** A sinks by 4 mm a year and B, 5 m away, by 1. */
    private static Result series() {
        Table points = Table.of(
                "points",
                2,
                List.of(
                        Column.ofText("id", List.of("A", "B")::get),
                        Column.ofReal("x", row -> 5 * row),
                        Column.ofReal("y", row -> 0),
                        Column.ofReal("warn_down", row -> row == 0 ? 10 : Double.NaN),
                        Column.ofReal("alarm_down", row -> row == 0 ? 20 : Double.NaN),
                        Column.ofText("alarm_dist", row -> "1:600")));
        Table heights = Table.of(
                "heights",
                8,
                List.of(
                        Column.ofText("id", row -> row % 2 == 0 ? "A" : "B"),
                        Column.ofText("epoch", row -> (2020 + row / 2) + "-01-01"),
                        Column.ofReal("height_m", row -> 5 - (row % 2 == 0 ? 0.004 : 0.001) * Math.floorDiv(row, 2))));
        return SeriesAnalysis.run(
                new Survey(
                        points,
                        heights,
                        new SurveyOptions(
                                null,
                                0.1,
                                SurveyOptions.Weights.AUTO,
                                Dates.DayOrder.AUTO,
                                0,
                                SurveyOptions.Sensors.DEFAULT,
                                Axes.Choice.AUTO),
                        Survey.Kind.HEIGHTS),
                new CompareOptions(
                        null,
                        null,
                        FrameKind.AUTO,
                        FrameChoice.Expectation.ANY,
                        EpochPair.Method.COORDINATES,
                        Significance.DEFAULT,
                        new QualityOptions(QualityOptions.Blunders.REPORT, null, false),
                        null),
                new SeriesOptions(null, null, null, null, null));
    }

    private String html(Result result) throws IOException {
        Report.write(result, folder.resolve("report.html"));
        return Files.readString(folder.resolve("report.html"));
    }

    private static String plot(String html, String id) {
        int start = html.indexOf("aria-label=\"" + id + ": up, mm\"");
        return html.substring(start, html.indexOf("</svg>", start));
    }

    /** How far below the axis a line of that style ends. */
    private static double depth(String plot, String style) {
        Matcher line = Pattern.compile("class=\"" + style + "\" points=\"[^\"]* ([\\d.]+)\"")
                .matcher(plot);
        assertThat(line.find()).as(style).isTrue();
        return Double.parseDouble(line.group(1)) - (style.equals("axis") ? 0 : depth(plot, "axis"));
    }

    @Test
    void aPlotShowsItsOwnPointsLimitsAndForecast() throws IOException {
        String html = html(series());
        String plot = plot(html, "A");
        double perMm = depth(plot, "model") / 12;
        assertThat(depth(plot, "warning-limit") / perMm).isCloseTo(10, within(0.1));
        assertThat(depth(plot, "alarm-limit") / perMm).isCloseTo(20, within(0.1));
        assertThat(depth(plot, "forecast") / perMm).isCloseTo(16, within(0.1));
        assertThat(plot(html, "B")).doesNotContain("warning-limit", "alarm-limit");
    }

    @Test
    void levelsAndDistortionsAreListedWithTheirReasons() throws IOException {
        assertThat(html(series()).replaceAll("<[^>]+>", " ").replaceAll(" +", " "))
                .containsPattern("A warning settlement 10 mm 120.0 moved 202(4-12-3.|5-01-0.) \\( 2024-\\S+ to 2025-")
                .containsPattern("A B 2020-01-01 5.0 9.00 0.20 556 moved alarm 1:600 108");
    }

    @Test
    void aModelIsDrawnThroughTheDataWithItsEvents() throws IOException {
        Result result = series();
        List<Column> model = List.of(
                Column.ofReal("model_u", row -> -Math.floorDiv(row, 2) * 3).where(row -> row % 2 == 0),
                Column.ofReal("sd_model_u", row -> 0.2),
                Column.ofText("event", row -> row == 2 ? "reset" : row == 4 ? "outlier" : null));
        // Of two fields with one name, the first counts.
        String html = html(new Result(
                result.layers().stream()
                        .map(layer -> layer.name().equals("series")
                                ? layer.withColumns(model).plus(layer.columns())
                                : layer)
                        .toList(),
                result.summary()));
        String plot = plot(html, "A");
        assertThat(depth(plot, "model") / depth(plot, "warning-limit")).isCloseTo(0.9, within(0.01));
        assertThat(plot).contains(">reset<", "class=\"thin\"").doesNotContain("class=\"curve\"");
        assertThat(plot.split("class=\"datum\"", -1)).hasSize(5);
        assertThat(plot(html, "B")).contains("class=\"curve\"").doesNotContain("class=\"model\"", "class=\"event\"");
    }
}
