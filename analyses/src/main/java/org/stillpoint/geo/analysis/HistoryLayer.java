package org.stillpoint.geo.analysis;

import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stillpoint.estimators.Supervision;
import org.stillpoint.estimators.comparison.PointTests;
import org.stillpoint.estimators.network.Blocks;
import org.stillpoint.estimators.network.PointValues;
import org.stillpoint.estimators.series.Histories;
import org.stillpoint.estimators.series.SeriesJudgement;
import org.stillpoint.estimators.series.SeriesModel;
import org.stillpoint.estimators.statistics.Variance;
import org.stillpoint.geo.layer.Judged;
import org.stillpoint.geo.layer.MapScale;
import org.stillpoint.geo.layer.Movements;
import org.stillpoint.geo.survey.Survey;
import org.stillpoint.geo.table.Column;
import org.stillpoint.geo.table.Table;

/** The layer series: one row for each point in each epoch, with the period that QGIS's time slider shows it in. */
record HistoryLayer(SeriesFit fit, SeriesJudgement judgement, LimitCheck limits, ModelTerms terms) {
    Table table(MapScale scale) {
        Judged judged = fit.judged();
        Histories histories = fit.histories();
        IntFunction<PointValues> shown = fit.shown();
        Timeline timeline = fit.timeline();
        Movements latest = judged.movements();
        Survey survey = latest.survey();
        IntStream.Builder epochList = IntStream.builder();
        IntStream.Builder pointList = IntStream.builder();
        for (int epoch = 0; epoch < histories.epochs(); epoch++) {
            Supervision.checkpoint();
            for (int point = 0; point < survey.points().count(); point++) {
                if (histories.has(epoch, point)) {
                    epochList.add(epoch);
                    pointList.add(point);
                }
            }
        }
        int[] epochs = epochList.build().toArray();
        int[] points = pointList.build().toArray();
        Variance variance = latest.tests().variance();
        List<Column> columns = new ArrayList<>(List.of(
                Column.ofText("id", row -> survey.points().id(points[row])),
                Column.ofText("epoch", row -> timeline.labels().get(epochs[row]))));
        if (timeline.dated()) {
            List<LocalDateTime> ends = IntStream.range(0, histories.epochs())
                    .mapToObj(timeline::until)
                    .toList();
            columns.add(
                    new Column("time", Column.Type.TIME, row -> timeline.times().get(epochs[row])));
            columns.add(new Column("until", Column.Type.TIME, row -> ends.get(epochs[row])));
        }
        IntFunction<IntPredicate> known =
                axis -> row -> shown.apply(epochs[row]).knows(points[row], axis);
        IntFunction<double[]> vector =
                row -> survey.axes().local(points[row], shown.apply(epochs[row]).vectorMm(points[row]));
        List<String> names = ModelTerms.axes(survey);
        for (int k = 0; k < names.size(); k++) {
            int axis = k;
            columns.add(Column.ofReal(names.get(axis) + "_mm", row -> vector.apply(row)[axis])
                    .where(known.apply(axis)));
            columns.add(Column.ofReal(
                            "sd_" + names.get(axis).charAt(0) + "_mm",
                            row -> variance.deviation(survey.axes()
                                    .localCofactor(
                                            points[row],
                                            shown.apply(epochs[row]).cofactor(points[row]))[axis * (names.size() + 1)]))
                    .where(known.apply(axis)));
        }
        if (Rates.horizontal(survey)) {
            columns.add(Column.ofReal("horiz_mm", row -> Blocks.length(Arrays.copyOf(vector.apply(row), 2)))
                    .where(known.apply(0)));
        }
        BitSet failed = new BitSet();
        for (int row = 0; row < points.length; row++) {
            PointValues values = shown.apply(epochs[row]);
            failed.set(
                    row,
                    PointTests.statistic(values, variance, points[row])
                            > latest.tests().criticalOfRank(values.knownAxes(points[row])));
        }
        IntPredicate moved = failed::get;
        columns.add(Column.ofFlag("moved", moved));
        columns.add(Column.ofText(
                "status", row -> moved.test(row) ? "moved" : latest.frame().get(points[row]) ? "frame" : "unmoved"));
        columns.addAll(Judged.columns(
                row -> judgement.why(epochs[row], points[row], judged.verdicts().why(points[row]))));
        columns.add(Column.ofInteger("latest", row -> epochs[row] == histories.last(points[row]) ? 1 : 0));
        columns.add(Column.ofText("level", row -> limits.levelIn(epochs[row], points[row])));
        columns.addAll(modelColumns(epochs, points, vector));
        return Table.of("series", points.length, columns)
                .withShapes(survey.positions().points(row -> points[row]), survey.crs())
                .styled(scale.style(style()));
    }

    private List<Column> modelColumns(int[] epochs, int[] points, IntFunction<double[]> measuredMm) {
        SeriesModel model = fit.model();
        List<String> axes = ModelTerms.axes(fit.judged().movements().survey());
        List<Column> columns = new ArrayList<>();
        for (int k = 0; k < axes.size(); k++) {
            int axis = k;
            char letter = axes.get(axis).charAt(0);
            columns.add(Column.ofReal("model_" + letter, row -> model.modelMm(points[row], axis, epochs[row])));
            columns.add(Column.ofReal("sd_model_" + letter, row -> model.scatterMm(points[row], axis, epochs[row])));
            columns.add(Column.ofReal("net_" + letter, row -> {
                double reversibleMm = model.reversibleMm(points[row], axis, epochs[row]);
                return Double.isNaN(reversibleMm) ? reversibleMm : measuredMm.apply(row)[axis] - reversibleMm;
            }));
        }
        BiFunction<Integer, Integer, @Nullable String> events = terms.events();
        columns.add(Column.ofText("event", row -> events.apply(points[row], epochs[row])));
        return columns;
    }

    private String style() {
        Timeline timeline = fit.timeline();
        Movements latest = fit.judged().movements();
        if (Rates.horizontal(latest.survey())) {
            return (timeline.dated() ? "series" : "history") + latest.survey().dimension() + "d";
        }
        return timeline.dated() ? "series" : "history";
    }
}
