package org.stillpoint.geo.layout;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.estimators.Remedy;
import org.stillpoint.estimators.network.Blocks;
import org.stillpoint.geo.crs.Crs;
import org.stillpoint.geo.crs.Ellipsoid;
import org.stillpoint.geo.field.Cells;
import org.stillpoint.geo.field.Field;
import org.stillpoint.geo.field.Fields;
import org.stillpoint.geo.table.Table;

/** Tells Earth-centred coordinates from those of a grid, whose z is a height. */
final class EarthCentred {
    private static final List<Field> AXES = List.of(Field.X, Field.Y, Field.Z);
    private static final String CODE = "EPSG:4978";
    private static final double EQUATOR_M = 6_378_137;

    private EarthCentred() {}

    static boolean in(Part part) {
        return AXES.stream().allMatch(part::has)
                && (Arrays.stream(part.rows())
                                .limit(20)
                                .mapToObj(row -> AXES.stream()
                                        .mapToDouble(axis -> Sample.lenient(
                                                part.slot(axis).column().value(row)))
                                        .toArray())
                                .anyMatch(Ellipsoid::onSurface)
                        || part.table().crs().geocentric());
    }

    /** The system of the table that the parts make. A grid that was named for a points layer doesn't hold for it. */
    static Crs system(Table table, List<Part> parts, boolean layer, List<String> notes) {
        if (parts.get(0).inDegrees()) {
            return table.crs().missing() || table.crs().geographic()
                    ? table.crs()
                    : instead(table, layer, "longitudes and latitudes", Crs.WGS84);
        }
        return parts.stream().allMatch(part -> part.has(Field.Z)) ? ofThreeAxes(table, layer, notes) : table.crs();
    }

    private static Crs instead(Table table, boolean layer, String what, Crs right) {
        if (!layer) {
            throw new BadInputException(
                            "crs",
                            table.name() + " holds " + what + ", and not the coordinates of "
                                    + table.crs().label() + ". Leave the option crs out, or set it to " + right.label()
                                    + ".")
                    .offering(Remedy.of("They are " + what, "crs", right.label()));
        }
        return right;
    }

    /** Near the equator z is as small as a height, so other points must tell. */
    private static Crs ofThreeAxes(Table table, boolean layer, List<String> notes) {
        Fields fields = new Fields(table);
        List<Cells> axes = AXES.stream().map(fields::required).toList();
        double[][] places = IntStream.range(0, table.size())
                .mapToObj(row ->
                        axes.stream().mapToDouble(cells -> cells.number(row)).toArray())
                .toArray(double[][]::new);
        List<double[]> whole = Stream.of(places)
                .filter(place -> Double.isFinite(Blocks.length(place)))
                .toList();
        Crs crs = table.crs();
        if (whole.stream().noneMatch(Ellipsoid::onSurface)) {
            if (crs.missing() && !whole.isEmpty() && whole.stream().allMatch(EarthCentred::onEquator)) {
                notes.add(table.name() + ": x, y and z are read as a grid and a height. If they are Earth-centred,"
                        + " set the option crs to " + CODE + ".");
            }
            return crs;
        } else if (crs.earthBound()
                && !crs.geocentric()
                && whole.stream().allMatch(place -> Ellipsoid.onSurface(place) || onEquator(place))) {
            return instead(table, layer, "Earth-centred X, Y and Z", Crs.parse(CODE));
        } else if (!crs.missing() || whole.stream().allMatch(Ellipsoid::onSurface)) {
            return crs;
        }
        for (int row = 0; row < places.length; row++) {
            if (Double.isFinite(Blocks.length(places[row]))
                    && !Ellipsoid.onSurface(places[row])
                    && !onEquator(places[row])) {
                throw table.fault(row, "other rows are Earth-centred, but this is not on the surface of the Earth.");
            }
        }
        return Crs.parse(CODE);
    }

    private static boolean onEquator(double[] place) {
        double heightM = Blocks.length(place) - EQUATOR_M;
        return heightM > -200 && heightM < 6000;
    }
}
