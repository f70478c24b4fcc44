package org.stillpoint.geo.analysis;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import org.stillpoint.estimators.Supervision;
import org.stillpoint.estimators.frame.FrameKind;
import org.stillpoint.estimators.network.Fit;
import org.stillpoint.estimators.statistics.Significance;
import org.stillpoint.estimators.statistics.Variance;
import org.stillpoint.geo.layer.PointLayer;
import org.stillpoint.geo.quality.QualityOptions;
import org.stillpoint.geo.result.Code;
import org.stillpoint.geo.result.Finding;
import org.stillpoint.geo.result.Result;
import org.stillpoint.geo.result.Summary;
import org.stillpoint.geo.survey.Footprint;
import org.stillpoint.geo.survey.Survey;
import org.stillpoint.geo.table.Column;
import org.stillpoint.geo.table.Shapes;
import org.stillpoint.geo.table.Table;
import org.stillpoint.styles.Style;

/** Adjusts each epoch on its own, with its own variance factor. */
public final class AdjustAnalysis {
    /** How epochs of one kind of observation are adjusted. They come in their order. */
    interface Method {
        FrameKind frame();

        Fit adjust(int epoch);

        /** The points of an epoch that has been adjusted. */
        Table layer(int epoch, Variance variance);

        /** States the findings of the checks, and returns their layers. */
        List<Table> checks();
    }

    private AdjustAnalysis() {}

    public static Result run(Survey survey, FrameKind frame, Significance significance, QualityOptions checks) {
        Footprint.ofAdjustments(survey);
        Summary summary = Findings.begin("adjust", survey);
        Method method = survey.kind() == Survey.Kind.SIGHTS
                ? new SightAdjustment(survey, frame, significance, checks, summary)
                : new LineAdjustment(survey, frame, significance, checks, summary);
        List<Fit> adjustments = new ArrayList<>();
        List<Table> adjusted = new ArrayList<>();

        BitSet unobserved = new BitSet();
        unobserved.set(0, survey.points().count());
        for (int epoch = 0; epoch < survey.epochs().count(); epoch++) {
            String label = survey.epochs().label(epoch);
            Supervision.progress(20 + 60 * epoch / survey.epochs().count(), "Adjusting epoch " + label);
            Fit adjustment = method.adjust(epoch);
            adjustments.add(adjustment);
            Variance variance = Variance.ofFits(List.of(adjustment), significance.variance());
            Findings.parts(summary, survey, Finding.of(Code.EPOCH_IN_PARTS).with("epoch", label), adjustment.parts());
            Findings.fallback(summary, label, variance);
            adjusted.add(method.layer(epoch, variance));

            unobserved.andNot(adjustment.parts().points());
        }
        if (!unobserved.isEmpty()) {
            summary.add(Finding.of(Code.POINTS_UNOBSERVED, survey.points().idsOf(unobserved)));
        }
        Variance pooled = Variance.ofFits(adjustments, significance.variance());
        summary.put("frame", method.frame())
                .put("alpha", significance.alpha())
                .put("variance", pooled.estimated() ? Variance.Choice.APOSTERIORI : Variance.Choice.APRIORI)
                .put("dof", pooled.degreesOfFreedom())
                .put("sigma0", Math.sqrt(pooled.estimate()));
        summary.add(Finding.of(Code.ADJUSTED)
                .with("adjusted", survey.points().count() - unobserved.cardinality())
                .with("epochs", adjustments.size())
                .with("frame", method.frame())
                .with("dof", pooled.degreesOfFreedom())
                .with("sigma0", Math.sqrt(pooled.estimate())));
        return new Result(
                Stream.concat(Stream.of(Table.stacked("adjusted", adjusted)), method.checks().stream())
                        .toList(),
                summary);
    }

    /** The figures and the places have a row for every point, of which the given ones are shown. */
    static Table layer(Survey survey, String epoch, List<Column> figures, BitSet frame, Shapes places, int[] points) {
        List<Column> columns = new ArrayList<>(List.of(Column.ofText("epoch", point -> epoch)));
        columns.addAll(figures);
        columns.add(Column.ofFlag("in_frame", frame::get));
        columns.add(Column.ofText(
                "status",
                point -> !survey.comparable(point) && survey.epochs().count() > 1
                        ? "station"
                        : frame.get(point) ? "frame" : "adjusted"));
        return PointLayer.of("adjusted", survey, survey.points().count(), point -> point, columns)
                .withShapes(places, survey.crs())
                .rows(points)
                .styled(Style.named("adjusted"));
    }
}
