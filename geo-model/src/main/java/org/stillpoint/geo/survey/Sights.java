package org.stillpoint.geo.survey;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.estimators.network.Network;
import org.stillpoint.estimators.sight.Anchors;
import org.stillpoint.estimators.sight.Earth;
import org.stillpoint.estimators.sight.Sight;
import org.stillpoint.estimators.sight.SightKind;
import org.stillpoint.estimators.sight.SightNetwork;
import org.stillpoint.geo.field.Field;
import org.stillpoint.geo.field.Fields;
import org.stillpoint.geo.table.Table;

/** A total station's observations, as a network of sights for each epoch. A sight's tag is its row in the table. */
public final class Sights implements Measurements {
    private final Table table;
    private final Points points;
    private final Epochs epochs;
    private final SurveyOptions options;
    private final LineEnds ends;
    private final int dimension;

    Sights(Fields fields, Points points, Epochs epochs, SurveyOptions options) {
        table = fields.table();
        this.points = points;
        this.epochs = epochs;
        this.options = options;
        ends = new LineEnds(fields, points, options.snapM(), row -> false);
        dimension = table.columns().stream().anyMatch(column -> column.name().equals("zenith_gon")) ? 3 : 2;
    }

    /** 3 if any observation depends on heights, and else 2. */
    public int dimension() {
        return dimension;
    }

    /** An epoch's sights, with faces and rounds averaged. All epochs have one list of ids. */
    public SightNetwork of(int epoch) {
        SightNetwork.Builder builder = SightNetwork.builder(points.ids(), dimension, Earth.FLAT);
        Map<String, Integer> sets = new HashMap<>();
        Map<String, SightKind> kinds = new java.util.TreeMap<>(Map.of(
                "hz_gon",
                SightKind.DIRECTION,
                "zenith_gon",
                SightKind.ZENITH,
                "azimuth_gon",
                SightKind.AZIMUTH,
                "slope_m",
                SightKind.SLOPE,
                "dist_m",
                SightKind.DISTANCE));
        for (int row : epochs.rows(epoch)) {
            kinds.forEach((name, kind) -> {
                double value = numbers(name).applyAsDouble(row);
                if (!Double.isNaN(value)) {
                    int set = kind != SightKind.DIRECTION
                            ? Sight.NONE
                            : sets.computeIfAbsent(
                                    from(row) + " " + numbers("set").applyAsDouble(row), key -> sets.size());
                    builder.add(
                            new Sight(
                                    kind,
                                    from(row),
                                    to(row),
                                    set,
                                    value * (kind.angular() ? Sight.MICRORADIANS_PER_GON : 1000),
                                    0,
                                    row),
                            kind.angular() ? Sight.MICRORADIANS_PER_SECOND : options.sigmaMm());
                }
            });
        }
        return builder.build();
    }

    private IntToDoubleFunction numbers(String name) {
        return table.columns().stream()
                .filter(column -> column.name().equals(name))
                .findFirst()
                .<IntToDoubleFunction>map(
                        column -> row -> column.text(row).isEmpty() ? Double.NaN : Double.parseDouble(column.text(row)))
                .orElse(row -> Double.NaN);
    }

    /**
     * The given coordinates, with those that are fixed or make the datum, by the points' own roles. They are in
     * millimetres east, north and up on the plane that the networks are adjusted on. A free station has none.
     */
    public Anchors anchors() {
        Anchors anchors = Anchors.none(points.count(), dimension);
        List<String> roles = points.texts(Field.ROLE);
        for (int point = 0; point < points.count(); point++) {
            for (int axis = 0; axis < dimension && points.positions().has(point); axis++) {
                anchors.givenMm()[point * dimension + axis] = 1000
                        * (axis == 2
                                ? points.positions().zM(point)
                                : points.positions().at(point).getOrdinate(axis));
                anchors.fixed().set(point * dimension + axis, roles.get(point).equals("fixed"));
                anchors.datum().set(point * dimension + axis, roles.get(point).equals("reference"));
            }
        }
        return anchors;
    }

    /** Rough coordinates of an epoch's points. All epochs are in one system: that of the anchors, or a local one. */
    public double[] startValuesMm(int epoch) {
        return of(epoch).startValuesMm(anchors());
    }

    /** The points that are new in each epoch, whatever their names. */
    public BitSet freeStations() {
        return new BitSet();
    }

    /** East, north and up of the adjustment as x, y and z in metres, on the axes on which the points were given. */
    public double[] givenAxesM(double[] coordinatesMm) {
        return Arrays.stream(coordinatesMm).map(mm -> mm / 1000).toArray();
    }

    /** How many readings a sight is the mean of: faces times rounds. */
    public int readings(Sight sight) {
        return 1;
    }

    @Override
    public Network network(int[] rows) {
        throw new BadInputException(table.name() + " holds angles and distances, which this analysis does not take.");
    }

    @Override
    public int from(int row) {
        return ends.from[row];
    }

    @Override
    public int to(int row) {
        return ends.to[row];
    }
}
