package org.stillpoint.geo.analysis;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.estimators.series.Histories;
import org.stillpoint.geo.layer.Mesh;
import org.stillpoint.geo.layer.Movements;
import org.stillpoint.geo.survey.Positions;
import org.stillpoint.geo.survey.Survey;

/** Chooses the pairs of points whose difference of settlement a series follows. */
final class Neighbours {
    /** Closer than this in the plan, one mark is above or beside the other, and 1:n would show only their errors. */
    private static final double SHORTEST_M = 0.5;

    /** An edge of so many times the spacing of the marks crosses a gap between structures. */
    private static final double SPACINGS = 4;

    private Neighbours() {}

    /** The named pairs or, without any, the neighbours among the points that are no reference marks. Two entries each. */
    static int[] of(SeriesFit fit, String named) {
        Movements movements = fit.judged().movements();
        Survey survey = movements.survey();
        List<int[]> chosen = survey.points().pairs("pairs", named);
        for (int[] pair : chosen) {
            if (pair[0] == pair[1]) {
                throw new BadInputException(
                        "pairs", "The option pairs joins " + survey.points().id(pair[0]) + " with itself.");
            }
        }
        if (!chosen.isEmpty()) {
            Set<List<Integer>> seen = new HashSet<>();
            return chosen.stream()
                    .filter(pair -> seen.add(List.of(Math.min(pair[0], pair[1]), Math.max(pair[0], pair[1]))))
                    .flatMapToInt(Arrays::stream)
                    .toArray();
        }
        BitSet reference = survey.reference();
        Positions positions = survey.positions();
        int[] points = movements
                .points()
                .filter(point -> !reference.get(point) && positions.has(point) && !Double.isNaN(movements.upMm(point)))
                .toArray();
        // A mark that was lost, or set later, must not hide the difference between those on either side of it.
        Histories histories = fit.histories();
        int[] current = Arrays.stream(points)
                .filter(point -> histories.last(point) == histories.epochs() - 1)
                .toArray();
        int[] throughout = Arrays.stream(current)
                .filter(point -> histories.first(point) == 0)
                .toArray();
        return Stream.of(
                        points,
                        current.length < points.length ? current : new int[0],
                        throughout.length < current.length ? throughout : new int[0])
                .filter(some -> some.length > 1)
                .map(some -> plausible(new Mesh(positions, some).neighbours(), survey))
                .flatMapToLong(ends -> IntStream.range(0, ends.length / 2)
                        .mapToLong(edge -> (long) ends[2 * edge] << 32 | ends[2 * edge + 1]))
                .sorted()
                .distinct()
                .mapToObj(edge -> new int[] {(int) (edge >> 32), (int) edge})
                .flatMapToInt(Arrays::stream)
                .toArray();
    }

    /**
     * The site's spacing is the median of each mark's second shortest edge, so that marks set in twos don't shorten it.
     * Where both ends stand further than that from any other mark, their own spacing counts.
     */
    private static int[] plausible(int[] ends, Survey survey) {
        double[] lengths = new double[ends.length / 2];
        Arrays.setAll(lengths, edge -> survey.positions().distanceM(ends[2 * edge], ends[2 * edge + 1]));
        double[] nearest = new double[survey.points().count()];
        Arrays.fill(nearest, Double.POSITIVE_INFINITY);
        double[] second = nearest.clone();
        for (int k = 0; k < ends.length; k++) {
            if (lengths[k / 2] >= SHORTEST_M) {
                second[ends[k]] = Math.min(second[ends[k]], Math.max(nearest[ends[k]], lengths[k / 2]));
                nearest[ends[k]] = Math.min(nearest[ends[k]], lengths[k / 2]);
            }
        }
        double[] spacings = IntStream.range(0, nearest.length)
                .mapToDouble(point -> Double.isFinite(second[point]) ? second[point] : nearest[point])
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        return IntStream.range(0, lengths.length)
                .filter(edge -> lengths[edge] >= SHORTEST_M
                        && lengths[edge]
                                <= SPACINGS
                                        * Math.max(
                                                spacings[(spacings.length - 1) / 2],
                                                Math.min(nearest[ends[2 * edge]], nearest[ends[2 * edge + 1]])))
                .flatMap(edge -> IntStream.of(ends[2 * edge], ends[2 * edge + 1]))
                .toArray();
    }
}
