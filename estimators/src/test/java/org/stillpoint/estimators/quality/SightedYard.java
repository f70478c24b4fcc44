package org.stillpoint.estimators.quality;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.stillpoint.estimators.network.Blocks;
import org.stillpoint.estimators.sight.Anchors;
import org.stillpoint.estimators.sight.Earth;
import org.stillpoint.estimators.sight.Sight;
import org.stillpoint.estimators.sight.SightKind;
import org.stillpoint.estimators.sight.SightNetwork;
import org.stillpoint.estimators.statistics.Significance;

/** Simulates pillars about 50 m apart that sight their neighbours, and adjusts them densely, by plain trigonometry. */
final class SightedYard {
    static final double SECOND = Sight.MICRORADIANS_PER_SECOND;

    final int dimension;
    final List<String> ids = new ArrayList<>();
    final List<Sight> sights = new ArrayList<>();
    final BitSet fixed = new BitSet();
    double[] trueMm;
    double[] givenMm;
    /** The true deviation of angles over the stated 1 second, and that of distances over the stated 1 mm. */
    private final double[] noise;

    private final Random random;
    private int pointings;

    SightedYard(long seed, int dimension, int columns, int rows, double... noise) {
        this.dimension = dimension;
        this.noise = noise;
        random = new Random(seed * 0x9E3779B97F4A7C15L);
        trueMm = new double[0];
        givenMm = trueMm;
        for (int k = 0; k < columns * rows; k++) {
            point("P" + k, 50 * (k % columns) + 9 * Math.sin(k), 50 * (k / columns) + 9 * Math.cos(2 * k), 4 * (k % 3));
        }
        for (int from = 0; from < columns * rows; from++) {
            for (int to = 0; to < columns * rows; to++) {
                if (from != to
                        && Math.abs(from % columns - to % columns) < 2
                        && Math.abs(from / columns - to / columns) < 2) {
                    shoot(from, to);
                }
            }
        }
    }

    int point(String id, double... metres) {
        ids.add(id);
        int first = trueMm.length;
        trueMm = Arrays.copyOf(trueMm, first + dimension);
        givenMm = Arrays.copyOf(givenMm, first + dimension);
        for (int axis = 0; axis < dimension; axis++) {
            trueMm[first + axis] = 1000 * metres[axis];
            givenMm[first + axis] = 1000 * metres[axis];
        }
        return ids.size() - 1;
    }

    void shoot(int from, int to) {
        shoot(
                from,
                to,
                dimension == 2
                        ? List.of(SightKind.DIRECTION, SightKind.DISTANCE)
                        : List.of(SightKind.DIRECTION, SightKind.ZENITH, SightKind.SLOPE));
    }

    void shoot(int from, int to, List<SightKind> kinds) {
        for (SightKind kind : kinds) {
            double error = random.nextGaussian() * (kind.angular() ? SECOND * noise[0] : noise[1]);
            sights.add(new Sight(
                    kind,
                    from,
                    to,
                    kind == SightKind.DIRECTION ? from : Sight.NONE,
                    value(kind, from, to, trueMm) + error,
                    0,
                    pointings));
        }
        pointings++;
    }

    private double value(SightKind kind, int from, int to, double[] atMm) {
        double[] step = new double[3];
        for (int axis = 0; axis < dimension; axis++) {
            step[axis] = atMm[to * dimension + axis] - atMm[from * dimension + axis];
        }
        double level = Math.hypot(step[0], step[1]);
        return switch (kind) {
            case DIRECTION -> 1e6 * (Math.atan2(step[0], step[1]) + 2 * Math.PI - 0.1 * from);
            case ZENITH -> 1e6 * Math.atan2(level, step[2]);
            case SLOPE -> Math.hypot(level, step[2]);
            default -> level;
        };
    }

    void fix(int... points) {
        Arrays.stream(points).forEach(point -> fixed.set(point * dimension, (point + 1) * dimension));
    }

    int row(SightKind kind, int from, int to) {
        return IntStream.range(0, sights.size())
                .filter(row -> sights.get(row).kind() == kind
                        && sights.get(row).from() == from
                        && sights.get(row).to() == to)
                .findFirst()
                .orElseThrow();
    }

    int[] pointing(int from, int to) {
        return IntStream.range(0, sights.size())
                .filter(row -> sights.get(row).from() == from && sights.get(row).to() == to)
                .toArray();
    }

    void change(int row, int target, double error, double liftMm) {
        Sight old = sights.get(row);
        sights.set(row, new Sight(old.kind(), old.from(), target, old.back(), old.value() + error, liftMm, old.tag()));
    }

    void spoil(int row, double error) {
        change(row, sights.get(row).to(), error, 0);
    }

    double sigma(int row) {
        return sights.get(row).kind().angular() ? SECOND : 1;
    }

    SightScreening screen() {
        return screen(Significance.DEFAULT, false);
    }

    /** The groups are the kinds, by their ordinals. */
    SightScreening screen(Significance significance, boolean reweight) {
        SightNetwork.Builder builder = SightNetwork.builder(ids, dimension, Earth.FLAT);
        IntStream.range(0, sights.size()).forEach(row -> builder.add(sights.get(row), sigma(row)));
        SightNetwork network = builder.build();
        Anchors anchors = new Anchors(givenMm, fixed, new BitSet());
        double[] startMm = network.startValuesMm(anchors);
        Arrays.setAll(
                startMm,
                entry -> Double.isNaN(startMm[entry]) && network.reached().get(entry / dimension)
                        ? trueMm[entry]
                        : startMm[entry]);
        return new SightScreening(
                network,
                anchors,
                startMm,
                new SightScreening.Rules(
                        significance,
                        SightKind.values().length,
                        row -> sights.get(row).kind().ordinal(),
                        reweight,
                        100,
                        row -> "row " + row));
    }

    /** I − A(AᵀA)⁺Aᵀ for rows divided by the given sigmas, with derivatives by differences. */
    double[][] projector(IntToDoubleFunction sigma) {
        double[][] projector = new double[sights.size()][sights.size()];
        IntStream.range(0, sights.size()).forEach(row -> projector[row][row] = 1);
        for (int entry = fixed.nextClearBit(0); entry < trueMm.length; entry = fixed.nextClearBit(entry + 1)) {
            double[] more = trueMm.clone();
            double[] less = trueMm.clone();
            more[entry] += 0.5;
            less[entry] -= 0.5;
            sweep(projector, column(sigma, sight -> value(sight, more) - value(sight, less)));
        }
        IntStream.range(0, ids.size())
                .forEach(set -> sweep(projector, column(sigma, sight -> sight.set() == set ? 1 : 0)));
        return projector;
    }

    /** Takes one more column of the design matrix out of a projector. */
    static void sweep(double[][] projector, double[] column) {
        double[] rest = Arrays.stream(projector)
                .mapToDouble(row -> Blocks.dot(row, column))
                .toArray();
        double squares = Blocks.dot(rest, rest);
        for (int r = 0; squares > 1e-8 && r < rest.length; r++) {
            for (int c = 0; c < rest.length; c++) {
                projector[r][c] -= rest[r] * rest[c] / squares;
            }
        }
    }

    /** What a projector leaves of the true errors, over the given sigmas. */
    double[] residuals(double[][] projector, IntToDoubleFunction sigma) {
        double[] errors = column(sigma, sight -> sight.value() - value(sight, trueMm));
        return Arrays.stream(projector)
                .mapToDouble(row -> Blocks.dot(row, errors))
                .toArray();
    }

    private double value(Sight sight, double[] atMm) {
        return value(sight.kind(), sight.from(), sight.to(), atMm);
    }

    private double[] column(IntToDoubleFunction sigma, ToDoubleFunction<Sight> entry) {
        return IntStream.range(0, sights.size())
                .mapToDouble(row -> entry.applyAsDouble(sights.get(row)) / sigma.applyAsDouble(row))
                .toArray();
    }
}
