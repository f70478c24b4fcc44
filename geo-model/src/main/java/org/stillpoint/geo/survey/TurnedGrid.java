package org.stillpoint.geo.survey;

import java.util.Optional;
import org.locationtech.jts.geom.Envelope;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.geo.crs.PlaneAxes;
import org.stillpoint.geo.crs.SurveyPlane;
import org.stillpoint.geo.result.Code;
import org.stillpoint.geo.result.Finding;

/** Warns where coordinates or baselines lie on a grid that counts south or west. */
final class TurnedGrid {
    private TurnedGrid() {}

    /** Given coordinates keep the grid's axes, whereas baselines have the true east and north. */
    static Optional<Finding> warning(Positions positions, boolean given) {
        PlaneAxes axes = axes(positions);
        return axes.equals(PlaneAxes.EAST_NORTH)
                ? Optional.empty()
                : Optional.of(Finding.of(Code.GRID_TURNED)
                        .with("crs", positions.crs().label())
                        .with("axes", axes.letters())
                        .with("given", given)
                        .with("baselines", !given));
    }

    private static PlaneAxes axes(Positions positions) {
        try {
            return positions.any()
                    ? SurveyPlane.of(positions.crs(), new Envelope(positions.centre()))
                            .axes()
                    : PlaneAxes.EAST_NORTH;
        } catch (BadInputException unknownProjection) {
            // These surveys need no projection, so one that can't be calculated must not stop them.
            return PlaneAxes.EAST_NORTH;
        }
    }
}
