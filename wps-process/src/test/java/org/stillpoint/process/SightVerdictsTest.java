package org.stillpoint.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Locale;
import java.util.function.LongFunction;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.stillpoint.geo.result.Result;

/** Verdicts on simulated total-station surveys. With -Dstillpoint.runs=400 it prints the manual's table. */
class SightVerdictsTest {
    private static final int RUNS = Integer.getInteger("stillpoint.runs", 6);

    /** The least shares of the moved points that must be found, and of the others that must be cleared. */
    record Scenario(String name, LongFunction<SurveyedSite> site, double found, double cleared) {
        @Override
        public String toString() {
            return name;
        }
    }

    private static SurveyedSite bulge(int references, int stations, long seed) {
        return SurveyedSite.wall(references, stations, seed).move("W4 W5 W6 W7", 0, -9, -2);
    }

    private static SurveyedSite with(SurveyedSite site, double scalePpm, double markErrorMm) {
        site.scalePpm = scalePpm;
        site.markErrorMm = markErrorMm;
        return site;
    }

    static Stream<Scenario> scenarios() {
        return Stream.of(
                new Scenario("Grid of 16, still", seed -> SurveyedSite.grid(4, seed), 0, 0.9),
                new Scenario(
                        "Grid of 16, 3 moved 6 mm",
                        seed -> SurveyedSite.grid(4, seed).move("P0 P5 P6", 6, 0, 0),
                        0.8,
                        0.9),
                new Scenario(
                        "Grid of 16, half moved as one",
                        seed -> SurveyedSite.grid(4, seed).move("P0 P1 P2 P3 P4 P5 P6 P7", 9, 0, 0),
                        0,
                        0),
                new Scenario("Grid of 16, still, 8 ppm of scale", seed -> with(SurveyedSite.grid(4, seed), 8, 0), 0, 0),
                new Scenario(
                        "Grid of 16, still, marks off by 0.7 mm",
                        seed -> with(SurveyedSite.grid(4, seed), 0, 0.7),
                        0,
                        0.3),
                new Scenario(
                        "Wall moves as one, no point is marked",
                        seed -> SurveyedSite.wall(4, 2, seed)
                                .role("", "R0", "R1", "R2", "R3")
                                .move("W0 W1 W2 W3 W4 W5 W6 W7 W8 W9 W10 W11", 0, -9, -2),
                        0,
                        0),
                new Scenario("Wall, still", seed -> SurveyedSite.wall(5, 2, seed), 0, 0.9),
                new Scenario("Wall bulges 9 mm", seed -> bulge(5, 2, seed), 0.8, 0.9),
                new Scenario("The same from one station", seed -> bulge(5, 1, seed), 0.7, 0.9),
                new Scenario(
                        "The whole wall moves 9 mm",
                        seed -> bulge(5, 2, seed).move("W0 W1 W2 W3 W8 W9 W10 W11", 0, -9, -2),
                        0.8,
                        0.9),
                new Scenario(
                        "Wall bulges, 1 of 5 references moved",
                        seed -> bulge(5, 2, seed).move("R1", 0, 12, 0),
                        0.8,
                        0.9),
                new Scenario(
                        "Wall bulges, 1 of 3 references moved",
                        seed -> bulge(3, 2, seed).move("R1", 0, 12, 0),
                        0,
                        0),
                new Scenario("Wall bulges, 25 ppm of scale", seed -> with(bulge(5, 2, seed), 25, 0), 0, 0),
                new Scenario("Wall bulges, one station and two references", seed -> bulge(2, 1, seed), 0.5, 0.8),
                new Scenario("Tunnel, still", seed -> SurveyedSite.tunnel(10, seed), 0, 0.9),
                new Scenario(
                        "Tunnel, two rings sink 4 mm",
                        seed -> SurveyedSite.tunnel(10, seed).move("T12 T13 T14 T15 T16 T17", 0, 0, -4),
                        0.8,
                        0.9));
    }

    @ParameterizedTest
    @MethodSource("scenarios")
    void wrongAnswersAreRareAndClearMovementsAreFound(Scenario scenario) {
        int wrong = 0;
        double found = 0;
        double cleared = 0;
        for (int seed = 0; seed < RUNS; seed++) {
            SurveyedSite site = scenario.site.apply(seed);
            Result result = site.compare();
            wrong += site.share(result, "moved", false) + site.share(result, "stable", true) > 0 ? 1 : 0;
            found += site.share(result, "moved", true) / RUNS;
            cleared += site.share(result, "stable", false) / RUNS;
        }
        if (System.getProperty("stillpoint.runs") != null) {
            System.out.printf(
                    Locale.ROOT,
                    "| %s | %.1f | %.0f | %.0f |%n",
                    scenario,
                    100.0 * wrong / RUNS,
                    100 * found,
                    100 * cleared);
        }
        assertThat(wrong).isLessThanOrEqualTo(RUNS / 25);
        assertThat(found).isGreaterThanOrEqualTo(scenario.found);
        assertThat(cleared).isGreaterThanOrEqualTo(scenario.cleared);
    }
}
