package org.stillpoint.geo.format.gama;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.stillpoint.geo.crs.Crs;
import org.stillpoint.geo.crs.Ellipsoid;
import org.stillpoint.geo.field.Wording;
import org.stillpoint.geo.table.Column;
import org.stillpoint.geo.table.Shapes;
import org.stillpoint.geo.table.Table;

/** The table of a revised file's points. */
final class GamaPoints {
    private final GamaFile file;

    GamaPoints(GamaFile file) {
        this.file = file;
    }

    boolean earthCentred() {
        return file.points.stream().anyMatch(point -> Ellipsoid.onSurface(point.coordinatesM));
    }

    /** Whether each observed point has one role on all these axes, as levelling and baselines need. */
    boolean uniformOn(int axes) {
        boolean anyFixed = anyEverFixed(axes);
        return file.points.stream()
                .filter(point -> point.observed != 0)
                .allMatch(point -> (point.everFixed & axes) == axes
                        || ((point.everFixed & axes) == 0
                                && (anyFixed
                                        || (point.everConstrained & axes) == 0
                                        || (point.everConstrained & axes) == axes)));
    }

    private boolean anyEverFixed(int axes) {
        return file.points.stream().anyMatch(point -> point.observed != 0 && (point.everFixed & axes) != 0);
    }

    /** For levelling or baselines. Constrained points make the frame only where nothing is fixed. */
    Table ofDifferences(int axes, Conventions conventions) {
        boolean anyFixed = anyEverFixed(axes);
        return table(
                file.points.stream()
                        .filter(point -> (point.active & axes) == axes)
                        .toList(),
                point -> point.observed == 0
                        ? "object"
                        : (point.everFixed & axes) != 0
                                ? "fixed"
                                : !anyFixed && (point.everConstrained & axes) != 0 ? "reference" : "object",
                earthCentred() ? List.of("x", "y", "z") : SharedPoints.COORDINATES,
                conventions);
    }

    /** The observed axes that are held at a given value. Those that are merely given serve zenith angles. */
    private static int held(GamaPoint point) {
        return (point.fixed | ~point.active) & point.given() & point.observed;
    }

    /**
     * For shots. An adjusted point has no role, so that one which is never sighted counts as a free station. Earth-centred
     * coordinates are called local, as Gama adjusts on the file's own axes whatever they are.
     */
    Table ofShots(Conventions conventions) {
        List<GamaPoint> points =
                file.points.stream().filter(point -> point.active != 0).toList();
        boolean anyFixed = points.stream().anyMatch(point -> held(point) != 0);
        List<String> bare = points.stream()
                .filter(point -> (point.fixed & point.observed & ~point.given()) != 0)
                .map(point -> point.id)
                .toList();
        Function<GamaPoint, @Nullable String> role = point -> point.observed == 0
                ? null
                : held(point) == point.observed
                        ? "fixed"
                        : !anyFixed && point.sighted && (point.observed & ~point.constrained) == 0 ? "reference" : null;
        return table(points, role, SharedPoints.COORDINATES, conventions)
                .withShapes(Shapes.NONE, earthCentred() ? Crs.LOCAL : Crs.MISSING)
                .plus(List.of(
                        Column.ofText(SharedPoints.FIXED, row -> letters(held(points.get(row)), conventions)),
                        Column.ofText(
                                SharedPoints.DATUM,
                                row -> letters(points.get(row).constrained & points.get(row).observed, conventions)),
                        Column.ofText(SharedPoints.OBSERVED, row -> letters(points.get(row).observed, conventions))))
                .withNotes(
                        bare.isEmpty()
                                ? List.of()
                                : List.of(
                                        file.name + ": these points are fixed in a coordinate that has no value, which"
                                                + " is therefore adjusted: " + Wording.list(bare) + "."));
    }

    private static @Nullable String letters(int set, Conventions conventions) {
        int turned = 0;
        for (int axis = 0; axis < 3; axis++) {
            turned |= conventions.holds(set, axis) ? 1 << axis : 0;
        }
        return SharedPoints.letters(turned);
    }

    private Table table(
            List<GamaPoint> points,
            Function<GamaPoint, @Nullable String> role,
            List<String> headers,
            Conventions conventions) {
        String name = file.name;
        List<Column> columns = new ArrayList<>(List.of(
                Column.ofText("id", row -> points.get(row).id),
                Column.ofText("role", row -> role.apply(points.get(row)))));
        for (int k = 0; k < 3; k++) {
            int axis = k;
            Column column = Column.ofExact(headers.get(k), row -> conventions.along(axis, points.get(row).coordinatesM))
                    .where(row -> conventions.holds(points.get(row).given(), axis));
            boolean any = points.stream().anyMatch(point -> conventions.holds(point.given(), axis));
            columns.add(any ? column : Column.ofText(column.name(), row -> null));
        }
        return Table.of(name, points.size(), columns).withOrigin(row -> name + ", line " + points.get(row).line);
    }
}
