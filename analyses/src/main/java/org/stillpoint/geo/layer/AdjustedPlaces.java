package org.stillpoint.geo.layer;

import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.stillpoint.estimators.problem.Solution;
import org.stillpoint.geo.survey.Survey;
import org.stillpoint.geo.table.Shapes;

/** Where the points of a network of sights lie on the map. One whose plan was not adjusted stays where it was given. */
public final class AdjustedPlaces {
    private final Survey survey;
    private final Solution solution;

    public AdjustedPlaces(Survey survey, Solution solution) {
        this.survey = survey;
        this.solution = solution;
    }

    private @Nullable Coordinate at(int point) {
        if (solution.knows(point, 0)) {
            return survey.sights().onMap(solution.valueMm(point, 0), solution.valueMm(point, 1));
        }
        return survey.positions().has(point) ? survey.positions().at(point) : null;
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
