package org.stillpoint.estimators.sight;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.stillpoint.estimators.problem.Solution;

/** Simulated points and sights on a flat Earth, with formulas of its own. */
final class Fieldwork {
    static final double SIGMA = 1;
    static final double ANGLE_SIGMA = 5;

    final Random random;
    final int dimension;
    final List<double[]> points = new ArrayList<>();
    final List<Sight> sights = new ArrayList<>();

    /** In sigmas. */
    double noise;

    double liftMm;
    private int sets;

    Fieldwork(int dimension, long seed) {
        this.dimension = dimension;
        random = new Random(seed * 7919 + 13);
    }

    /** In metres. */
    Fieldwork point(double east, double north, double up) {
        points.add(new double[] {1e3 * east, 1e3 * north, 1e3 * up});
        return this;
    }

    Fieldwork scatter(int count, double heightM) {
        for (int k = 0; k < count; k++) {
            point(
                    500_000 + random.nextDouble(300),
                    5_400_000 + random.nextDouble(300),
                    400 + random.nextDouble(heightM));
        }
        return this;
    }

    /** Points 100 m apart, each up to 15 m off its node. */
    Fieldwork grid(int side) {
        for (int k = 0; k < side * side; k++) {
            int row = k / side;
            point(
                    100 * (k % side) + random.nextDouble(-15, 15),
                    100 * row + random.nextDouble(-15, 15),
                    random.nextDouble(9));
        }
        return this;
    }

    static int[] neighbours(int side, int point) {
        return IntStream.range(0, 9)
                .filter(k -> k != 4 && Math.min(point % side + k % 3, point / side + k / 3) > 0)
                .filter(k -> Math.max(point % side + k % 3, point / side + k / 3) <= side)
                .map(k -> point + (k % 3 - 1) + side * (k / 3 - 1))
                .toArray();
    }

    int[] nearest(int point, int count, int from, int to) {
        return IntStream.range(from, to)
                .filter(other -> other != point)
                .boxed()
                .sorted(Comparator.comparingDouble(other -> level(point, other)))
                .limit(count)
                .mapToInt(other -> other)
                .toArray();
    }

    double step(int from, int to, int axis) {
        return points.get(to)[axis] - points.get(from)[axis];
    }

    double level(int from, int to) {
        return Math.hypot(step(from, to, 0), step(from, to, 1));
    }

    double bearing(int from, int to) {
        return 1e6 * (Math.PI / 2 - Math.atan2(step(from, to, 1), step(from, to, 0)));
    }

    /** One set-up, with these kinds to each target. Angles count from the target before. */
    Fieldwork station(int from, int[] targets, SightKind... kinds) {
        double zero = random.nextDouble(6e6);
        int set = sets++;
        for (int k = 0; k < targets.length; k++) {
            int to = targets[k];
            double lift = liftMm * random.nextDouble(-1, 1);
            double up = step(from, to, 2) + lift;
            for (SightKind kind : kinds) {
                int back = kind == SightKind.DIRECTION ? set : kind == SightKind.ANGLE && k > 0 ? targets[k - 1] : -1;
                if (kind == SightKind.ANGLE && k == 0) {
                    continue;
                }
                double value =
                        switch (kind) {
                            case DIRECTION -> bearing(from, to) - zero;
                            case ANGLE -> bearing(from, to) - bearing(from, back);
                            case AZIMUTH -> bearing(from, to);
                            case ZENITH -> 1e6 * Math.acos(up / Math.hypot(level(from, to), up));
                            case DISTANCE -> level(from, to);
                            case SLOPE -> Math.hypot(level(from, to), up);
                            case RISE, UP_STEP -> up;
                            case EAST_STEP -> step(from, to, 0);
                            case NORTH_STEP -> step(from, to, 1);
                            case EAST -> points.get(to)[0];
                            case NORTH -> points.get(to)[1];
                            case UP -> points.get(to)[2];
                        };
                value += noise * sigma(kind) * random.nextGaussian();
                sights.add(new Sight(kind, kind.absolute() ? -1 : from, to, back, value, lift, sights.size()));
            }
        }
        return this;
    }

    static int[] to(int... targets) {
        return targets;
    }

    static double sigma(SightKind kind) {
        return kind.angular() ? ANGLE_SIGMA : SIGMA;
    }

    SightNetwork network() {
        return network(Earth.FLAT);
    }

    SightNetwork network(Earth earth) {
        SightNetwork.Builder builder = SightNetwork.builder(
                IntStream.range(0, points.size()).mapToObj(k -> "P" + k).toList(), dimension, earth);
        sights.forEach(sight -> builder.add(sight, sigma(sight.kind())));
        return builder.build();
    }

    double[] truth() {
        return points.stream()
                .flatMapToDouble(point -> Arrays.stream(point, 0, dimension))
                .toArray();
    }

    Anchors fixed(int... fixed) {
        Anchors anchors = Anchors.none(points.size(), dimension);
        for (int point : fixed) {
            System.arraycopy(points.get(point), 0, anchors.givenMm(), point * dimension, dimension);
            anchors.fixed().set(point * dimension, (point + 1) * dimension);
        }
        return anchors;
    }

    /** All other points are given, up to so many metres off. */
    Anchors rough(double offM, int... fixed) {
        BitSet held = fixed(fixed).fixed();
        double[] givenMm = truth();
        Arrays.setAll(givenMm, k -> givenMm[k] + (held.get(k) ? 0 : 1e3 * offM * random.nextDouble(-1, 1)));
        return new Anchors(givenMm, held, new BitSet());
    }

    double worstMm(double[] coordinatesMm) {
        double[] truth = truth();
        return IntStream.range(0, truth.length)
                .mapToDouble(k -> Math.abs(truth[k] - coordinatesMm[k]))
                .max()
                .orElseThrow();
    }

    /** The worst miss in plan after a shift and a turn, and in height after a shift. */
    double worstShapeMm(double[] coordinatesMm) {
        double[] moved = coordinatesMm.clone();
        int last = (points.size() - 1) * dimension;
        double turn =
                bearing(0, points.size() - 1) / 1e6 - Math.atan2(moved[last] - moved[0], moved[last + 1] - moved[1]);
        for (int k = 0; k < moved.length; k += dimension) {
            double east = coordinatesMm[k] - coordinatesMm[0];
            double north = coordinatesMm[k + 1] - coordinatesMm[1];
            moved[k] = points.get(0)[0] + east * Math.cos(turn) + north * Math.sin(turn);
            moved[k + 1] = points.get(0)[1] + north * Math.cos(turn) - east * Math.sin(turn);
            if (dimension == 3) {
                moved[k + 2] += points.get(0)[2] - coordinatesMm[2];
            }
        }
        return worstMm(moved);
    }

    /** Without noise, both the start values and the adjustment must give the truth back. */
    Solution assertFound(Anchors anchors) {
        assertThat(worstMm(network().startValuesMm(anchors))).as("start").isLessThan(5);
        Solution solution = network().solve(anchors);
        assertThat(worstMm(solution.coordinatesMm())).as("adjusted").isLessThan(1e-3);
        return solution;
    }
}
