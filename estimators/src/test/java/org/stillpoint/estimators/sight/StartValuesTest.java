package org.stillpoint.estimators.sight;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.stillpoint.estimators.sight.Fieldwork.to;
import static org.stillpoint.estimators.sight.SightKind.ANGLE;
import static org.stillpoint.estimators.sight.SightKind.AZIMUTH;
import static org.stillpoint.estimators.sight.SightKind.DIRECTION;
import static org.stillpoint.estimators.sight.SightKind.DISTANCE;
import static org.stillpoint.estimators.sight.SightKind.EAST;
import static org.stillpoint.estimators.sight.SightKind.EAST_STEP;
import static org.stillpoint.estimators.sight.SightKind.NORTH;
import static org.stillpoint.estimators.sight.SightKind.NORTH_STEP;
import static org.stillpoint.estimators.sight.SightKind.RISE;
import static org.stillpoint.estimators.sight.SightKind.SLOPE;
import static org.stillpoint.estimators.sight.SightKind.UP;
import static org.stillpoint.estimators.sight.SightKind.UP_STEP;
import static org.stillpoint.estimators.sight.SightKind.ZENITH;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.stillpoint.estimators.problem.Solution;

class StartValuesTest {
    private static final int SEEDS = 8;

    private static void onRandomSites(int dimension, int points, Consumer<Fieldwork> check) {
        for (int seed = 0; seed < SEEDS; seed++) {
            try {
                check.accept(new Fieldwork(dimension, seed).scatter(points, 60));
            } catch (AssertionError | RuntimeException failure) {
                throw new AssertionError("seed " + seed + ": " + failure.getMessage(), failure);
            }
        }
    }

    private static Fieldwork everywhere(Fieldwork site, int neighbours, SightKind... kinds) {
        int count = site.points.size();
        IntStream.range(0, count).forEach(k -> site.station(k, site.nearest(k, neighbours, 0, count), kinds));
        return site;
    }

    @Test
    void placesNetworksOfEachKindOnTwoFixedPoints() {
        for (SightKind[] kinds : List.of(
                new SightKind[] {DIRECTION, DISTANCE},
                new SightKind[] {DIRECTION},
                new SightKind[] {ANGLE},
                new SightKind[] {ANGLE, DISTANCE},
                new SightKind[] {AZIMUTH},
                new SightKind[] {EAST_STEP, NORTH_STEP})) {
            onRandomSites(2, 14, site -> everywhere(site, 7, kinds).assertFound(site.fixed(3, 9)));
        }
    }

    @Test
    void placesNetworksInSpace() {
        for (SightKind[] kinds : List.of(
                new SightKind[] {DIRECTION, SLOPE, ZENITH},
                new SightKind[] {DIRECTION, ZENITH},
                new SightKind[] {DIRECTION, SLOPE, RISE},
                new SightKind[] {ANGLE, DISTANCE, ZENITH},
                new SightKind[] {EAST_STEP, NORTH_STEP, UP_STEP})) {
            onRandomSites(3, 12, site -> {
                site.liftMm = 1500;
                everywhere(site, 6, kinds).assertFound(site.fixed(3, 9));
            });
        }
    }

    @Test
    void drawsFreeStationsWithNoKnownPointInALocalSystem() {
        onRandomSites(3, 20, site -> {
            site.liftMm = 1500;
            for (int station = 0; station < 5; station++) {
                site.station(
                        station,
                        IntStream.range(5 + 3 * station, Math.min(20, 10 + 3 * station))
                                .toArray(),
                        DIRECTION,
                        SLOPE,
                        ZENITH);
            }
            double[] found = site.network().solve(site.fixed()).coordinatesMm();
            assertThat(site.worstShapeMm(found)).isLessThan(1e-3);
            assertThat(Arrays.copyOf(found, 3)).containsExactly(new double[3], within(1e-3));
            double reading = site.sights.get(0).value() / 1e6;
            assertThat(found[15]).isCloseTo(site.level(0, 5) * Math.sin(reading), within(1e-3));
            assertThat(found[16]).isCloseTo(site.level(0, 5) * Math.cos(reading), within(1e-3));
        });
    }

    @Test
    void solvesTheClassicTasks() {
        onRandomSites(2, 4, site -> site.station(3, to(0, 1, 2), DIRECTION).assertFound(site.fixed(0, 1, 2)));
        onRandomSites(2, 4, site -> site.station(3, to(0, 1, 2), DISTANCE).assertFound(site.fixed(0, 1, 2)));
        onRandomSites(
                2,
                3,
                site -> site.station(0, to(1, 2), DIRECTION)
                        .station(1, to(0, 2), ANGLE)
                        .assertFound(site.fixed(0, 1)));
        onRandomSites(
                2, 3, site -> site.station(2, to(0, 1), DIRECTION, DISTANCE).assertFound(site.fixed(0, 1)));
        // Hansen's: two new stations see each other and two known points.
        onRandomSites(
                2,
                4,
                site -> site.station(2, to(0, 1, 3), DIRECTION)
                        .station(3, to(0, 1, 2), DIRECTION)
                        .assertFound(site.fixed(0, 1)));
    }

    private static Fieldwork traverse(Fieldwork site, int last) {
        IntStream.range(1, last).forEach(k -> site.station(k, to(k - 1, k + 1), ANGLE, DISTANCE));
        return site;
    }

    @Test
    void fitsATraverseWithoutOrientation() {
        onRandomSites(2, 8, site -> traverse(site, 7).assertFound(site.fixed(0, 7)));
        onRandomSites(2, 8, site -> traverse(site, 7).station(5, to(6), AZIMUTH).assertFound(site.fixed(0)));
        onRandomSites(
                2,
                8,
                site -> traverse(site, 7).station(0, to(0, 7), EAST, NORTH).assertFound(site.fixed()));
    }

    @Test
    void fitsATraverseThatOnlySightsFarTowers() {
        onRandomSites(2, 6, site -> {
            site.point(502_000, 5_400_500, 0);
            traverse(site, 5).station(3, to(2, 6), DIRECTION).assertFound(site.fixed(0, 6));
            site.point(499_000, 5_402_000, 0).point(498_500, 5_399_000, 0).point(500_500, 5_398_000, 0);
            site.station(1, to(2, 7), DIRECTION).station(4, to(3, 8), DIRECTION).station(2, to(3, 9), DIRECTION);
            site.assertFound(site.fixed(6, 7, 8, 9));
        });
    }

    @Test
    void takesTheHandOfATrilaterationFromGivenPointsOrAnAngle() {
        onRandomSites(2, 12, site -> {
            everywhere(site, 7, DISTANCE).assertFound(site.fixed(0, 1, 2));
            site.assertFound(site.rough(3, 0, 1));
            assertThat(site.network().mayBeMirrored(site.fixed())).isTrue();
            assertThat(site.network().solve(site.fixed()).sumOfSquares()).isLessThan(1e-6);
            site.station(4, to(5, 6, 7), ANGLE).assertFound(site.fixed(0, 1));
            assertThat(site.network().mayBeMirrored(site.fixed())).isFalse();
        });
    }

    @Test
    void closesARingOfTrianglesInWhichEachPointAloneHasTwoPlaces() {
        onRandomSites(2, 0, site -> {
            site.point(0, 0, 0);
            for (int k = 0; k < 6; k++) {
                double radius = site.random.nextDouble(80, 160);
                site.point(radius * Math.sin(k + site.random.nextDouble(0.3)), radius * Math.cos(k), 0);
            }
            IntStream.rangeClosed(1, 6).forEach(k -> site.station(k, to(0, k % 6 + 1), DISTANCE));
            site.assertFound(site.fixed(1, 3, 5));
        });
    }

    @Test
    void trilateratesInSpace() {
        onRandomSites(3, 5, site -> site.station(4, to(0, 1, 2, 3), SLOPE).assertFound(site.fixed(0, 1, 2, 3)));
        onRandomSites(3, 10, site -> {
            everywhere(site, 8, SLOPE).assertFound(site.fixed(0, 1, 2, 3));
            site.assertFound(site.rough(1, 0, 1, 2));
            Solution free = site.network().solve(site.fixed());
            assertThat(free.sumOfSquares()).isLessThan(1e-6);
            assertThat(free.parts().defect(0).size()).isEqualTo(6);
            assertThat(site.network().mayBeMirrored(site.fixed())).isTrue();
        });
    }

    @Test
    void refusesAPointWithTwoPlacesUnlessItHasRoughCoordinates() {
        Fieldwork site = new Fieldwork(2, 1).point(0, 0, 0).point(100, 0, 0).point(40, 70, 0);
        site.station(2, to(0, 1), DISTANCE).assertFound(site.rough(20, 0, 1));
        assertThatThrownBy(() -> site.network().solve(site.fixed(0, 1)))
                .isInstanceOf(UndeterminedException.class)
                .hasMessageContainingAll("point P2", "Two places");

        Fieldwork space = new Fieldwork(3, 1).point(0, 0, 0).point(100, 0, 0).point(40, 70, 20);
        space.station(0, to(1, 2), DIRECTION, DISTANCE, SLOPE).assertFound(space.rough(5, 0, 1));
        assertThatThrownBy(() -> space.network().solve(space.fixed(0, 1)))
                .hasMessageContainingAll("point P2", "Two places");
    }

    /** The pieces on P0 and on P1 meet at P2, which may lie on either side of the line between those. */
    @Test
    void refusesHingedPiecesThatCanFoldOver() {
        Fieldwork site = new Fieldwork(2, 1)
                .point(0, 0, 0)
                .point(200, 0, 0)
                .point(90, 120, 0)
                .point(10, 90, 0)
                .point(190, 80, 0);
        site.station(3, to(0, 2), DIRECTION, DISTANCE).station(4, to(1, 2), DIRECTION, DISTANCE);
        assertThatThrownBy(() -> site.network().solve(site.fixed(0, 1))).hasMessageContaining("Two places");
        assertThat(site.worstMm(site.network().solve(site.rough(3, 0, 1)).coordinatesMm()))
                .isLessThan(1e-3);
    }

    @Test
    void doesNotTrustRoughCoordinatesOrNeedTheirHeights() {
        onRandomSites(3, 12, site -> {
            everywhere(site, 6, DIRECTION, SLOPE, ZENITH).station(0, to(5), UP);
            Anchors anchors = site.rough(40, 0, 1);
            IntStream.range(2, 12).forEach(point -> anchors.givenMm()[3 * point + 2] = Double.NaN);
            anchors.givenMm()[3 * 7] += 1e7;
            site.assertFound(anchors);
        });
    }

    @Test
    void laysPartsWithoutCoordinatesSideBySide() {
        Fieldwork site = new Fieldwork(2, 1).scatter(6, 1);
        site.station(0, to(1, 2), DIRECTION, DISTANCE).station(3, to(4, 5), DIRECTION, DISTANCE);
        Solution solution = site.network().solve(site.fixed());
        assertThat(solution.parts().count()).isEqualTo(2);
        assertThat(solution.vectorMm(3)).containsExactly(new double[] {1e6, 0}, within(1e-3));
    }

    @Test
    void findsTheRowsOfAWrongTargetId() {
        for (boolean free : new boolean[] {false, true}) {
            onRandomSites(3, 14, site -> {
                site.noise = 1;
                if (free) {
                    IntStream.range(0, 4)
                            .forEach(k -> site.station(k, IntStream.range(4, 14).toArray(), DIRECTION, SLOPE, ZENITH));
                } else {
                    everywhere(site, 6, DIRECTION, SLOPE, ZENITH);
                }
                int first = 3 * site.random.nextInt(site.sights.size() / 3);
                Sight shot = site.sights.get(first);
                int wrong = site.nearest(shot.to(), 4, 4, 14)[site.random.nextInt(4)];
                for (int row = first; row < first + 3 && wrong != shot.from(); row++) {
                    Sight own = site.sights.get(row);
                    site.sights.set(row, new Sight(own.kind(), own.from(), wrong, own.back(), own.value(), 0, row));
                }
                double[] startMm = site.network().startValuesMm(site.fixed());
                assertThat(site.worstShapeMm(startMm)).isLessThan(5000);
                BitSet gross = site.network().grossRows(startMm);
                assertThat(gross.stream()).isSubsetOf(first, first + 1, first + 2);
                assertThat(gross.isEmpty()).isEqualTo(wrong == shot.from());
            });
        }
    }

    @Test
    void doesNotBlameTheSightsToAWrongFixedPoint() {
        Fieldwork site = everywhere(new Fieldwork(2, 1).scatter(10, 1), 6, DIRECTION, DISTANCE);
        Anchors anchors = site.fixed(0, 1, 2, 3);
        anchors.givenMm()[0] += 1e6;
        double[] startMm = site.network().startValuesMm(anchors);
        startMm[0] -= 1e6;
        assertThat(site.worstMm(startMm)).isLessThan(5);
        assertThat(site.network().grossRows(site.network().startValuesMm(anchors)).stream())
                .isEmpty();
    }

    @Test
    void doesNotDriftAcrossALargeGrid() {
        int side = 40;
        for (String kinds : List.of("polar", "directions", "free stations", "distances")) {
            Fieldwork site = new Fieldwork(2, 1).grid(side);
            site.noise = 1;
            for (int k = 0; k < side * side; k++) {
                int[] targets = Fieldwork.neighbours(side, k);
                if (kinds.equals("free stations")) {
                    site.point(site.points.get(k)[0] / 1e3 + 40, site.points.get(k)[1] / 1e3 + 40, 0);
                    site.station(site.points.size() - 1, targets, DIRECTION, DISTANCE);
                } else if (kinds.equals("polar")) {
                    site.station(k, targets, DIRECTION, DISTANCE);
                } else {
                    site.station(k, targets, kinds.equals("distances") ? DISTANCE : DIRECTION);
                }
            }
            double[] startMm =
                    site.network().startValuesMm(site.fixed(0, side - 1, side * side - side, side * side - 1));
            assertThat(site.worstMm(startMm)).as(kinds).isLessThan(300);
        }
    }
}
