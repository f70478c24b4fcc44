package org.stillpoint.geo.layer;

import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.stillpoint.estimators.problem.Solution;
import org.stillpoint.geo.survey.Positions;
import org.stillpoint.geo.survey.Survey;
import org.stillpoint.geo.table.Shapes;

/** Where the points of a network of sights lie on the map. One whose plan was not adjusted stays where it was given. */
public final class AdjustedPlaces {
    private final Positions positions;
    private final Solution solution;
    private final double[] givenMm;
    private final int pivot;

    public AdjustedPlaces(Survey survey, Solution solution) {
        positions = survey.positions();
        this.solution = solution;
        givenMm = survey.sights().anchors().givenMm();
        pivot = IntStream.range(0, solution.size())
                .filter(this::given)
                .findFirst()
                .orElse(-1);
    }

    private boolean given(int point) {
        return positions.has(point) && !Double.isNaN(givenMm[point * solution.dimension()]);
    }

    private @Nullable Coordinate at(int point) {
        if (!solution.knows(point, 0)) {
            return positions.has(point) ? positions.at(point) : null;
        } else if (pivot < 0) {
            return new Coordinate(solution.valueMm(point, 0) / 1000, solution.valueMm(point, 1) / 1000);
        }
        int near = given(point) ? point : pivot;
        return positions
                .plane()
                .offset(
                        positions.at(near),
                        (solution.valueMm(point, 0) - givenMm[near * solution.dimension()]) / 1000,
                        (solution.valueMm(point, 1) - givenMm[near * solution.dimension() + 1]) / 1000);
    }

    /** A row for each point. */
    public Shapes points() {
        return new Shapes(Shapes.Kind.POINT, point -> {
            Coordinate place = at(point);
            return place == null ? null : Shapes.FACTORY.createPoint(place);
        });
    }

    /** A straight line for each row, but none for a row that starts at a negative point. */
    public Shapes lines(IntUnaryOperator from, IntUnaryOperator to) {
        return new Shapes(Shapes.Kind.LINE, row -> {
            Coordinate start = from.applyAsInt(row) < 0 ? null : at(from.applyAsInt(row));
            Coordinate end = at(to.applyAsInt(row));
            return start == null || end == null ? null : Shapes.line(start, end);
        });
    }
}
