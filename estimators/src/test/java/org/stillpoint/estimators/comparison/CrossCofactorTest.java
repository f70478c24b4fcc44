package org.stillpoint.estimators.comparison;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.stillpoint.estimators.frame.Framed;
import org.stillpoint.estimators.network.Adjustment;
import org.stillpoint.estimators.network.Centring;
import org.stillpoint.estimators.network.Estimate;
import org.stillpoint.estimators.network.Network;
import org.stillpoint.estimators.network.Precision;
import org.stillpoint.estimators.problem.Distances;
import org.stillpoint.estimators.problem.Problem;
import org.stillpoint.estimators.problem.Solution;

/** The blocks that come from the selected inverse, against columns of Q that are solved for. */
class CrossCofactorTest {
    private static final List<String> IDS = List.of("A", "B", "C", "D", "E");
    private static final double[] PLAN_MM = {0, 0, 9e4, 1e4, 8e4, 7e4, -1e4, 6e4, 3e4, 2e4};
    private static final int[] FROM = {0, 1, 2, 3, 0, 1, 2, 3};
    private static final int[] TO = {1, 2, 3, 0, 4, 4, 4, 4};
    private static final BitSet FRAME = BitSet.valueOf(new long[] {0b1011});

    private static Solution trilateration(double tilt) {
        double[] lengthsMm = IntStream.range(0, FROM.length)
                .mapToDouble(k -> Math.hypot(
                        PLAN_MM[2 * TO[k]] - PLAN_MM[2 * FROM[k]], PLAN_MM[2 * TO[k] + 1] - PLAN_MM[2 * FROM[k] + 1]))
                .toArray();
        double[] sigmas =
                IntStream.range(0, FROM.length).mapToDouble(k -> 1 + tilt * k).toArray();
        return Problem.builder(IDS, 2, PLAN_MM)
                .add(new Distances(2, FROM, TO, lengthsMm, Precision.ofSigmas(sigmas)))
                .build()
                .solve();
    }

    private static Adjustment baselines(double tilt) {
        Network.Builder network = Network.builder(IDS, 2);
        for (int k = 0; k < FROM.length; k++) {
            network.add(k, FROM[k], TO[k], new double[2], new double[] {2, tilt * k, tilt * k, 3 + k});
        }
        return Adjustment.free(network.build()).withCentring(Centring.of(0.7, IDS.size()));
    }

    private static void assertEqualsSolvedColumns(Estimate estimate) {
        for (int line = 0; line < FROM.length; line++) {
            double[] block = estimate.crossCofactor(FROM[line], TO[line]).orElseThrow();
            for (int k = 0; k < 4; k++) {
                double[] unit = new double[PLAN_MM.length];
                unit[2 * TO[line] + k % 2] = 1;
                assertThat(block[k]).isCloseTo(estimate.cofactorTimes(unit)[2 * FROM[line] + k / 2], within(1e-9));
            }
        }
    }

    @Test
    void inAFrameThatMayTurn() {
        assertEqualsSolvedColumns(Framed.on(
                SolutionDifferences.of(trilateration(0.1), trilateration(0.4)).displacements(), FRAME));
    }

    @Test
    void inAFrameThatShiftsAndWithCentringErrors() {
        assertEqualsSolvedColumns(
                Framed.on(new CoordinateDifferences(baselines(0.1), baselines(-0.2), point -> true), FRAME));
    }
}
