package org.stillpoint.estimators.sight;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.stillpoint.estimators.network.Observations;
import org.stillpoint.estimators.network.Precision;
import org.stillpoint.estimators.problem.Problem;

/** The observation equations of a network of sights. A row's unknowns are its target's, its station's, and the rest. */
final class SightEquations implements Observations {
    private static final double MICRO = 1e6;
    private static final double CIRCLE = 2 * Math.PI * MICRO;

    private final SightNetwork network;
    private final Precision precision;
    private final Map<Integer, Integer> orientations = new HashMap<>();

    SightEquations(SightNetwork network, Problem.Builder problem, double[] startMm) {
        this.network = network;
        precision = network.precision();
        for (int row = 0; row < network.rows(); row++) {
            Sight sight = network.sight(row);
            if (sight.kind() == SightKind.DIRECTION) {
                orientations.computeIfAbsent(
                        sight.set(),
                        set -> problem.unknown(
                                "the orientation at " + network.ids().get(sight.from()),
                                computed(sight, network.dimension(), startMm) - sight.value()));
            }
        }
    }

    /** The value that coordinates imply. A direction's is its bearing. */
    static double computed(Sight sight, int dimension, double[] coordinatesMm) {
        double[] values = Arrays.copyOf(
                Arrays.stream(coordinates(sight, dimension))
                        .mapToDouble(entry -> coordinatesMm[entry])
                        .toArray(),
                7);
        return computed(sight, values, new double[values.length]);
    }

    private static int[] coordinates(Sight sight, int dimension) {
        int[] axes =
                switch (sight.kind()) {
                    case DIRECTION, ANGLE, AZIMUTH, DISTANCE -> new int[] {0, 1};
                    case SLOPE, ZENITH -> new int[] {0, 1, 2};
                    case EAST_STEP, EAST -> new int[] {0};
                    case NORTH_STEP, NORTH -> new int[] {1};
                    case RISE, UP_STEP, UP -> new int[] {2};
                };
        return IntStream.of(sight.to(), sight.from(), sight.kind() == SightKind.ANGLE ? sight.back() : Sight.NONE)
                .filter(point -> point != Sight.NONE)
                .flatMap(point -> Arrays.stream(axes).map(axis -> point * dimension + axis))
                .toArray();
    }

    @Override
    public String kind() {
        return "sight";
    }

    @Override
    public int dimension() {
        return network.dimension();
    }

    @Override
    public Precision precision() {
        return precision;
    }

    @Override
    public int[] unknowns(int row) {
        Sight sight = network.sight(row);
        int[] own = coordinates(sight, dimension());
        if (sight.kind() == SightKind.DIRECTION) {
            own = Arrays.copyOf(own, 5);
            own[4] = orientations.getOrDefault(sight.set(), -1);
        }
        return own;
    }

    @Override
    public double linearise(int row, double[] values, double[] partials) {
        Sight sight = network.sight(row);
        double misclosure = computed(sight, values, partials) - sight.value();
        return sight.kind().angular() ? Math.IEEEremainder(misclosure, CIRCLE) : misclosure;
    }

    private static double computed(Sight sight, double[] values, double[] partials) {
        return switch (sight.kind()) {
            case DIRECTION -> {
                partials[4] = -1;
                yield bearing(values, 0, 1, partials) - values[4];
            }
            case ANGLE -> bearing(values, 0, 1, partials) + bearing(values, 4, -1, partials);
            case AZIMUTH -> bearing(values, 0, 1, partials);
            case DISTANCE -> {
                double length = Math.hypot(values[0] - values[2], values[1] - values[3]);
                for (int axis = 0; axis < 2; axis++) {
                    partials[axis] = (values[axis] - values[2 + axis]) / length;
                    partials[2 + axis] = -partials[axis];
                }
                yield length;
            }
            case SLOPE, ZENITH -> inSpace(sight, values, partials);
            case RISE, EAST_STEP, NORTH_STEP, UP_STEP -> {
                partials[0] = 1;
                partials[1] = -1;
                yield values[0] - values[1] + (sight.kind().vertical() ? sight.liftMm() : 0);
            }
            case EAST, NORTH, UP -> {
                partials[0] = 1;
                yield values[0];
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

    private static double inSpace(Sight sight, double[] values, double[] partials) {
        double east = values[0] - values[3];
        double north = values[1] - values[4];
        double up = values[2] - values[5] + sight.liftMm();
        double level = Math.hypot(east, north);
        double slope = Math.hypot(level, up);
        boolean length = sight.kind() == SightKind.SLOPE;
        double sideways = length ? 1 / slope : MICRO * up / (level * slope * slope);
        partials[0] = sideways * east;
        partials[1] = sideways * north;
        partials[2] = length ? up / slope : -MICRO * level / (slope * slope);
        for (int axis = 0; axis < 3; axis++) {
            partials[3 + axis] = -partials[axis];
        }
        return length ? slope : MICRO * Math.atan2(level, up);
    }
}
