package org.stillpoint.estimators.sight;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.SingularOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.stillpoint.estimators.Supervision;
import org.stillpoint.estimators.network.Blocks;
import org.stillpoint.estimators.sparse.Groups;

/**
 * Heights from slope distances alone, by trilateration in space. With them the slope distances become horizontal ones, and
 * the plan follows as in any other network.
 */
final class Spheres {
    private static final int MOST_CENTRES = 6;
    private static final int COMPARED = 12;

    private record Sphere(double[] centre, double radiusMm, double usualMm) {}

    private final Legs legs;
    private final Known known;
    private final Heights heights;
    private final Guesses guesses;
    private final Groups atPoints;
    private final Map<Integer, double[]> placed = new LinkedHashMap<>();
    private final List<Integer> order = new ArrayList<>();
    private final Queue<Integer> fresh = new ArrayDeque<>();
    private final Queue<Integer> twofold = new ArrayDeque<>();

    /** Whether the points are in the system of the given coordinates. */
    private boolean given = true;

    private Spheres(Legs legs, Known known, Heights heights, Guesses guesses) {
        this.legs = legs;
        this.known = known;
        this.heights = heights;
        this.guesses = guesses;
        atPoints = legs.atPoints();
    }

    /** Adds to the heights what the slope distances between their groups tell. */
    static void lift(Legs legs, Known known, Heights heights, Guesses guesses) {
        int[] open = IntStream.range(0, legs.count)
                .filter(leg -> !heights.joined(legs.low[leg], legs.high[leg]) && legs.bareSlope(leg))
                .toArray();
        if (open.length == 0) {
            return;
        }
        Spheres spheres = new Spheres(legs, known, heights, guesses);
        IntStream.range(0, known.size)
                .filter(point -> known.trustedPlan(point) && heights.group(point) == 0)
                .forEach(point -> spheres.put(point, spheres.rough(point)));
        spheres.grow();
        spheres.placed.forEach((point, place) -> heights.hold(point, place[2]));
        BitSet done = new BitSet();
        spheres.order.forEach(done::set);
        spheres.given = false;
        for (int leg : open) {
            if (!(done.get(legs.low[leg]) && done.get(legs.high[leg])) && spheres.seed(leg)) {
                spheres.order.forEach(done::set);
                spheres.standUp();
            }
        }
        heights.update();
    }

    private double[] rough(int point) {
        return new double[] {known.valueMm(point, 0), known.valueMm(point, 1), heights.roughMm(point)};
    }

    private void put(int point, double[] place) {
        placed.put(point, place);
        order.add(point);
        items(point)
                .map(legs::across)
                .filter(other -> !placed.containsKey(other))
                .forEach(fresh::add);
    }

    /** The legs at a point that have a slope distance. */
    private IntStream items(int point) {
        Supervision.checkpoint();
        return Arrays.stream(atPoints.items, atPoints.start[point], atPoints.start[point + 1])
                .filter(item -> legs.has(item / 2, SightKind.SLOPE));
    }

    private List<Sphere> spheres(int point) {
        List<Sphere> spheres = new ArrayList<>();
        for (int item : items(point).toArray()) {
            double[] place = placed.get(legs.across(item));
            if (place != null && spheres.size() < MOST_CENTRES) {
                int slope = legs.first(item / 2, SightKind.SLOPE);
                double liftMm = (item % 2 == 1 ? 1 : -1) * legs.sign(slope) * legs.liftMm(slope);
                spheres.add(new Sphere(
                        new double[] {place[0], place[1], place[2] - (given ? liftMm : 0)},
                        legs.value(slope),
                        Tolerance.usualMm(legs.value(slope), legs.sigma(slope))));
            }
        }
        return spheres;
    }

    /** Grows a piece from the widest triangle on a leg. Returns whether it has left that plane. */
    private boolean seed(int leg) {
        placed.clear();
        order.clear();
        double baseMm = legs.value(legs.first(leg, SightKind.SLOPE));
        put(legs.low[leg], new double[3]);
        put(legs.high[leg], new double[] {0, baseMm, 0});
        double[] apex = new double[3];
        int third = Sight.NONE;
        for (int point : fresh) {
            List<Sphere> two = spheres(point);
            if (two.size() == 2) {
                double fromLow = two.get(two.get(0).centre()[1] == 0 ? 0 : 1).radiusMm();
                double fromHigh = two.get(two.get(0).centre()[1] == 0 ? 1 : 0).radiusMm();
                double along = (fromLow * fromLow - fromHigh * fromHigh + baseMm * baseMm) / (2 * baseMm);
                double aside = Math.sqrt(fromLow * fromLow - along * along);
                if (aside > apex[0]) {
                    apex = new double[] {aside, along, 0};
                    third = point;
                }
            }
        }
        if (third != Sight.NONE) {
            put(third, apex);
        }
        grow();
        return order.size() > 3;
    }

    private void grow() {
        while (!fresh.isEmpty() || !twofold.isEmpty()) {
            boolean forced = fresh.isEmpty();
            int point = (forced ? twofold : fresh).remove();
            List<Sphere> spheres = placed.containsKey(point) ? List.of() : spheres(point);
            double[][] two = crossings(spheres);
            if (two.length == 0) {
                continue;
            }
            double lean = cost(spheres, two[1]) - cost(spheres, two[0]);
            if (Math.abs(lean) > Tolerance.DECISIVE
                    || apartMm(two[0], two[1]) < 10 * spheres.get(0).usualMm()) {
                put(point, two[lean < 0 ? 1 : 0]);
            } else if (forced) {
                put(point, two[second(point, two) ? 1 : 0]);
            } else {
                twofold.add(point);
            }
        }
    }

    private boolean second(int point, double[][] two) {
        if (!given && order.size() == 3) {
            return false;
        }
        double[] rough = rough(point);
        double[] misses = new double[2];
        for (int k = 0; k < 2; k++) {
            double[] place = two[k];
            misses[k] = given
                    ? IntStream.range(0, 3)
                            .mapToDouble(axis -> Math.pow(place[axis] - rough[axis], 2))
                            .filter(Double::isFinite)
                            .sum()
                    : order.subList(Math.max(0, order.size() - COMPARED), order.size()).stream()
                            .mapToDouble(other -> Math.pow(apartMm(place, at(other)) - apartMm(rough, rough(other)), 2))
                            .filter(Double::isFinite)
                            .sum();
        }
        boolean told = given && Double.isFinite(rough[2]) && misses[0] != misses[1];
        if (told || Math.max(misses[0], misses[1]) > 4 * Math.min(misses[0], misses[1]) + 1e4) {
            return misses[1] < misses[0];
        }
        return guesses.other(new int[] {point}, new int[] {point});
    }

    private double[] at(int point) {
        return placed.getOrDefault(point, new double[3]);
    }

    /** The two places where the three spheres meet that suit the others best; none if there are too few. */
    private static double[][] crossings(List<Sphere> spheres) {
        double[][] best = {};
        double least = Double.POSITIVE_INFINITY;
        for (int a = 0; a < spheres.size(); a++) {
            for (int b = 0; b < a; b++) {
                for (int c = 0; c < b; c++) {
                    double[][] two = crossings(spheres.get(a), spheres.get(b), spheres.get(c));
                    double cost = Math.min(cost(spheres, two[0]), cost(spheres, two[1]));
                    if (cost < least) {
                        least = cost;
                        best = two;
                    }
                }
            }
        }
        return best;
    }

    private static double[][] crossings(Sphere a, Sphere b, Sphere c) {
        double[] u = plus(b.centre(), -1, a.centre());
        double[] v = plus(c.centre(), -1, a.centre());
        double[] normal = {u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2], u[0] * v[1] - u[1] * v[0]};
        double uu = Blocks.dot(u, u);
        double uv = Blocks.dot(u, v);
        double vv = Blocks.dot(v, v);
        double squared = a.radiusMm() * a.radiusMm();
        double onU = (squared - b.radiusMm() * b.radiusMm() + uu) / 2;
        double onV = (squared - c.radiusMm() * c.radiusMm() + vv) / 2;
        double area = Blocks.dot(normal, normal);
        double[] foot = plus(plus(new double[3], (onU * vv - onV * uv) / area, u), (onV * uu - onU * uv) / area, v);
        double out = Math.sqrt(Math.max(0, squared - Blocks.dot(foot, foot)) / area);
        double[] middle = Blocks.sum(a.centre(), foot);
        return new double[][] {plus(middle, out, normal), plus(middle, -out, normal)};
    }

    private static double cost(List<Sphere> spheres, double[] place) {
        return spheres.stream()
                .mapToDouble(
                        sphere -> Tolerance.cost(apartMm(place, sphere.centre()) - sphere.radiusMm(), sphere.usualMm()))
                .sum();
    }

    private static double[] plus(double[] a, double factor, double[] b) {
        return new double[] {a[0] + factor * b[0], a[1] + factor * b[1], a[2] + factor * b[2]};
    }

    private static double apartMm(double[] a, double[] b) {
        return Blocks.length(plus(a, -1, b));
    }

    /** Finds a piece's vertical from three or more heights. With nothing but slope distances, its first triangle is level. */
    private void standUp() {
        List<Integer> rough = order.stream()
                .filter(point -> Double.isFinite(heights.roughMm(point)))
                .toList();
        List<Integer> levelled = order.stream().collect(Collectors.groupingBy(heights::group)).values().stream()
                .max(Comparator.comparingInt(List::size))
                .orElseThrow();
        double[] up = {0, 0, 1};
        if (levelled.size() >= Math.max(3, rough.size())) {
            up = vertical(
                    levelled, levelled.stream().mapToDouble(heights::relativeMm).toArray());
        } else if (rough.size() >= 3) {
            up = vertical(rough, rough.stream().mapToDouble(heights::roughMm).toArray());
        } else if (Arrays.stream(legs.rows.kind).allMatch(kind -> kind == SightKind.SLOPE)) {
            guesses.mirrored = true;
        } else {
            return;
        }
        for (int point : order) {
            heights.join(order.get(0), point, Blocks.dot(up, at(point)));
        }
    }

    /** The unit vector along which the points have these heights. Points in one plane leave two. */
    private double[] vertical(List<Integer> points, double[] heightsMm) {
        double meanMm = Arrays.stream(heightsMm).average().orElseThrow();
        double[] centre = points.stream()
                .map(this::at)
                .reduce(new double[3], (sum, place) -> plus(sum, 1.0 / points.size(), place));
        double[][] arms =
                points.stream().map(point -> plus(at(point), -1, centre)).toArray(double[][]::new);
        var decomposition = DecompositionFactory_DDRM.svd(arms.length, 3, false, true, true);
        decomposition.decompose(new DMatrixRMaj(arms));
        DMatrixRMaj axes = decomposition.getV(null, false);
        SingularOps_DDRM.descendingOrder(null, false, decomposition.getSingularValues(), 3, axes, false);
        double[] inPlane = new double[3];
        double[] axis = new double[3];
        double[] sums = new double[2];
        for (int k = 0; k < 3; k++) {
            int column = k;
            Arrays.setAll(axis, r -> axes.get(r, column));
            sums = new double[] {0, 1e-9};
            for (int p = 0; p < arms.length; p++) {
                sums[0] += Blocks.dot(arms[p], axis) * (heightsMm[p] - meanMm);
                sums[1] += Math.pow(Blocks.dot(arms[p], axis), 2);
            }
            inPlane = k < 2 ? plus(inPlane, sums[0] / sums[1], axis) : inPlane;
        }
        double length = Blocks.length(inPlane);
        if (length >= 1) {
            return plus(new double[3], 1 / length, inPlane);
        }
        int[] rest = order.stream()
                .filter(point -> !points.contains(point))
                .mapToInt(point -> point)
                .toArray();
        boolean flat = Math.sqrt(sums[1]) < Tolerance.grossMm(0, 0) && rest.length > 0;
        boolean down = flat ? guesses.other(rest, rest) : sums[0] < 0;
        return plus(inPlane, (down ? -1 : 1) * Math.sqrt(1 - length * length), axis);
    }
}
