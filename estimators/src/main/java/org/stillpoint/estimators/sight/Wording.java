package org.stillpoint.estimators.sight;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.estimators.network.Blocks;
import org.stillpoint.estimators.problem.Refusals;
import org.stillpoint.estimators.sparse.Groups;

/** Words the refusals of a network of sights as a surveyor would. */
record Wording(SightNetwork network) implements Refusals {
    private static final int MOST_LISTED = 4;

    /** A point that is free to move this steeply, as a sine, is loose in height. */
    private static final double STEEP = 0.9;

    @Override
    public Optional<BadInputException> loose(double[] motion, boolean alone) {
        int dimension = network.dimension();
        Groups atPoints = rowsAtPoints();
        List<LoosePoint> points = IntStream.range(0, network.ids().size())
                .filter(point -> Blocks.length(Blocks.slice(motion, point, dimension)) > 0)
                .mapToObj(point -> {
                    double[] move = Arrays.copyOf(Blocks.slice(motion, point, dimension), 3);
                    int[] rows = rowsAt(atPoints, point);
                    String lack = alone
                            ? "It lacks " + lacks(rows, move) + "."
                            : "It can move together with other points, and lacks a sight that ties them to the rest.";
                    return new LoosePoint(
                            point, move[0] != 0 || move[1] != 0, move[2] != 0, has(point, rows) + " " + lack);
                })
                .toList();
        return Optional.of(new UndeterminedException(network.ids(), points));
    }

    /** The refusal of points that fit two places, in plan or else in height. */
    UndeterminedException twofold(int[] inPlan, int[] inHeight) {
        Groups atPoints = rowsAtPoints();
        return new UndeterminedException(
                network.ids(),
                IntStream.concat(Arrays.stream(inPlan), Arrays.stream(inHeight))
                        .sorted()
                        .distinct()
                        .mapToObj(
                                point -> new LoosePoint(
                                        point,
                                        Arrays.binarySearch(inPlan, point) >= 0,
                                        Arrays.binarySearch(inHeight, point) >= 0,
                                        has(point, rowsAt(atPoints, point))
                                                + " Two places fit that equally well. It lacks rough coordinates, or one more observation that tells them apart."))
                        .toList());
    }

    private Groups rowsAtPoints() {
        Rows rows = network.table();
        return new Groups(
                network.ids().size(), 3 * rows.count(), k -> k % 3 < rows.ends(k / 3) ? rows.end(k / 3, k % 3) : -1);
    }

    private static int[] rowsAt(Groups atPoints, int point) {
        return Arrays.stream(atPoints.items, atPoints.start[point], atPoints.start[point + 1])
                .map(k -> k / 3)
                .toArray();
    }

    private String has(int point, int[] rows) {
        List<String> sights =
                Arrays.stream(rows).mapToObj(network::describe).distinct().toList();
        return network.ids().get(point) + " has only: "
                + sights.stream().limit(MOST_LISTED).collect(Collectors.joining(", "))
                + (sights.size() > MOST_LISTED ? " and " + (sights.size() - MOST_LISTED) + " more." : ".");
    }

    private String lacks(int[] rows, double[] move) {
        List<SightKind> kinds =
                Arrays.stream(rows).mapToObj(row -> network.table().kind[row]).toList();
        boolean length = kinds.contains(SightKind.DISTANCE) || kinds.contains(SightKind.SLOPE);
        boolean angle = kinds.stream().anyMatch(kind -> kind.angular() && kind != SightKind.ZENITH);
        if (!length) {
            return angle ? "a distance, or a direction from another station" : "a direction and a distance";
        }
        if (Math.abs(move[2]) > STEEP * Blocks.length(move)
                || (angle && move[2] != 0 && !kinds.contains(SightKind.ZENITH))) {
            return "a zenith angle or a height difference";
        }
        return angle
                ? "a direction in a set that also holds a determined point, or a distance from another point"
                : "a direction, or a distance from another point";
    }

    @Override
    public Optional<BadInputException> unsettled(int[] rows, double[] misses) {
        return Optional.of(new UnsettledException(IntStream.range(0, rows.length)
                .mapToObj(k -> new UnsettledException.Miss(
                        rows[k], network.sight(rows[k]), network.describe(rows[k]), misses[k]))
                .toList()));
    }

    @Override
    public Optional<BadInputException> undefined(int row) {
        return Optional.of(new BadInputException(
                "observations",
                "The " + network.describe(row)
                        + " joins points that lie in the same place. Check their ids and coordinates."));
    }
}
