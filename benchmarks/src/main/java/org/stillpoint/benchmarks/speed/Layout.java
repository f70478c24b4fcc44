package org.stillpoint.benchmarks.speed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.stillpoint.estimators.network.Network;

/** The shapes of the simulated networks. */
enum Layout {
    GRID("Grid"),
    /** Junctions on a grid, joined by lines of 20 sections. */
    NATIONAL("Long lines"),
    /** Scattered points, each joined to those near it, and numbered at random. */
    IRREGULAR("Irregular"),
    /** Every point is levelled forward and back from one hub. */
    STAR("Star"),
    /** Baselines in triangles, with a third as many points, so that the unknowns are as many. */
    GNSS("GNSS");

    private static final int SECTIONS = 20;

    final String title;

    Layout(String title) {
        this.title = title;
    }

    /** The ends of the lines, two entries each, for about so many unknowns. */
    int[] lines(int unknowns) {
        return switch (this) {
            case GRID -> grid((int) Math.round(Math.sqrt(unknowns)), false);
            case GNSS -> grid((int) Math.round(Math.sqrt(unknowns / 3.0)), true);
            case STAR ->
                IntStream.range(1, unknowns)
                        .flatMap(point -> IntStream.of(0, point, point, 0))
                        .toArray();
            case NATIONAL -> national((int) Math.round(Math.sqrt(unknowns / (2.0 * SECTIONS - 1))));
            case IRREGULAR -> irregular((int) Math.round(Math.sqrt(unknowns)));
        };
    }

    static int[] grid(int side, boolean diagonals) {
        IntStream.Builder ends = IntStream.builder();
        for (int point = 0; point < side * side; point++) {
            boolean right = point % side + 1 < side;
            boolean up = point + side < side * side;
            for (int step : new int[] {right ? 1 : 0, up ? side : 0, right && up && diagonals ? side + 1 : 0}) {
                if (step > 0) {
                    ends.add(point).add(point + step);
                }
            }
        }
        return ends.build().toArray();
    }

    private static int[] national(int side) {
        int[] junctions = grid(side, false);
        IntStream.Builder ends = IntStream.builder();
        for (int k = 0, next = side * side; k < junctions.length; k += 2) {
            ends.add(junctions[k]);
            for (int section = 1; section < SECTIONS; section++, next++) {
                ends.add(next).add(next);
            }
            ends.add(junctions[k + 1]);
        }
        return ends.build().toArray();
    }

    /** Each cell of a grid holds a point, which is joined to the one before it and to two drawn from the cells around it. */
    private static int[] irregular(int side) {
        Random random = new Random(1);
        List<Integer> numbers =
                new ArrayList<>(IntStream.range(0, side * side).boxed().toList());
        Collections.shuffle(numbers, random);
        IntStream.Builder ends = IntStream.builder();
        for (int cell = 1; cell < side * side; cell++) {
            ends.add(numbers.get(cell)).add(numbers.get(cell % side == 0 ? cell - side : cell - 1));
            for (int k = 0; k < 2; k++) {
                int x = cell % side + random.nextInt(3) - 1;
                int y = cell / side + random.nextInt(3) - 1;
                if (x >= 0 && x < side && y >= 0 && y < side && y * side + x != cell) {
                    ends.add(numbers.get(cell)).add(numbers.get(y * side + x));
                }
            }
        }
        return ends.build().toArray();
    }

    Network network(int unknowns) {
        int[] ends = lines(unknowns);
        int dimension = this == GNSS ? 3 : 1;
        Network.Builder builder = Network.builder(
                IntStream.rangeClosed(0, Arrays.stream(ends).max().orElseThrow())
                        .mapToObj(String::valueOf)
                        .toList(),
                dimension);
        Random random = new Random(2);
        for (int k = 0; k < ends.length; k += 2) {
            double scale = 0.5 + random.nextDouble();
            builder.add(
                    k / 2,
                    ends[k],
                    ends[k + 1],
                    random.doubles(dimension).toArray(),
                    dimension == 1
                            ? new double[] {scale}
                            : DoubleStream.of(4, 1, 1, 1, 4, 1, 1, 1, 9)
                                    .map(entry -> entry * scale)
                                    .toArray());
        }
        return builder.build();
    }
}
