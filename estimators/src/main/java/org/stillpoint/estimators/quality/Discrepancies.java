package org.stillpoint.estimators.quality;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.stillpoint.estimators.sight.Sight;
import org.stillpoint.estimators.sight.SightNetwork;

/** How far sights miss given coordinates: computed less observed. A set is oriented by the median of its trusted rows. */
final class Discrepancies {
    private static final double CIRCLE = 400 * Sight.MICRORADIANS_PER_GON;
    /** So many of a set's directions are tried as its orientation. */
    private static final int TRIED = 15;

    private final SightNetwork network;
    private final double[] coordinatesMm;
    private final SightNetwork computed;
    private final Map<Integer, Double> orientations = new HashMap<>();

    Discrepancies(SightNetwork network, double[] coordinatesMm, IntPredicate trusted) {
        this.network = network;
        this.coordinatesMm = coordinatesMm;
        computed = network.simulated(coordinatesMm);
        IntStream.range(0, network.rows())
                .filter(row -> trusted.test(row) && network.sight(row).set() != Sight.NONE)
                .boxed()
                .collect(Collectors.groupingBy(row -> network.sight(row).set()))
                .forEach((set, rows) -> orientations.put(
                        set,
                        median(rows.stream()
                                .mapToDouble(row -> computed.sight(row).value()
                                        - network.sight(row).value())
                                .toArray())));
    }

    static Discrepancies at(SightFit fit) {
        return new Discrepancies(fit.whole(), fit.coordinatesMm(), row -> fit.place(row) >= 0);
    }

    private static double median(double[] angles) {
        return Arrays.stream(angles)
                .limit(TRIED)
                .boxed()
                .min(Comparator.comparingDouble(angle -> Arrays.stream(angles)
                        .map(other -> Math.abs(Math.IEEEremainder(other - angle, CIRCLE)))
                        .sum()))
                .orElseThrow();
    }

    /** In the row's own unit. */
    double of(int row) {
        return miss(network.sight(row), computed.sight(row).value());
    }

    /** The same for other sights between these points. */
    double[] of(List<Sight> sights) {
        SightNetwork.Builder builder = SightNetwork.builder(network.ids(), network.dimension(), network.earth());
        sights.forEach(sight -> builder.add(sight, 1));
        SightNetwork others = builder.build().simulated(coordinatesMm);
        return IntStream.range(0, sights.size())
                .mapToDouble(k -> miss(sights.get(k), others.sight(k).value()))
                .toArray();
    }

    private double miss(Sight sight, double value) {
        double miss = value - sight.value();
        miss -= sight.set() == Sight.NONE ? 0 : orientations.getOrDefault(sight.set(), Double.NaN);
        return sight.kind().angular() ? Math.IEEEremainder(miss, CIRCLE) : miss;
    }

    /** The size of a row's miss at its target. */
    double sizeMm(int row) {
        return sizeMm(network.sight(row), of(row));
    }

    double sizeMm(Sight sight, double error) {
        return sizeMm(sight, error, coordinatesMm, network.dimension());
    }

    /** How far an error in a sight's own unit moves its target. */
    static double sizeMm(Sight sight, double error, double[] coordinatesMm, int dimension) {
        double squares = 0;
        for (int axis = 0; sight.kind().angular() && axis < (sight.kind().vertical() ? 3 : 2); axis++) {
            double step = coordinatesMm[sight.to() * dimension + axis] - coordinatesMm[sight.from() * dimension + axis];
            squares += step * step;
        }
        return Math.abs(error) * (sight.kind().angular() ? 1e-6 * Math.sqrt(squares) : 1);
    }
}
