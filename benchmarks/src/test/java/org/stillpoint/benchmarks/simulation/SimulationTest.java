package org.stillpoint.benchmarks.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stillpoint.estimators.frame.FrameChoice;
import org.stillpoint.estimators.frame.FrameKind;

/** The simulation in a smaller form. */
class SimulationTest {
    private static final int RUNS = 600;

    @ParameterizedTest
    @CsvSource({"0, ANY", "5, ANY", "16, ANY", "20, SUBSIDENCE"})
    void automaticFrameFindsExactlyTheSunkPoints(int sunk, FrameChoice.Expectation expect) {
        assertThat(FrameScore.of(Scenario.of(1, sunk, 3, 15, expect), FrameKind.AUTO, RUNS)
                        .exact())
                .isGreaterThanOrEqualTo(95);
    }

    @Test
    void detectableSizesAreFoundFourTimesOutOfFive() {
        assertThat(Promises.blunderFound(RUNS)).isCloseTo(80, within(6.0));
        assertThat(Promises.movementFound(RUNS, FrameKind.AUTO)).isCloseTo(80, within(6.0));
    }

    @Test
    void intervalsOfRatesCoverTheTruth() {
        assertThat(Promises.rateCovered(RUNS)).isCloseTo(95, within(2.5));
    }
}
