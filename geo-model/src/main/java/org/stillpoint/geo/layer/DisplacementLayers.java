package org.stillpoint.geo.layer;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stillpoint.estimators.comparison.Comparison;
import org.stillpoint.estimators.comparison.PointTests;
import org.stillpoint.geo.survey.Positions;
import org.stillpoint.geo.survey.Survey;
import org.stillpoint.geo.table.Column;
import org.stillpoint.geo.table.Shapes;
import org.stillpoint.geo.table.Table;
import org.stillpoint.styles.Style;

/** The displacements of a comparison as points, and again as arrows with real geometry. */
public final class DisplacementLayers {
    private final Survey survey;
    private final Comparison comparison;
    private final MapScale scale;

    public DisplacementLayers(Survey survey, Comparison comparison, @Nullable Double exaggeration) {
        this.survey = survey;
        this.comparison = comparison;
        // Where nothing moved, the noise must not be blown up to full length.
        double longest = compared()
                .mapToDouble(point -> Math.max(Math.abs(comparison.upMm(point)), 5 * comparison.sdUpMm(point)))
                .max()
                .orElse(0);
        scale = MapScale.fitting(survey, longest, exaggeration);
    }

    public MapScale scale() {
        return scale;
    }

    private IntStream compared() {
        return IntStream.range(0, survey.points().count()).filter(comparison::has);
    }

    private String status(int point) {
        return !comparison.has(point)
                ? "none"
                : comparison.tests().moved(point) ? "moved" : comparison.frame().get(point) ? "frame" : "unmoved";
    }

    /** Every point has a row; one that can't be compared has the status "none" and no figures. */
    public Table points(List<Column> further) {
        PointTests tests = comparison.tests();
        List<Column> columns = new ArrayList<>(List.of(
                Column.ofReal("up_mm", comparison::upMm),
                Column.ofReal("sd_u_mm", comparison::sdUpMm),
                Column.ofReal("t_value", tests::statistic),
                Column.ofReal("t_crit", point -> tests.critical()).where(comparison::has),
                Column.ofExact("p_value", tests::probability),
                Column.ofFlag("moved", tests::moved).where(comparison::has),
                Column.ofFlag("in_frame", comparison.frame()::get),
                Column.ofText("status", this::status)));
        columns.addAll(further);
        return PointLayer.of("displacements", survey, survey.points().count(), point -> point, columns)
                .styled(scale.style("displacements"));
    }

    /** Up is drawn to the north and down to the south. */
    public Table vectors() {
        Positions positions = survey.positions();
        List<Column> columns = List.of(
                Column.ofText("id", survey.points()::id),
                Column.ofReal("up_mm", comparison::upMm),
                Column.ofFlag("moved", comparison.tests()::moved),
                Column.ofText("status", this::status),
                Column.ofReal("exagger", point -> scale.exaggeration()));
        Shapes arrows = new Shapes(
                Shapes.Kind.LINE,
                point -> Shapes.line(positions.at(point), scale.tip(point, 0, comparison.upMm(point))));
        return Table.of("vectors", survey.points().count(), columns)
                .withShapes(arrows, survey.crs())
                .rows(compared().filter(positions::has).toArray())
                .styled(Style.named("vectors"));
    }
}
