package org.stillpoint.geo.survey;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.stillpoint.estimators.network.Blocks;
import org.stillpoint.estimators.problem.Solution;

/** One simulated survey, written in several ways, must give one result. */
class SightInvarianceTest {
    private static final int TARGETS = 6;

    private final Random random = new Random();
    private final List<double[]> places = new ArrayList<>();

    /** Station, target, round, direction and zenith angle in gon, and distance. */
    private final List<double[]> shots = new ArrayList<>();

    private void simulate(int seed, boolean reset) {
        random.setSeed(seed);
        for (int point = 0; point < TARGETS + 3; point++) {
            places.add(new double[] {200 * random.nextDouble(), 200 * random.nextDouble(), 10 * random.nextDouble()});
        }
        for (int station = TARGETS; station < places.size(); station++) {
            double zero = 400 * random.nextDouble();
            for (int round = 0; round < 3; round++) {
                for (int target = 0; target < TARGETS; target++) {
                    for (int face = 0; face < 2 && (round == 0 || random.nextDouble() > 0.15); face++) {
                        shoot(station, target, round, face, zero + (reset ? 67.0 * round : 0));
                    }
                }
            }
        }
    }

    private void shoot(int station, int target, int round, int face, double zero) {
        double east = places.get(target)[0] - places.get(station)[0];
        double north = places.get(target)[1] - places.get(station)[1];
        double up = places.get(target)[2] - places.get(station)[2];
        double zenith = Math.atan2(Math.hypot(east, north), up) * 200 / Math.PI + 3e-4 * random.nextGaussian();
        shots.add(new double[] {
            station,
            target,
            round,
            (Math.atan2(east, north) * 200 / Math.PI + zero + 199.998 * face + 3e-4 * random.nextGaussian() + 400)
                    % 400,
            (face == 0 ? zenith : 400 - zenith) + 0.002,
            Math.hypot(Math.hypot(east, north), up) + 1e-3 * random.nextGaussian()
        });
    }

    private static String angle(double gon, String unit) {
        long micro = Math.round(gon * 3240e6);
        return switch (unit) {
            case "gon" -> Double.toString(gon);
            case "deg" -> Double.toString(gon * 0.9);
            default ->
                String.format(
                        Locale.ROOT,
                        "%d-%02d-%09.6f",
                        micro / 3_600_000_000L,
                        micro / 60_000_000 % 60,
                        micro % 60_000_000 / 1e6);
        };
    }

    /** The targets' coordinates and variances, with the given points turned by a right angle or not. */
    private double[] adjusted(String unit, boolean rounds, boolean turned) {
        String table = shots.stream()
                .map(shot -> "P" + (int) shot[0] + ",P" + (int) shot[1] + "," + angle(shot[3], unit) + ","
                        + angle(shot[4], unit) + "," + shot[5] + "," + (int) shot[2])
                .collect(Collectors.joining(
                        "|", "from,to,hz_" + unit + ",zenith_" + unit + ",slope_m" + (rounds ? ",round|" : "|"), ""));
        String points = IntStream.range(0, TARGETS)
                .mapToObj(point -> {
                    double[] at = places.get(point);
                    return "P" + point
                            + (point > 2
                                    ? ""
                                    : "," + (turned ? at[1] + "," + -at[0] : at[0] + "," + at[1]) + "," + at[2]
                                            + ",fixed");
                })
                .collect(Collectors.joining("|", "id,x,y,z,role|", ""));
        Solution solution = new FieldBook(table)
                .points(points)
                .errors(new ExtraErrors(0, 0.0, 1, 1, false, false))
                .solution();
        return IntStream.range(0, TARGETS)
                .mapToObj(point -> {
                    double[] at = solution.vectorMm(point);
                    double[] plain = turned ? new double[] {-at[1], at[0], at[2]} : at;
                    assertThat(Arrays.stream(plain).map(mm -> mm / 1000).toArray())
                            .containsExactly(places.get(point), within(0.003));
                    return DoubleStream.concat(
                            Arrays.stream(plain), DoubleStream.of(Blocks.trace(solution.cofactor(point))));
                })
                .flatMapToDouble(values -> values)
                .toArray();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
    void resultsDoNotDependOnUnitsAxesOrTheOrderOfRows(int seed) {
        boolean named = seed % 2 == 0;
        simulate(seed, named);
        double[] expected = adjusted("gon", named, false);
        assertThat(adjusted("deg", named, false)).containsExactly(expected, within(1e-4));
        assertThat(adjusted("dms", named, false)).containsExactly(expected, within(1e-4));
        assertThat(adjusted("gon", named, true)).containsExactly(expected, within(1e-4));
        Collections.shuffle(shots, random);
        assertThat(adjusted("gon", named, false)).containsExactly(expected, within(1e-4));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
    void inferredRoundsAreThoseThatWereMeasured(int seed) {
        simulate(seed, true);
        assertThat(adjusted("gon", false, false)).containsExactly(adjusted("gon", true, false), within(1e-4));
    }
}
