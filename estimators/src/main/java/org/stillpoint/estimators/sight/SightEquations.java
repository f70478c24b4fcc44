package org.stillpoint.estimators.sight;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.stillpoint.estimators.network.Observations;
import org.stillpoint.estimators.network.Precision;
import org.stillpoint.estimators.sparse.Groups;

/**
 * The observation equations of a network of sights. A row's unknowns are the coordinates of its target, those of its station
 * and of a backsight, and then its orientation or scale.
 *
 * <p>The Earth's curvature enters a zenith angle's value, but not its derivatives: at 0.07 µrad for each metre it says
 * nothing of a length, but would hide that a network without distances has no scale.
 *
 * <p>Near the plumb line a bearing has no derivative. There a direction and its zenith angle count as two small angles from
 * the vertical: across the telescope's plane and along it.
 */
final class SightEquations implements Observations {
    static final double MICRO = 1e6;
    static final double CIRCLE = 2 * Math.PI * MICRO;

    /** A sight within so many radians of the vertical is a plumb sight. */
    static final double PLUMB = 1e-3;

    private static final int MOST_UNKNOWNS = 7;

    final Stretch stretch;
    final Extras extras;
    private final SightNetwork network;
    private final Rows rows;
    private final double bendPerMm;

    /** For the rows of plumb sights: the row of the direction, and that of the zenith angle. */
    private final Map<Integer, int[]> plumb = new HashMap<>();

    SightEquations(SightNetwork network, double[] startMm) {
        this.network = network;
        rows = network.table();
        stretch = new Stretch(network, startMm);
        extras = new Extras(network);
        bendPerMm = network.earth().bendPerMm();
        pairPlumbSights();
    }

    static boolean plumb(double zenith) {
        return Math.abs(Math.sin(zenith / MICRO)) < PLUMB;
    }

    private void pairPlumbSights() {
        Map<Long, Integer> zeniths = new HashMap<>();
        for (int row = 0; row < rows.count(); row++) {
            if (rows.kind[row] == SightKind.ZENITH && plumb(rows.value[row])) {
                zeniths.put(leg(row), row);
            }
        }
        Map<Long, Integer> directions = new HashMap<>();
        for (int row = 0; !zeniths.isEmpty() && row < rows.count(); row++) {
            Integer zenith = rows.kind[row] == SightKind.DIRECTION ? zeniths.get(leg(row)) : null;
            if (zenith != null) {
                plumb.put(row, new int[] {row, zenith});
                directions.put(leg(row), row);
            }
        }
        for (int row = 0; !directions.isEmpty() && row < rows.count(); row++) {
            Integer direction = rows.kind[row] == SightKind.ZENITH ? directions.get(leg(row)) : null;
            if (direction != null) {
                plumb.put(row, new int[] {direction, row});
            }
        }
    }

    private long leg(int row) {
        return (long) rows.from[row] * network.ids().size() + rows.to[row];
    }

    boolean plumb(int row) {
        return !plumb.isEmpty() && plumb.containsKey(row);
    }

    @Override
    public String kind() {
        return "observation";
    }

    @Override
    public int dimension() {
        return network.dimension();
    }

    @Override
    public Precision precision() {
        return network.precision();
    }

    @Override
    public int[] unknowns(int row) {
        SightKind kind = plumb(row) ? SightKind.ZENITH : rows.kind[row];
        int extra = plumb(row) ? extras.of(pair(row)[0]) : extras.of(row);
        int axes = kind.axes();
        int[] own = new int[rows.ends(row) * axes + (extra == Sight.NONE ? 0 : 1)];
        own[own.length - 1] = extra;
        for (int end = 0, next = 0; end < rows.ends(row); end++) {
            for (int axis = 0; axis < axes; axis++) {
                own[next++] = rows.end(row, end) * dimension() + kind.firstAxis() + axis;
            }
        }
        return own;
    }

    private int[] pair(int row) {
        return plumb.getOrDefault(row, new int[] {row, row});
    }

    /** A row's misclosure at the values of all unknowns. */
    double misclosure(int row, double[] all) {
        int[] own = unknowns(row);
        double[] values = new double[MOST_UNKNOWNS];
        for (int k = 0; k < own.length; k++) {
            values[k] = all[own[k]];
        }
        return linearise(row, values, new double[MOST_UNKNOWNS]);
    }

    /** The values of all unknowns: these coordinates, and the orientations and scales that most rows agree on. */
    double[] withExtras(double[] coordinatesMm) {
        double[] all = Arrays.copyOf(coordinatesMm, coordinatesMm.length + extras.count());
        Groups users = new Groups(extras.count(), rows.count(), row -> extras.of(row) - coordinatesMm.length);
        Votes turns = new Votes(CIRCLE);
        Votes scales = new Votes(0);
        for (int extra = 0; extra < extras.count(); extra++) {
            turns.clear();
            scales.clear();
            for (int k = users.start[extra]; k < users.start[extra + 1]; k++) {
                int row = users.items[k];
                if (rows.kind[row] == SightKind.DIRECTION && !plumb(row)) {
                    turns.add(misclosure(row, all), Tolerance.GROSS * MICRO);
                } else if (!rows.kind[row].angular() && !rows.kind[row].absolute() && rows.value[row] > 0) {
                    scales.add(-MICRO * Math.log1p(misclosure(row, all) / rows.value[row]), Tolerance.GROSS * MICRO);
                }
            }
            double value = turns.count() > 0 ? turns.winner() : scales.winner();
            all[coordinatesMm.length + extra] = Double.isFinite(value) ? value : 0;
        }
        return all;
    }

    @Override
    public double linearise(int row, double[] values, double[] partials) {
        if (plumb(row)) {
            return fromPlumbLine(row, values, partials);
        }
        double misclosure = computed(row, values, partials) - rows.value[row];
        return rows.kind[row].angular() ? Votes.wrapped(misclosure, CIRCLE) : misclosure;
    }

    private double computed(int row, double[] values, double[] partials) {
        return switch (rows.kind[row]) {
            case DIRECTION -> {
                partials[4] = -1;
                yield bearing(values, 0, 1, partials) - values[4];
            }
            case ANGLE -> bearing(values, 0, 1, partials) + bearing(values, 4, -1, partials);
            case AZIMUTH -> bearing(values, 0, 1, partials);
            case DISTANCE, SLOPE, ZENITH -> alongSight(row, values, partials);
            case RISE, EAST_STEP, NORTH_STEP, UP_STEP -> {
                partials[0] = 1;
                partials[1] = -1;
                yield values[0] - values[1] + (rows.kind[row].vertical() ? rows.liftMm[row] : 0);
            }
            case EAST, NORTH, UP -> {
                partials[0] = 1;
                if (extras.of(row) == Sight.NONE) {
                    yield values[0];
                }
                partials[1] = 1;
                yield values[0] + values[1];
            }
        };
    }

    private static double bearing(double[] values, int target, int sign, double[] partials) {
        double east = values[target] - values[2];
        double north = values[target + 1] - values[3];
        double factor = sign * MICRO / (east * east + north * north);
        partials[target] = factor * north;
        partials[target + 1] = -factor * east;
        partials[2] -= partials[target];
        partials[3] -= partials[target + 1];
        return sign * MICRO * Math.atan2(east, north);
    }

    /** A distance or a zenith angle. An unknown scale multiplies the coordinates, and so not the instruments' heights. */
    private double alongSight(int row, double[] values, double[] partials) {
        int axes = rows.kind[row].axes();
        boolean scaled = extras.of(row) != Sight.NONE;
        double scale = scaled ? Math.exp(values[2 * axes] / MICRO) : 1;
        double east = values[0] - values[axes];
        double north = values[1] - values[axes + 1];
        double onMap = Math.sqrt(east * east + north * north);
        double level = scale * stretch.of(row) * onMap;
        double rise = axes == 3 ? scale * (values[2] - values[5]) : 0;
        double up = axes == 3 ? rise + rows.liftMm[row] : 0;
        double slope = Math.sqrt(level * level + up * up);
        boolean zenith = rows.kind[row] == SightKind.ZENITH;
        double byLevel = zenith ? MICRO * up / (slope * slope) : level / slope;
        double byUp = zenith ? -MICRO * level / (slope * slope) : up / slope;
        double sideways = byLevel * scale * stretch.of(row);
        partials[0] = onMap == 0 ? 0 : sideways * east / onMap;
        partials[1] = onMap == 0 ? sideways : sideways * north / onMap;
        if (axes == 3) {
            partials[2] = byUp * scale;
        }
        for (int axis = 0; axis < axes; axis++) {
            partials[axes + axis] = -partials[axis];
        }
        if (scaled) {
            partials[2 * axes] = (byLevel * level + byUp * rise) / MICRO;
        }
        return zenith ? MICRO * (Math.atan2(level, up) + bendPerMm * level) : slope;
    }

    private double fromPlumbLine(int row, double[] values, double[] partials) {
        int[] pair = pair(row);
        boolean across = row == pair[0];
        double bearing = (rows.value[pair[0]] + values[6]) / MICRO + (across ? Math.PI / 2 : 0);
        double sine = Math.sin(bearing);
        double cosine = Math.cos(bearing);
        double east = values[0] - values[3];
        double north = values[1] - values[4];
        double offset = east * sine + north * cosine;
        double up = values[2] - values[5] + rows.liftMm[pair[1]];
        double sign = across && up < 0 ? -1 : 1;
        double factor = sign * MICRO / (offset * offset + up * up);
        partials[0] = factor * up * sine;
        partials[1] = factor * up * cosine;
        partials[2] = -factor * offset;
        for (int axis = 0; axis < 3; axis++) {
            partials[3 + axis] = -partials[axis];
        }
        partials[6] = factor * up * (east * cosine - north * sine) / MICRO;
        double angle = MICRO * Math.atan2(offset, sign * up);
        return across ? angle : Votes.wrapped(angle - rows.value[row], CIRCLE);
    }
}
