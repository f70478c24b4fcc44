package org.stillpoint.geo.analysis;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.stillpoint.estimators.frame.FrameKind;
import org.stillpoint.estimators.network.Blocks;
import org.stillpoint.estimators.network.Fit;
import org.stillpoint.estimators.problem.Solution;
import org.stillpoint.estimators.statistics.Significance;
import org.stillpoint.estimators.statistics.Variance;
import org.stillpoint.geo.crs.PlaneAxes;
import org.stillpoint.geo.layer.AdjustedPlaces;
import org.stillpoint.geo.layer.EllipseColumns;
import org.stillpoint.geo.quality.CheckedSights;
import org.stillpoint.geo.quality.QualityOptions;
import org.stillpoint.geo.quality.SightControl;
import org.stillpoint.geo.result.Code;
import org.stillpoint.geo.result.Finding;
import org.stillpoint.geo.result.Summary;
import org.stillpoint.geo.survey.Survey;
import org.stillpoint.geo.table.Column;
import org.stillpoint.geo.table.Table;

/** The adjustment of a total station's epochs. */
final class SightAdjustment implements AdjustAnalysis.Method {
    private final Survey survey;
    private final Summary summary;
    private final double alpha;
    private final SightDatum datum;
    private final SightControl control;

    SightAdjustment(Survey survey, FrameKind frame, Significance significance, QualityOptions checks, Summary summary) {
        this.survey = survey;
        this.summary = summary;
        alpha = significance.alpha();
        datum = new SightDatum(survey, frame, summary);
        control = new SightControl(survey, checks, significance, survey.epochs().count());
    }

    @Override
    public FrameKind frame() {
        return datum.kind;
    }

    @Override
    public Fit adjust(int epoch) {
        CheckedSights.Solved used = control.check(epoch, datum.anchors).used();
        LocalShape shape = new LocalShape(used.network(), datum.anchors);
        if (shape.unscaled()) {
            summary.add(Finding.of(Code.SCALE_ARBITRARY)
                    .with("epoch", survey.epochs().label(epoch)));
        }
        if (shape.mayBeMirrored()) {
            summary.add(Finding.of(Code.MAY_BE_MIRRORED)
                    .with("epoch", survey.epochs().label(epoch)));
        }
        return used.solution();
    }

    @Override
    public Table layer(int epoch, Variance variance) {
        Solution solution = control.epochs().get(epoch).used().solution();
        String label = survey.epochs().label(epoch);
        BitSet frame = datum.frame(label, solution);
        PlaneAxes axes = survey.sights().givenAxes();
        int dimension = solution.dimension();
        List<Column> columns = new ArrayList<>();
        for (int k = 0; k < dimension; k++) {
            int own = k;
            int axis = axes.source(k);
            IntPredicate known = point -> solution.knows(point, axis);
            columns.add(Column.ofReal(
                            "xyz".charAt(k) + "_m", point -> survey.sights().givenAxesM(solution.vectorMm(point))[own])
                    .where(known));
            columns.add(Column.ofReal(
                            "sd_" + "xyz".charAt(k) + "_mm",
                            point -> variance.deviation(solution.cofactor(point)[axis * (dimension + 1)]))
                    .where(known));
        }
        columns.add(Column.ofReal("sd_mm", point -> variance.deviation(Blocks.trace(solution.cofactor(point)))));
        EllipseColumns ellipse = new EllipseColumns(solution::cofactor, variance);
        for (List<Column> group : List.of(ellipse.standard(), ellipse.confidence(alpha))) {
            group.forEach(column -> columns.add(column.where(point -> solution.knows(point, 0))));
        }
        return AdjustAnalysis.layer(
                survey,
                label,
                columns,
                frame,
                new AdjustedPlaces(survey, solution).points(),
                IntStream.range(0, solution.size()).filter(solution::has).toArray());
    }

    @Override
    public List<Table> checks() {
        DefectFindings.state(
                control.epochs().stream()
                        .map(epoch -> epoch.used().solution().parts())
                        .toList(),
                survey.dimension(),
                summary);
        return control.report(summary);
    }
}
