package org.stillpoint.geo.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stillpoint.estimators.series.Movement;
import org.stillpoint.estimators.series.Outlook;
import org.stillpoint.estimators.statistics.Variance;

class ProspectTest {
    /** The last epoch is at 2.3 years. A reservoir adds its share over the next 0.1, and its doubt over the next 0.5; the table cuts the corners. */
    @ParameterizedTest
    @CsvSource({"0, 0, 6, 1e-6", "3, 0, 17, 1e-6", "0, 4, 66, 0.3", "3, 4, 66, 0.3"})
    void itFollowsTheOutlookFromAFewCalls(double seasonMm, double reservoirMm, int mostCalls, double slackMm) {
        DoubleFunction<Movement.Figure> truth = year -> new Movement.Figure(
                1
                        - 2 * year
                        - 0.1 * year * year
                        + seasonMm * (Math.sin(2 * Math.PI * year) + Math.cos(4 * Math.PI * year) / 3)
                        + reservoirMm * Math.min(1, (year - 2.3) / 0.1),
                Math.sqrt(0.2 + 0.01 * Math.pow(year - 1, 4) + reservoirMm * Math.min(1, (year - 2.3) / 0.5)));
        List<Double> calls = new ArrayList<>();
        Outlook outlook = new Outlook() {
            @Override
            public Movement.Figure at(double year) {
                calls.add(year);
                return truth.apply(year);
            }

            @Override
            public Variance variance() {
                return Variance.PLANNED;
            }
        };
        // Four years, whose quarters would all fall in one season.
        Prospect prospect = new Prospect(outlook, 2.3, 4, false);
        for (int day = 0; day <= 1460; day++) {
            Movement.Figure expected = truth.apply(2.3 + day / 365.0);
            assertThat(prospect.mm(day / 365.0)).isCloseTo(expected.value(), within(slackMm));
            assertThat(prospect.sdMm(day / 365.0)).isCloseTo(expected.sd(), within(slackMm));
        }
        assertThat(calls).hasSizeLessThanOrEqualTo(mostCalls);
    }
}
