package org.stillpoint.geo.survey;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.index.strtree.STRtree;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.estimators.Supervision;
import org.stillpoint.estimators.network.Lazy;
import org.stillpoint.estimators.network.Network;
import org.stillpoint.geo.field.Cells;
import org.stillpoint.geo.field.Field;
import org.stillpoint.geo.field.Fields;
import org.stillpoint.geo.field.Wording;
import org.stillpoint.geo.table.Table;

/** The points at the ends of each line: those that it names, or else those that its geometry snaps to. */
final class LineEnds {
    final int[] from;
    final int[] to;
    private final Table table;
    private final Points points;
    private final double snapM;
    private final Lazy<STRtree> index = new Lazy<>(this::indexPoints);
    private final Lazy<UnaryOperator<Geometry>> conversion;
    private final List<String> unsnapped = new ArrayList<>();

    /** Only the rows that may return can end where they began. */
    LineEnds(Fields fields, Points points, double snapM, IntPredicate mayReturn) {
        this.points = points;
        this.snapM = snapM;
        table = fields.table();
        conversion =
                new Lazy<>(() -> table.crs().conversionTo(points.positions().crs()));
        boolean canSnap = table.shapes().present() && points.positions().any();
        Cells start = canSnap ? fields.optional(Field.FROM) : fields.required(Field.FROM);
        Cells end = canSnap ? fields.optional(Field.TO) : fields.required(Field.TO);
        Cells observes = fields.optional(Field.OBSERVES);
        boolean direct = fields.has(Field.OBSERVES);
        from = new int[table.size()];
        to = new int[table.size()];
        for (int row = 0; row < table.size(); row++) {
            boolean snaps = canSnap && table.shapes().at(row) != null;
            if (direct && observes.text(row).equalsIgnoreCase("coordinate")) {
                from[row] = Network.GROUND;
            } else {
                from[row] = snaps && start.text(row).isEmpty() ? snap(row, true) : points.resolve(table, start, row);
            }
            to[row] = snaps && end.text(row).isEmpty() ? snap(row, false) : points.resolve(table, end, row);
            if (from[row] == to[row] && unsnapped.isEmpty() && !mayReturn.test(row)) {
                throw table.fault(row, "the line runs from point " + points.id(to[row]) + " to itself.");
            }
        }
        if (!unsnapped.isEmpty()) {
            throw new BadInputException("These lines have no ids and can't be snapped to points within snap_m = "
                    + snapM + " m: " + Wording.list(unsnapped) + ".");
        }
    }

    /** The line's own geometry in the points' system, if it is a single line. */
    @Nullable
    LineString route(int row) {
        Geometry geometry = table.shapes().at(row);
        boolean single =
                geometry != null && geometry.getNumGeometries() == 1 && geometry.getGeometryN(0) instanceof LineString;
        return geometry != null && single ? (LineString) conversion.get().apply(geometry.getGeometryN(0)) : null;
    }

    private STRtree indexPoints() {
        STRtree tree = new STRtree();
        IntStream.range(0, points.count())
                .filter(points.positions()::has)
                .forEach(point -> tree.insert(new Envelope(metres(point)), point));
        return tree;
    }

    private Coordinate metres(int point) {
        return points.positions().plane().metres(points.positions().at(point));
    }

    private int snap(int row, boolean start) {

        Supervision.checkpoint();
        LineString route = route(row);
        if (route == null) {
            throw table.fault(row, "a line without ids must be a single line from one point to another.");
        }
        Coordinate end = points.positions().plane().metres(route.getCoordinateN(start ? 0 : route.getNumPoints() - 1));
        Envelope reach = new Envelope(end);
        reach.expandBy(snapM);
        List<Integer> near = new ArrayList<>();
        index.get().query(reach, item -> near.add((Integer) item));
        near.removeIf(point -> metres(point).distance(end) > snapM);
        near.sort(Comparator.comparingDouble(point -> metres(point).distance(end)));
        // The nearest point wins only if it is clearly the nearest.
        if (near.size() == 1
                || (near.size() > 1
                        && metres(near.get(1)).distance(end)
                                > 1e-3 + 3 * metres(near.get(0)).distance(end))) {
            return near.get(0);
        }
        unsnapped.add(table.origin().apply(row) + " ("
                + (near.isEmpty() ? "no point" : "both " + points.id(near.get(0)) + " and " + points.id(near.get(1)))
                + " at its " + (start ? "start)" : "end)"));
        return 0;
    }
}
