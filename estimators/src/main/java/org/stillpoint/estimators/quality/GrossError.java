package org.stillpoint.estimators.quality;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.stillpoint.estimators.network.Blocks;
import org.stillpoint.estimators.sight.Sight;
import org.stillpoint.estimators.sight.SightKind;
import org.stillpoint.estimators.sight.SightNetwork;

/**
 * Sights from one station to one target that miss by far more than any measurement could.
 *
 * @param rows those sights, the one that misses most first
 * @param sizeMm how far that one misses its target
 * @param fittingPoint the target that they would fit, or {@link Sight#NONE}
 * @param liftMm by how much higher the target must have stood for them to fit, or NaN
 * @param rivals other sights that may just as well hold the error
 */
public record GrossError(int[] rows, double sizeMm, int fittingPoint, double liftMm, int[] rivals) {
    /** A mended sight fits if it misses by less than this share of what it did. */
    private static final double MENDED = 0.05;
    /** Rough coordinates may be this far off. */
    private static final double NEAR_MM = 500;
    /** A lone value fits too many points by chance, unless it fits this well. */
    private static final double EXACT_MM = 30;

    /** Groups the rows that a fit has set aside by their ends, and looks for the mistake behind each group. */
    static List<GrossError> explain(SightFit fit) {
        SightNetwork network = fit.whole();
        Discrepancies misses = Discrepancies.at(fit);
        Function<Integer, List<Integer>> ends =
                row -> List.of(network.sight(row).from(), network.sight(row).to());
        Map<List<Integer>, List<Integer>> groups = fit.aside().stream()
                .boxed()
                .collect(Collectors.groupingBy(ends, LinkedHashMap::new, Collectors.toList()));
        Map<List<Integer>, List<Integer>> all = IntStream.range(0, network.rows())
                .boxed()
                .filter(row -> groups.containsKey(ends.apply(row)))
                .collect(Collectors.groupingBy(ends));
        double[] coordinatesMm = fit.coordinatesMm();
        int[] placed = IntStream.range(0, network.ids().size())
                .filter(point -> !Double.isNaN(Blocks.length(Blocks.slice(coordinatesMm, point, network.dimension()))))
                .toArray();
        return groups.entrySet().stream()
                .map(group ->
                        explain(network, misses, placed, group.getValue(), all.getOrDefault(group.getKey(), List.of())))
                .toList();
    }

    private static GrossError explain(
            SightNetwork network, Discrepancies misses, int[] placed, List<Integer> missing, List<Integer> between) {
        // What was read with them: the rest of their rows in the table, or the only value of each other kind.
        int[] pointing = between.stream()
                .filter(row -> missing.stream()
                                .anyMatch(other -> network.sight(other).tag()
                                        == network.sight(row).tag())
                        || between.stream()
                                .noneMatch(other -> !other.equals(row)
                                        && network.sight(other).kind()
                                                == network.sight(row).kind()))
                .sorted(Comparator.comparingDouble(row -> missing.contains(row) ? -misses.sizeMm(row) : 0))
                .mapToInt(row -> row)
                .toArray();
        List<Sight> sights = Arrays.stream(pointing).mapToObj(network::sight).toList();
        double sizeMm = misses.sizeMm(pointing[0]);
        int fitting = fittingPoint(misses, sights, placed, sizeMm);
        double liftMm = fitting == Sight.NONE ? fittingLiftMm(misses, sights, sizeMm) : Double.NaN;
        int[] rows = Arrays.stream(pointing)
                .filter(row -> missing.contains(row)
                        || fitting != Sight.NONE
                        || (!Double.isNaN(liftMm) && network.sight(row).kind().vertical()))
                .toArray();
        return new GrossError(rows, sizeMm, fitting, liftMm, new int[0]);
    }

    private static int fittingPoint(Discrepancies misses, List<Sight> sights, int[] placed, double sizeMm) {
        int[] candidates = Arrays.stream(placed)
                .filter(point -> sights.stream().flatMapToInt(SightFit::ends).noneMatch(end -> end == point))
                .toArray();
        double[] missMm = new double[candidates.length];
        for (Sight sight : sights) {
            List<Sight> mended = Arrays.stream(candidates)
                    .mapToObj(point -> changed(sight, point, 0))
                    .toList();
            double[] left = misses.of(mended);
            Arrays.setAll(missMm, k -> Math.max(missMm[k], misses.sizeMm(mended.get(k), left[k])));
        }
        double boundMm = Math.min(MENDED * sizeMm, sights.size() > 1 ? NEAR_MM : EXACT_MM);
        int[] fitting = IntStream.range(0, candidates.length)
                .filter(k -> missMm[k] < boundMm)
                .toArray();
        return fitting.length == 1 ? candidates[fitting[0]] : Sight.NONE;
    }

    /** The zenith angle tells the height, and the other values must then fit. */
    private static double fittingLiftMm(Discrepancies misses, List<Sight> sights, double sizeMm) {
        Sight zenith = sights.stream()
                .filter(sight -> sight.kind() == SightKind.ZENITH)
                .findFirst()
                .orElse(null);
        if (zenith == null) {
            return Double.NaN;
        }
        double liftMm = 0;
        for (int step = 0; step < 4 && Double.isFinite(liftMm); step++) {
            double[] left =
                    misses.of(List.of(changed(zenith, zenith.to(), liftMm), changed(zenith, zenith.to(), liftMm + 1)));
            liftMm -= left[0] / (left[1] - left[0]);
        }
        double foundMm = liftMm;
        // No pole or tripod is out by more.
        if (!(Math.abs(foundMm) < 5000)) {
            return Double.NaN;
        }
        double[] left = misses.of(sights.stream()
                .map(sight -> changed(sight, sight.to(), foundMm))
                .toList());
        return IntStream.range(0, left.length).allMatch(k -> misses.sizeMm(sights.get(k), left[k]) < MENDED * sizeMm)
                ? foundMm
                : Double.NaN;
    }

    private static Sight changed(Sight sight, int target, double liftMm) {
        return new Sight(
                sight.kind(), sight.from(), target, sight.back(), sight.value(), sight.liftMm() + liftMm, sight.tag());
    }

    GrossError among(int[] others) {
        return new GrossError(rows, sizeMm, fittingPoint, liftMm, others);
    }

    /** Whether another target explains it. */
    public boolean mislabelled() {
        return fittingPoint != Sight.NONE;
    }
}
