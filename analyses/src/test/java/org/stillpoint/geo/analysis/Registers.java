package org.stillpoint.geo.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stillpoint.estimators.comparison.EpochPair;
import org.stillpoint.estimators.frame.FrameChoice;
import org.stillpoint.estimators.frame.FrameKind;
import org.stillpoint.estimators.statistics.Significance;
import org.stillpoint.geo.crs.Crs;
import org.stillpoint.geo.field.Dates;
import org.stillpoint.geo.quality.QualityOptions;
import org.stillpoint.geo.result.Result;
import org.stillpoint.geo.result.Summary;
import org.stillpoint.geo.survey.Axes;
import org.stillpoint.geo.survey.Survey;
import org.stillpoint.geo.survey.SurveyOptions;
import org.stillpoint.geo.table.Column;
import org.stillpoint.geo.table.Shapes;
import org.stillpoint.geo.table.Table;

/** Runs the analyses on small tables that are written as text, and reads their results. */
final class Registers {
    private final Table observations;
    private @Nullable Table points;
    private @Nullable String reference;
    private FrameKind frame = FrameKind.AUTO;
    private FrameChoice.Expectation expect = FrameChoice.Expectation.ANY;
    private EpochPair.Method method = EpochPair.Method.COORDINATES;
    private QualityOptions quality = new QualityOptions(QualityOptions.Blunders.REPORT, null, false);
    private double sigmaMm = 1;

    Registers(String rows) {
        this(rows, Crs.MISSING);
    }

    Registers(String rows, Crs crs) {
        observations = table(rows).withShapes(Shapes.NONE, crs);
    }

    /** Rows end at a line break or a bar. */
    static Table table(String text) {
        List<String[]> rows = Arrays.stream(text.strip().split("[|\n]", -1))
                .map(row -> row.strip().split(",", -1))
                .toList();
        return Table.of(
                "test.csv",
                rows.size() - 1,
                IntStream.range(0, rows.get(0).length)
                        .mapToObj(k -> Column.ofText(
                                rows.get(0)[k], row -> rows.get(row + 1)[k].isEmpty() ? null : rows.get(row + 1)[k]))
                        .toList());
    }

    Registers points(String rows) {
        points = table(rows);
        return this;
    }

    Registers reference(String ids) {
        reference = ids;
        return this;
    }

    Registers frame(FrameKind kind) {
        frame = kind;
        return this;
    }

    Registers expect(FrameChoice.Expectation expectation) {
        expect = expectation;
        return this;
    }

    Registers method(EpochPair.Method chosen) {
        method = chosen;
        return this;
    }

    Registers quality(QualityOptions checks) {
        quality = checks;
        return this;
    }

    Registers sigmaMm(double sigma) {
        sigmaMm = sigma;
        return this;
    }

    Survey survey(Survey.Kind... kinds) {
        return new Survey(
                points,
                observations,
                new SurveyOptions(
                        reference,
                        sigmaMm,
                        SurveyOptions.Weights.AUTO,
                        Dates.DayOrder.AUTO,
                        0.05,
                        SurveyOptions.Sensors.DEFAULT,
                        Axes.Choice.AUTO),
                kinds);
    }

    private Survey anyKind() {
        return survey(Survey.Kind.LEVELLING, Survey.Kind.SIGHTS, Survey.Kind.HEIGHTS, Survey.Kind.COORDINATES);
    }

    private CompareOptions options() {
        return new CompareOptions(null, null, frame, expect, method, Significance.DEFAULT, quality, null);
    }

    Result displacements() {
        return evaluated(DisplacementAnalysis.run(anyKind(), options()));
    }

    Result series() {
        return series(new SeriesOptions(null, null, null, null, null));
    }

    Result series(SeriesOptions limits) {
        return evaluated(SeriesAnalysis.run(anyKind(), options(), limits));
    }

    /** Cells are computed on demand, so each is asked for once. */
    private static Result evaluated(Result result) {
        for (Table table : result.tables()) {
            for (int row = 0; row < table.size(); row++) {
                for (Column column : table.columns()) {
                    assertThat(column.text(row)).doesNotContain("NaN", "n/a");
                }
                table.shapes().at(row);
            }
            if (table.style() != null) {
                assertThat(table.style().qml()).isNotEmpty();
            }
        }
        return result;
    }

    static @Nullable Object cell(Result result, String id, String field) {
        Table layer = result.layer("displacements");
        return layer.column(field)
                .value(IntStream.range(0, layer.size())
                        .filter(row -> layer.column("id").text(row).equals(id))
                        .findFirst()
                        .orElseThrow());
    }

    /** Fails on an empty cell. */
    static void expect(Result result, String id, String field, double expected) {
        assertThat((Double) cell(result, id, field)).as(field + " of " + id).isCloseTo(expected, within(2e-3));
    }

    static String warnings(Result result) {
        return result.summary().text(Summary.WARNING);
    }

    static String verdict(Result result) {
        return result.summary().text(Summary.VERDICT);
    }
}
