package org.stillpoint.geo.layer;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.stillpoint.estimators.comparison.PointTests;
import org.stillpoint.geo.survey.Positions;
import org.stillpoint.geo.survey.Survey;
import org.stillpoint.geo.table.Column;
import org.stillpoint.geo.table.Shapes;
import org.stillpoint.geo.table.Table;
import org.stillpoint.styles.Style;

/** Displacements as points, again as arrows with real geometry, and as contours. */
public final class DisplacementLayers {
    private final Survey survey;
    private final Movements movements;
    private final Judged judged;
    private final MapScale scale;
    private final double alpha;

    /** The ellipses have the confidence 1 − alpha. */
    public DisplacementLayers(Movements movements, double alpha, @Nullable Double exaggeration) {
        this(Judged.byTests(movements), alpha, exaggeration);
    }

    public DisplacementLayers(Judged judged, double alpha, @Nullable Double exaggeration) {
        this.judged = judged;
        movements = judged.movements();
        this.alpha = alpha;
        survey = movements.survey();
        double longest = movements
                .points()
                .mapToDouble(this::drawnMm)
                .filter(Double::isFinite)
                .max()
                .orElse(0);
        scale = MapScale.fitting(survey, longest, exaggeration);
    }

    /** The room that a point needs. Where nothing moved, the noise must not be blown up to full length. */
    private double drawnMm(int point) {
        double upMm = Math.abs(movements.upMm(point));
        if (!placed(point)) {
            return Math.max(upMm, 5 * movements.sdUpMm(point));
        }
        return DoubleStream.of(
                        Math.hypot(movements.mm(point, 0), movements.mm(point, 1)),
                        8 * movements.sdMm(point, 0),
                        8 * movements.sdMm(point, 1),
                        movements.tests().moved(point) ? upMm / 2 : 0)
                .filter(Double::isFinite)
                .max()
                .orElse(0);
    }

    /** Whether a point has a horizontal displacement. In 3D, it may have only a height. */
    private boolean placed(int point) {
        return movements.spatial() && Double.isFinite(movements.mm(point, 0) + movements.mm(point, 1));
    }

    public MapScale scale() {
        return scale;
    }

    /** Every point has a row; one that can't be compared has the status "none" and no figures. */
    public Table points(List<Column> further) {
        PointTests tests = movements.tests();
        List<Column> columns = new ArrayList<>();
        if (movements.vertical()) {
            columns.addAll(
                    List.of(Column.ofReal("up_mm", movements::upMm), Column.ofReal("sd_u_mm", movements::sdUpMm)));
        }
        if (movements.spatial()) {
            columns.addAll(horizontal());
        }
        columns.addAll(List.of(
                Column.ofReal("t_value", tests::statistic),
                Column.ofReal(
                                "t_crit",
                                point -> tests.criticalOfRank(
                                        tests.displacements().knownAxes(point)))
                        .where(movements::has),
                Column.ofExact("p_value", tests::probability),
                Column.ofFlag("moved", tests::moved).where(movements::has),
                Column.ofFlag("in_frame", movements.frame()::get),
                Column.ofReal("mdd_mm", judged.verdicts()::detectableMm),
                Column.ofText("status", movements::status)));
        columns.addAll(judged.columns());
        columns.addAll(further);
        return PointLayer.of("displacements", survey, survey.points().count(), point -> point, columns)
                .styled(scale.style(
                        movements.spatial() ? "displacements" + survey.dimension() + "d" : "displacements"));
    }

    private List<Column> horizontal() {
        List<Column> columns = new ArrayList<>(List.of(
                Column.ofReal("east_mm", point -> movements.mm(point, 0)),
                Column.ofReal("north_mm", point -> movements.mm(point, 1)),
                Column.ofReal("sd_e_mm", point -> movements.sdMm(point, 0)),
                Column.ofReal("sd_n_mm", point -> movements.sdMm(point, 1)),
                Column.ofReal("horiz_mm", point -> Math.hypot(movements.mm(point, 0), movements.mm(point, 1)))));
        new EllipseColumns(movements::cofactor, movements.tests().variance())
                .confidence(alpha)
                .forEach(column -> columns.add(column.where(this::placed)));
        return columns;
    }

    /** In levelling, up is drawn to the north and down to the south. In 2D and 3D the lines are the horizontal displacements. */
    public Table vectors() {
        Positions positions = survey.positions();
        List<Column> columns = new ArrayList<>(List.of(
                Column.ofText("id", survey.points()::id),
                Column.ofFlag("moved", movements.tests()::moved),
                Column.ofText("status", movements::status),
                Column.ofReal("exagger", point -> scale.exaggeration())));
        if (movements.vertical()) {
            columns.add(1, Column.ofReal("up_mm", movements::upMm));
        }
        if (movements.spatial()) {
            columns.addAll(horizontal().subList(0, 2));
        }
        columns.addAll(judged.columns());
        Shapes arrows = new Shapes(
                Shapes.Kind.LINE,
                point -> Shapes.line(
                        positions.at(point),
                        movements.spatial()
                                ? scale.tip(point, movements.mm(point, 0), movements.mm(point, 1))
                                : scale.tip(point, 0, movements.upMm(point))));
        return Table.of("vectors", survey.points().count(), columns)
                .withShapes(arrows, survey.crs())
                .rows(movements
                        .points()
                        .filter(point -> positions.has(point) && (placed(point) || !movements.spatial()))
                        .toArray())
                .styled(Style.named(movements.spatial() ? "vectors3d" : "vectors"));
    }

    /** The points, the vectors and the contours. */
    public List<Table> all(List<Column> further) {
        return List.of(points(further), vectors(), Contours.of(judged));
    }
}
