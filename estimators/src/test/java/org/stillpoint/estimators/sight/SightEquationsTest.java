package org.stillpoint.estimators.sight;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.stillpoint.estimators.sight.Fieldwork.to;
import static org.stillpoint.estimators.sight.SightKind.DIRECTION;
import static org.stillpoint.estimators.sight.SightKind.DISTANCE;
import static org.stillpoint.estimators.sight.SightKind.SLOPE;
import static org.stillpoint.estimators.sight.SightKind.ZENITH;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.stillpoint.estimators.network.Blocks;
import org.stillpoint.estimators.problem.Solution;

class SightEquationsTest {
    private static final double RADIUS = 6_371e6;
    private static final Earth CURVED = new Earth(true, 0.13, (east, north) -> 1, false);
    private static final Earth PROJECTED = new Earth(true, 0.13, (east, north) -> 0.9996, true);

    @Test
    void derivativesAreThoseOfFiniteDifferences() {
        for (Earth earth : List.of(Earth.FLAT, CURVED, PROJECTED)) {
            Fieldwork site = new Fieldwork(3, 1).scatter(6, 80);
            double[] foot = site.points.get(0);
            site.point(foot[0] / 1e3 + 0.002, foot[1] / 1e3 - 0.003, 480).point(foot[0] / 1e3, foot[1] / 1e3, 300);
            site.liftMm = 1500;
            site.noise = 30;
            site.station(0, to(1, 2, 3, 4, 5), SightKind.values()).station(0, to(1, 6, 7), DIRECTION, ZENITH, SLOPE);
            for (SightNetwork network :
                    List.of(site.network(earth), site.network(earth).withFreeScale())) {
                SightEquations equations = new SightEquations(network, site.truth());
                double[] all = equations.withExtras(site.truth());
                for (int row = 0; row < network.rows(); row++) {
                    double[] values = Arrays.stream(equations.unknowns(row))
                            .mapToDouble(k -> all[k])
                            .toArray();
                    double[] partials = new double[values.length];
                    equations.linearise(row, values, partials);
                    // Curvature is left out of the derivatives: 0.87 / 2R is 6.8e-5 µrad for each millimetre.
                    double slack = earth.curved() && network.sight(row).kind() == ZENITH ? 7e-5 : 0;
                    for (int k = 0; k < values.length; k++) {
                        values[k] += 0.5;
                        double ahead = equations.linearise(row, values, new double[7]);
                        values[k] -= 1;
                        double behind = equations.linearise(row, values, new double[7]);
                        values[k] += 0.5;
                        assertThat(partials[k])
                                .as("%s by unknown %d", network.describe(row), k)
                                .isCloseTo(ahead - behind, within(slack + 1e-7 * Blocks.length(partials)));
                    }
                }
            }
        }
    }

    @Test
    void simulatesWhatPlaneGeometryGives() {
        Fieldwork site = new Fieldwork(3, 2).scatter(5, 80);
        site.liftMm = 1500;
        SightNetwork network =
                site.station(0, to(1, 2, 3, 4), SightKind.values()).network();
        SightNetwork simulated = network.simulated(site.truth());
        for (int row = 0; row < network.rows(); row++) {
            Sight sight = network.sight(row);
            double off = simulated.sight(row).value()
                    - (sight.kind() == DIRECTION ? site.bearing(0, sight.to()) : sight.value());
            assertThat(sight.kind().angular() ? Math.IEEEremainder(off, 2e6 * Math.PI) : off)
                    .isCloseTo(0, within(1e-5));
        }
    }

    /** The expected values are those of two points above a sphere, in its own Cartesian plane. */
    @Test
    void followsASphereAndItsProjection() {
        Fieldwork site = new Fieldwork(3, 1).point(0, 0, 800).point(600, 800, 950);
        SightNetwork simulated = site.station(0, to(1), SLOPE, ZENITH, DISTANCE)
                .network(PROJECTED)
                .simulated(site.truth());
        double centreAngle = 1e6 / 0.9996 / RADIUS;
        double ahead = (RADIUS + 950e3) * Math.sin(centreAngle);
        double above = (RADIUS + 950e3) * Math.cos(centreAngle) - (RADIUS + 800e3);
        assertThat(simulated.sight(0).value()).isCloseTo(Math.hypot(ahead, above), within(0.005));
        assertThat(simulated.sight(1).value())
                .isCloseTo(1e6 * (Math.atan2(ahead, above) - 0.13 * centreAngle / 2), within(0.02));
        assertThat(simulated.sight(2).value()).isCloseTo((RADIUS + 875e3) * centreAngle, within(0.005));
    }

    @Test
    void aLevelSightOfAKilometreEnds68MillimetresHigh() {
        Fieldwork site = new Fieldwork(3, 1).point(0, 0, 0).point(0, 1000, 0);
        Solution solution = site.station(0, to(1), SightKind.AZIMUTH, SLOPE, ZENITH)
                .network(CURVED)
                .solve(site.fixed(0));
        assertThat(solution.valueMm(1, 2)).isCloseTo(68.28, within(0.01));
    }

    @Test
    void reductionsDoNotDependOnTheStartValuesOrHideTheDefect() {
        Fieldwork site = new Fieldwork(3, 3).scatter(6, 80);
        site.station(0, to(1, 2, 3, 4, 5), DIRECTION, SLOPE, ZENITH)
                .station(1, to(0, 2, 3), DIRECTION, DISTANCE, ZENITH);
        SightNetwork network = site.network(PROJECTED).simulated(site.truth());
        Solution solution = network.solve(site.rough(0), site.rough(5).givenMm());
        assertThat(site.worstMm(solution.coordinatesMm())).isLessThan(1e-3);
        assertThat(solution.parts().defect(0).size()).isEqualTo(4);
    }

    @Test
    void adjustsPlumbSightsAndVeryShortOnes() {
        for (double noise : new double[] {0, 1}) {
            Fieldwork site = new Fieldwork(3, 1)
                    .point(0, 0, 0)
                    .point(50, 0, 0)
                    .point(0, 0, 30)
                    .point(0.001, 0, -20)
                    .point(0.3, 0.2, 1);
            site.noise = noise;
            site.station(0, to(1, 2, 3, 4), DIRECTION, SLOPE, ZENITH).station(1, to(0, 2, 4), DIRECTION, SLOPE, ZENITH);
            Solution solution = site.network().solve(site.fixed(0, 1));
            assertThat(site.worstMm(solution.coordinatesMm())).isLessThan(1e-3 + 3 * noise);
            // 5 µrad over 20 m, to either side.
            assertThat(solution.cofactor(3))
                    .containsExactly(new double[] {0.01, 0, 0, 0, 0.01, 0, 0, 0, 1}, within(1e-4));
        }
    }
}
