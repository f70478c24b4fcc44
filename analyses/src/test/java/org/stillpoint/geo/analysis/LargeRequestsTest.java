package org.stillpoint.geo.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.LocalDate;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.estimators.Supervision;
import org.stillpoint.estimators.comparison.EpochPair;
import org.stillpoint.estimators.frame.FrameChoice;
import org.stillpoint.estimators.frame.FrameKind;
import org.stillpoint.estimators.statistics.Significance;
import org.stillpoint.geo.layout.Dataset;
import org.stillpoint.geo.layout.Hints;
import org.stillpoint.geo.quality.QualityOptions;
import org.stillpoint.geo.result.Result;
import org.stillpoint.geo.survey.Survey;
import org.stillpoint.geo.table.Column;
import org.stillpoint.geo.table.Table;

/** Work that grows faster than its input is bounded, and can be stopped. The surveys are simulated. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class LargeRequestsTest {
    private static final CompareOptions OPTIONS = new CompareOptions(
            null,
            null,
            FrameKind.AUTO,
            FrameChoice.Expectation.ANY,
            EpochPair.Method.COORDINATES,
            Significance.DEFAULT,
            new QualityOptions(QualityOptions.Blunders.REPORT, null, false),
            null);

    private static String joined(int count, String between, IntFunction<String> item) {
        return IntStream.range(0, count).mapToObj(item).collect(Collectors.joining(between));
    }

    private static String week(int number) {
        return LocalDate.of(1990, 1, 1).plusWeeks(number).toString();
    }

    private static Registers heights(int epochs) {
        return new Registers(
                "id,epoch,height_m|" + joined(epochs, "|", k -> "A," + week(k) + ",1|B," + week(k) + ",2.000" + k % 3));
    }

    private static Result series(Registers input, HistoryOptions events) {
        return SeriesAnalysis.run(
                input.survey(Survey.Kind.LEVELLING, Survey.Kind.HEIGHTS),
                OPTIONS,
                SeriesLimits.of(new SeriesOptions(null, null, null, null, null)),
                events);
    }

    private static Supervision.Supervisor allowing(long bytes) {
        return new Supervision.Supervisor() {
            @Override
            public long factorLimitBytes() {
                return bytes;
            }
        };
    }

    @Test
    void theStatedLimitHoldsForTheEpochs() {
        Registers input = heights(1000);
        assertThatThrownBy(() -> Supervision.run(allowing(1_000_000), input::series))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("2 points through 1000 epochs needs 3 MB", "1 MB (--max-factor-mb)");
        assertThat(Supervision.run(allowing(3_000_000), input::series).summary().number("epochs"))
                .isEqualTo(1000);
    }

    @Test
    void declaredEventsAreBounded() {
        Registers input = heights(1000);
        HistoryOptions steps = HistoryOptions.NONE.withSteps(joined(150, ",", k -> week(2 * k + 2)));
        assertThatThrownBy(() -> series(input, steps.withResets(joined(51, ",", k -> "B@" + week(2 * k + 1)))))
                .hasMessageContaining("up to 200 steps and resets, and one has 201");
        assertThatThrownBy(() -> Supervision.run(allowing(3_000_000), () -> series(input, steps)))
                .hasMessageContainingAll("150 steps and resets through 1000 epochs", "--max-factor-mb");
        assertThatThrownBy(() ->
                        series(input, HistoryOptions.NONE.withResets(joined(10_001, ",", k -> "B@" + week(k)))))
                .hasMessageContaining("resets takes up to 10000 events");
    }

    @Test
    void aTablesNameMayBeOfAnyLength() {
        String path = "a" + ".ab (".repeat(400_000) + "/lines.xlsx";
        assertThat(new FileNames(List.of(path + " (March)")).in(path + " (March)"))
                .isEqualTo("lines.xlsx (March)");
    }

    @Test
    void theRoundsOfOneSetAreAveragedInLinearTime() {
        String rows = joined(40_000, "|", k -> "A,B," + 7 * k % 199 + ",100,9|A,C," + (7 * k % 199 + 99) + ",100,9");
        assertThat(new Registers("station,target,hz_gon,zenith_gon,slope_m|" + rows)
                        .survey(Survey.Kind.SIGHTS)
                        .sights()
                        .of(0)
                        .rows())
                .isEqualTo(6);
    }

    @Test
    void manyMissingValuesOfOnePointAreFoundAtOnce() {
        // Held to each of the others in turn, the markers would take 4·10¹⁰ steps.
        Table log = Table.of(
                "log.csv",
                400_000,
                List.of(
                        Column.ofText("from", row -> "A"),
                        Column.ofText("to", row -> "B"),
                        Column.ofExact("dh_m", row -> row % 2 == 0 ? -9999 : 1 + row * 1e-9)));
        assertThat(Dataset.of(null, log, Hints.NONE).observations().size()).isEqualTo(200_000);
    }

    /** Runs the work once for each class, and asks for a stop only when that class asks. */
    private static void assertStoppedIn(Runnable work, String... classes) {
        Set<String> stopped = new HashSet<>();
        for (String name : classes) {
            Supervision.Supervisor supervisor = new Supervision.Supervisor() {
                @Override
                public boolean cancelled() {
                    return StackWalker.getInstance()
                            .walk(frames -> frames.skip(2).findFirst())
                            .filter(frame -> frame.getClassName().endsWith("." + name))
                            .isPresent();
                }
            };
            try {
                Supervision.run(supervisor, () -> {
                    work.run();
                    return name;
                });
            } catch (CancellationException stop) {
                stopped.add(name);
            }
        }
        assertThat(stopped).containsExactlyInAnyOrder(classes);
    }

    @Test
    void aSeriesCanBeStoppedAtEveryStage() {
        assertStoppedIn(
                () -> series(heights(12), HistoryOptions.NONE.withResets("B@" + week(5))),
                "Assembly",
                "DateFinder",
                "Declarations",
                "Courses",
                "Regression",
                "HistoryLayer");
        assertStoppedIn(new Registers("id,epoch,height_m|A,2020-01-01,1|A,2020-01-02,1")::series, "Campaigns");
        assertStoppedIn(new Registers("id,epoch,height_m,alarm_mm|A,1,1,5|A,2,1,5")::series, "OwnPoints");
        Registers chain = new Registers("from,to,epoch,dh_m|"
                + joined(
                        6,
                        "|",
                        k -> joined(
                                3,
                                "|",
                                step -> "P" + k + ",P" + (k + step + 1) + "," + week(4 * k) + "," + (step + 1))));
        assertStoppedIn(chain::series, "FrameChain", "EpochTests");
        assertStoppedIn(
                new Registers("date,S1,S2|2020-01-01,1.001,2.001|2020-02-01,1.002,2.001")::series, "PointColumns");
    }

    @Test
    void sightsCanBeStoppedWhileTheyAreRead() {
        Registers sights = new Registers(
                "station,target,set,hz_gon,zenith_gon,slope_m|A,B,1,0,100,9|A,C,1,90,100,9|A,B,1,0,100,9|A,B,2,0,100,9|A,C,2,90,100,9");
        assertStoppedIn(
                () -> InspectAnalysis.run(sights.survey(Survey.Kind.SIGHTS)),
                "Repeats",
                "FreeStations",
                "RoughPlaces",
                "Placement",
                "InspectAnalysis");
    }
}
