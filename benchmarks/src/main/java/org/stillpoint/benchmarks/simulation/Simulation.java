package org.stillpoint.benchmarks.simulation;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.stillpoint.estimators.frame.FrameChoice;
import org.stillpoint.estimators.frame.FrameKind;

/** Prints the tables of docs/simulation.md. */
public final class Simulation {
    private static final int RUNS = 4000;

    private Simulation() {}

    private static List<Scenario> scenarios() {
        FrameChoice.Expectation any = FrameChoice.Expectation.ANY;
        FrameChoice.Expectation down = FrameChoice.Expectation.SUBSIDENCE;
        return List.of(
                Scenario.of(1, 0, 0, 0, any),
                Scenario.of(1, 0, 0, 0, down),
                Scenario.of(1, 5, 3, 15, any),
                Scenario.of(1, 16, 3, 15, any),
                Scenario.of(1, 20, 3, 15, any),
                Scenario.of(1, 20, 3, 15, down),
                Scenario.of(1, 5, 0.6, 1.2, any),
                Scenario.of(1, 16, 0.6, 1.2, any),
                Scenario.bowl(0, 3.5, any),
                Scenario.bowl(12, 2.7, any),
                Scenario.bowl(12, 2.7, down),
                Scenario.of(3, 0, 0, 0, any),
                Scenario.of(3, 5, 3, 15, any),
                Scenario.of(3, 16, 3, 15, any),
                Scenario.of(3, 20, 3, 15, any));
    }

    public static void main(String[] arguments) {
        System.out.println(
                "| Scenario | `auto` | `iwst` | `stepwise` | `free` | Found | Wrong frame | Unwarned |\n|---|--:|--:|--:|--:|--:|--:|--:|");
        scenarios().parallelStream().map(Simulation::row).forEachOrdered(System.out::println);
        System.out.printf(
                Locale.ROOT,
                "%n| Promise | Stated | Measured |%n|---|--:|--:|%n| A blunder of `mdb_mm` is found | 80 | %.1f |%n| A movement of `mdd_mm` is found, `frame=auto` | 80 | %.1f |%n"
                        + "| The same, `frame=free` | 80 | %.1f |%n| A rate's interval covers the truth | 95 | %.1f |%n",
                Promises.blunderFound(RUNS),
                Promises.movementFound(RUNS, FrameKind.AUTO),
                Promises.movementFound(RUNS, FrameKind.FREE),
                Promises.rateCovered(RUNS));
    }

    private static String row(Scenario scenario) {
        List<FrameScore> scores = Stream.of(FrameKind.AUTO, FrameKind.IWST, FrameKind.STEPWISE, FrameKind.FREE)
                .map(kind -> FrameScore.of(scenario, kind, RUNS))
                .toList();
        return "| " + scenario.title()
                + (scenario.expect() == FrameChoice.Expectation.ANY ? "" : ", `expect=subsidence`") + " | "
                + scores.stream()
                        .map(score -> String.format(Locale.ROOT, "%.1f (%.1f)", score.exact(), score.falseAlarm()))
                        .collect(Collectors.joining(" | "))
                + String.format(
                                Locale.ROOT,
                                " | %.1f | %.1f | %.1f |",
                                scores.get(0).found(),
                                scores.get(0).wrongFrame(),
                                scores.get(0).unwarned())
                        .replace("NaN", "");
    }
}
