package org.stillpoint.estimators.quality;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.stillpoint.estimators.quality.SightedYard.SECOND;
import static org.stillpoint.estimators.sight.SightKind.DIRECTION;
import static org.stillpoint.estimators.sight.SightKind.DISTANCE;
import static org.stillpoint.estimators.sight.SightKind.SLOPE;
import static org.stillpoint.estimators.sight.SightKind.ZENITH;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.estimators.network.Blocks;
import org.stillpoint.estimators.problem.Solution;
import org.stillpoint.estimators.quality.Screening.Blunder;
import org.stillpoint.estimators.sight.Sight;
import org.stillpoint.estimators.statistics.Significance;
import org.stillpoint.estimators.statistics.Variance;

class SightScreeningTest {
    private static final Significance BAARDA = new Significance(0.05, null, Variance.Choice.APRIORI);

    private static int[] found(SightScreening screening) {
        return screening.search().suspects().stream().toArray();
    }

    private static double worstMm(SightedYard yard, SightFit fit) {
        Solution solution = fit.solution();
        return IntStream.range(0, yard.trueMm.length)
                .filter(entry -> solution.has(entry / yard.dimension))
                .mapToDouble(entry ->
                        Math.abs(solution.valueMm(entry / yard.dimension, entry % yard.dimension) - yard.trueMm[entry]))
                .max()
                .orElseThrow();
    }

    @Test
    void twoBlundersHaveTheTestsOfADenseCalculation() {
        SightedYard yard = new SightedYard(1, 3, 3, 2, 1, 1);
        int first = yard.row(SLOPE, 0, 1);
        int second = yard.row(DIRECTION, 1, 4);
        yard.spoil(first, 20);
        yard.spoil(second, -14 * SECOND);
        double[][] shown = yard.projector(yard::sigma);
        SightScreening screening = yard.screen(BAARDA, false);

        assertThat(found(screening)).containsExactly(first, second);
        // Šidák's level for 66 tests is 7.769e-4, so λ = (3.3608 + 0.8416)².
        for (int row = 0; row < yard.sights.size(); row++) {
            assertThat(screening.detectable(row))
                    .isCloseTo(4.2024 * yard.sigma(row) / Math.sqrt(shown[row][row]), within(0.02));
        }
        for (Blunder blunder : screening.search().blunders()) {
            int row = blunder.lines()[0];
            double[] residuals = yard.residuals(shown, yard::sigma);
            double share = shown[row][row];
            assertThat(Math.sqrt(blunder.form())).isCloseTo(Math.abs(residuals[row]) / Math.sqrt(share), within(0.01));
            assertThat(blunder.errorMm()[0] / yard.sigma(row)).isCloseTo(residuals[row] / share, within(0.01));
            SightedYard.sweep(shown, shown[row].clone());
        }
        double[] rest = yard.residuals(shown, yard::sigma);
        assertThat(screening.clean().solution().sumOfSquares()).isCloseTo(Blocks.dot(rest, rest), within(0.01));
    }

    @Test
    void theComponentsAreThoseOfADenseIteration() {
        SightedYard yard = new SightedYard(2, 2, 3, 3, 4, 0.5);
        double[] factors = {1, 1};
        IntUnaryOperator group = row -> yard.sights.get(row).kind().angular() ? 0 : 1;
        IntToDoubleFunction sigma = row -> yard.sigma(row) * Math.sqrt(factors[group.applyAsInt(row)]);
        for (int iteration = 0; iteration < 12; iteration++) {
            double[][] shown = yard.projector(sigma);
            double[] residuals = yard.residuals(shown, sigma);
            double[][] sums = new double[2][2];
            for (int row = 0; row < yard.sights.size(); row++) {
                sums[group.applyAsInt(row)][0] += Math.pow(residuals[row], 2);
                sums[group.applyAsInt(row)][1] += shown[row][row];
            }
            Arrays.setAll(factors, k -> factors[k] * sums[k][0] / sums[k][1]);
        }
        SightScreening screening = yard.screen(Significance.DEFAULT, true);

        assertThat(screening.components().factors()[DIRECTION.ordinal()] / factors[0])
                .isCloseTo(1, within(0.005));
        assertThat(screening.components().factors()[DISTANCE.ordinal()] / factors[1])
                .isCloseTo(1, within(0.005));
        Solution used = screening.kept().solution();
        assertThat(used.sumOfSquares() / used.degreesOfFreedom()).isCloseTo(1, within(0.005));
    }

    @Test
    void ordinaryErrorsAreRarelyCalledBlundersWhateverTheWeights() {
        for (double[] noise : new double[][] {{1, 1}, {5, 1}, {0.3, 3}, {4, 4}}) {
            long alarms = IntStream.range(0, 60)
                    .mapToObj(seed -> new SightedYard(seed, 2, 3, 3, noise).screen())
                    .filter(screening ->
                            found(screening).length + screening.grossErrors().size() > 0)
                    .count();
            // Three are expected, and more than eight come once in 350 times.
            assertThat(alarms).as(Arrays.toString(noise)).isLessThanOrEqualTo(8);
        }
    }

    @Test
    void aBlunderOfTheDetectableSizeIsFoundFourTimesOutOfFive() {
        for (double[] noise : new double[][] {{1, 1}, {5, 0.5}}) {
            long hits = IntStream.range(0, 50)
                    .filter(seed -> {
                        SightedYard yard = new SightedYard(seed, 2, 3, 3, noise);
                        int row = 7 * seed % yard.sights.size();
                        yard.spoil(row, yard.screen().detectable(row));
                        return yard.screen().search().suspects().get(row);
                    })
                    .count();
            assertThat(hits).as(Arrays.toString(noise)).isBetween(31L, 48L);
        }
    }

    @Test
    void aLargeNetworkWithWrongWeightsHasNoBlundersButTheTrueOne() {
        SightedYard yard = new SightedYard(3, 2, 13, 13, 0.5, 3);
        assertThat(found(yard.screen())).isEmpty();
        yard.spoil(1000, 8 * SECOND);
        assertThat(found(yard.screen())).containsExactly(1000);
    }

    @Test
    void sightsWithOneTestAreNamedTogetherAndTheirPointGoesWithThem() {
        SightedYard yard = new SightedYard(4, 2, 3, 2, 1, 1);
        int side = yard.point("X", 30, -60);
        yard.shoot(0, side);
        yard.shoot(2, side, List.of(DISTANCE));
        int last = yard.sights.size() - 1;
        yard.spoil(last, 40);
        SightScreening screening = yard.screen();

        assertThat(found(screening)).containsExactly(last - 2, last - 1, last);
        assertThat(screening.clean().solution().has(side)).isFalse();
        int[] sets = Unchecked.inseparable(screening.kept());
        assertThat(IntStream.range(0, sets.length).filter(row -> sets[row] > 0))
                .containsExactly(last - 2, last - 1, last);
    }

    @Test
    void onlyThePointsThatHangOnAnUncheckedSightAreDisplaced() {
        for (boolean held : new boolean[] {false, true}) {
            SightedYard yard = new SightedYard(5, 3, 3, 2, 1, 1);
            int polar = yard.point("X", 30, -60, 3);
            int planChecked = yard.point("Y", 80, -50, 1);
            yard.shoot(0, polar);
            yard.shoot(1, planChecked, List.of(DIRECTION, DISTANCE, ZENITH));
            yard.shoot(2, planChecked, List.of(DIRECTION, DISTANCE));
            yard.fix(held ? new int[] {0, 5} : new int[0]);
            SightFit fit = yard.screen().kept();

            assertThat(Unchecked.displaced(fit, row -> true).stream()).containsExactly(polar, planChecked);
            assertThat(Unchecked.displaced(fit, row -> yard.sights.get(row).to() != polar).stream())
                    .containsExactly(planChecked);
        }
    }

    @Test
    void aWrongTargetIsSetAsideAndTheRightOneIsNamed() {
        for (int seed = 0; seed < 12; seed++) {
            SightedYard yard = new SightedYard(seed, 2 + seed % 2, 4, 3, 1, 1);
            Sight sight = yard.sights.get(31 * seed % yard.sights.size());
            int[] rows = yard.pointing(sight.from(), sight.to());
            int wrong = IntStream.iterate(seed, point -> (point + 1) % 12)
                    .filter(point -> point != sight.from() && point != sight.to())
                    .findFirst()
                    .orElseThrow();
            Arrays.stream(rows).forEach(row -> yard.change(row, wrong, 0, 0));
            yard.fix(seed % 3 == 0 ? new int[] {0, 3, 11} : new int[0]);
            SightScreening screening = yard.screen();

            assertThat(screening.grossErrors()).as("seed " + seed).hasSize(1);
            assertThat(screening.grossErrors().get(0).rows()).containsExactlyInAnyOrder(rows);
            assertThat(screening.grossErrors().get(0).fittingPoint()).isEqualTo(sight.to());
            assertThat(screening.misfits()).isEmpty();
            assertThat(worstMm(yard, screening.kept())).isLessThan(2);
        }
    }

    @Test
    void swappedTargetsNameEachOther() {
        SightedYard yard = new SightedYard(6, 3, 3, 3, 1, 1);
        int[] first = yard.pointing(4, 0);
        int[] second = yard.pointing(4, 7);
        Arrays.stream(first).forEach(row -> yard.change(row, 7, 0, 0));
        Arrays.stream(second).forEach(row -> yard.change(row, 0, 0, 0));
        SightScreening screening = yard.screen();

        assertThat(screening.grossErrors()).extracting(GrossError::fittingPoint).containsExactly(0, 7);
        assertThat(found(screening)).isEmpty();
    }

    @Test
    void aWrongTargetHeightIsNamedWithTheOneThatFits() {
        SightedYard yard = new SightedYard(7, 3, 3, 2, 1, 1);
        Arrays.stream(yard.pointing(0, 1)).forEach(row -> yard.change(row, 1, 0, 300));
        SightScreening screening = yard.screen();

        assertThat(screening.grossErrors()).hasSize(1);
        GrossError error = screening.grossErrors().get(0);
        assertThat(error.rows()).containsExactly(yard.row(ZENITH, 0, 1), yard.row(SLOPE, 0, 1));
        assertThat(error.liftMm()).isCloseTo(-300, within(1.5));
        assertThat(found(screening)).isEmpty();
        assertThat(worstMm(yard, screening.kept())).isLessThan(2);
    }

    @Test
    void aPointWhoseTwoSightingsDisagreeGrosslyHasNoResultUnlessItsPlaceIsGiven() {
        for (boolean given : new boolean[] {true, false}) {
            SightedYard yard = new SightedYard(8, 2, 3, 2, 1, 1);
            int side = yard.point("X", 30, -60);
            int other = yard.point("Y", 70, -50);
            yard.shoot(0, side);
            yard.shoot(2, other);
            int[] wrong = yard.pointing(2, other);
            Arrays.stream(wrong).forEach(row -> yard.change(row, side, 0, 0));
            Arrays.fill(yard.givenMm, 2 * (given ? other : side), 2 * other + 2, Double.NaN);
            SightScreening screening = yard.screen();

            assertThat(screening.grossErrors()).hasSize(1);
            assertThat(screening.grossErrors().get(0).rivals()).hasSize(given ? 0 : 2);
            assertThat(screening.kept().solution().has(side)).isEqualTo(given);
            assertThat(worstMm(yard, screening.kept())).isLessThan(3);
        }
    }

    @Test
    void aGrossErrorThatCouldBeAnywhereIsRefusedByName() {
        SightedYard yard = new SightedYard(9, 2, 2, 2, 1, 1);
        yard.sights.removeIf(sight -> sight.kind() == DIRECTION || sight.from() > sight.to());
        yard.spoil(0, 9000);
        Arrays.setAll(yard.givenMm, entry -> yard.trueMm[entry] + 3000 * Math.sin(5 * entry));

        assertThatThrownBy(yard::screen)
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("gross error", "row 0", "row 5");
    }

    @Test
    void aFixedPointThatIsOffIsNamedAndItsSightsAreNot() {
        for (double offMm : new double[] {15, 400, 30_000}) {
            SightedYard yard = new SightedYard(10, 2, 4, 3, 1, 1);
            yard.fix(0, 3, 8, 11);
            yard.givenMm[2 * 8] += offMm;
            SightScreening screening = yard.screen();

            assertThat(screening.misfits()).as(offMm + " mm").hasSize(1);
            assertThat(screening.misfits().get(0).points()).containsExactly(8);
            assertThat(screening.misfits().get(0).errorMm()).containsExactly(new double[] {offMm, 0}, within(1.5));
            assertThat(found(screening)).isEmpty();
            assertThat(screening.grossErrors()).isEmpty();
            assertThat(screening.kept().solution().fixed(8, 0)).isEqualTo(offMm < 1000);
        }
    }

    @Test
    void ofTwoFixedPointsBothAreNamed() {
        SightedYard yard = new SightedYard(11, 2, 3, 2, 1, 1);
        yard.fix(0, 2);
        yard.givenMm[4] += 20;
        HeldPoints.Misfit misfit = yard.screen().misfits().get(0);

        assertThat(misfit.points()).containsExactlyInAnyOrder(0, 2);
        assertThat(Blocks.length(misfit.errorMm())).isCloseTo(20, within(2.0));
        yard.givenMm[4] += 5000;
        assertThatThrownBy(yard::screen).hasMessageContainingAll("one of these fixed points", "P0", "P2");
    }

    @Test
    void aBlunderBesideAFixedPointIsNotBlamedOnIt() {
        SightedYard yard = new SightedYard(12, 2, 4, 3, 1, 1);
        yard.fix(0, 3, 8, 11);
        int row = yard.row(DISTANCE, 1, 0);
        yard.spoil(row, 30);
        SightScreening screening = yard.screen();

        assertThat(screening.misfits()).isEmpty();
        assertThat(found(screening)).containsExactly(row);
    }
}
