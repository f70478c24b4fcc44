package org.stillpoint.geo.survey;

import java.time.Duration;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.estimators.Remedy;
import org.stillpoint.estimators.Supervision;
import org.stillpoint.geo.field.Chronology;
import org.stillpoint.geo.field.Wording;

/** Finds the steps of time that belong to one campaign, and so to one epoch. */
final class Campaigns {
    /** A campaign may pause over a long weekend. */
    private static final int PAUSE_DAYS = 4;
    /** Parts of a network that are this close may still be one campaign. */
    private static final int DOUBT_DAYS = 14;
    /** A robot or a multiplexer takes no longer than this from one point to the next. */
    private static final double ROUND_PAUSE_DAYS = 15.0 / 1440;

    private final Chronology steps;
    private final Coverage coverage;
    private final IntFunction<String> label;
    private final int count;
    /** The steps that belong to the epoch of the step before. */
    private final BitSet joined = new BitSet();

    /** The steps from the first up to, but not including, the end. */
    private record Run(int first, int end) {
        int size() {
            return end - first;
        }
    }

    Campaigns(Chronology steps, Coverage coverage, IntFunction<String> label) {
        this.steps = steps;
        this.coverage = coverage;
        this.label = label;
        count = steps.steps();
    }

    /** Joins what is no more than so many days apart. Whole days are counted by the calendar. */
    BitSet within(double days) {
        if (!steps.dated()) {
            joined.set(1, count);
            return joined;
        }
        boolean whole = days == Math.rint(days);
        for (Run run : runs(step -> (whole ? calendarDays(step - 1, step) : gap(step)) > days)) {
            double span = whole ? calendarDays(run.first, run.end - 1) : days(run.first, run.end - 1);
            if (span > 3 * days && visits(run) > 3L * items(run).size()) {
                throw new BadInputException(
                        "campaign_days",
                        "With campaign_days = " + days + ", everything from " + names(run)
                                + " would be one epoch, though it spans " + Wording.fixed(span, 1)
                                + " days and repeats the survey more than three times. Give a smaller campaign_days.");
            }
            join(run);
        }
        return joined;
    }

    /** Joins what is unmistakably one campaign, and refuses what may be. */
    BitSet evident() {
        if (count < 2 || !steps.daily() || permanent()) {
            return joined;
        }
        for (Run run : runs(step -> calendarDays(step - 1, step) > PAUSE_DAYS)) {
            if (run.size() == 1 || (coverage.lines && wholeSurveys(run))) {
                continue;
            }
            if (coverage.lines && oneSurvey(run)) {
                joinIfClear(run);
            } else {
                joinRounds(run);
            }
        }
        refuseDistantParts();
        return joined;
    }

    /** Whether points mostly have a value on the next day too, and one a day. Their days are then no parts of campaigns. */
    private boolean permanent() {
        if (coverage.lines || IntStream.range(1, count).anyMatch(step -> calendarDays(step - 1, step) == 0)) {
            return false;
        }
        long again = IntStream.range(1, count)
                .filter(step -> calendarDays(step - 1, step) == 1)
                .mapToLong(step -> shared(items(new Run(step - 1, step)), items(new Run(step, step + 1))))
                .sum();
        return 3 * again > visits(new Run(0, count));
    }

    /** Whether most steps hold most of the lines of the step before. */
    private boolean wholeSurveys(Run run) {
        boolean single = items(run).size() == 1;
        long repeats = IntStream.range(run.first + 1, run.end)
                .filter(step -> single || coverage.at(step).length > 1)
                .filter(step -> alike(new Run(step - 1, step), new Run(step, step + 1)))
                .count();
        return 2 * repeats > run.size() - 1;
    }

    /** Whether each day brings mostly new lines, and few are run again other than at once, as forward and back. */
    private boolean oneSurvey(Run run) {
        long again = IntStream.range(run.first + 1, run.end)
                .filter(step ->
                        coverage.at(step).length == 1 && Arrays.equals(coverage.at(step), coverage.at(step - 1)))
                .count();
        if (3 * (visits(run) - again) > 4L * items(run).size()) {
            return false;
        }
        Set<Integer> earlier = new HashSet<>();
        for (Run day : split(run, step -> calendarDays(step - 1, step) > 0)) {
            Set<Integer> lines = items(day);
            if (!earlier.isEmpty() && 2 * shared(lines, earlier) >= Math.min(lines.size(), earlier.size())) {
                return false;
            }
            earlier.addAll(lines);
        }
        return true;
    }

    private void joinIfClear(Run run) {
        if (Math.min(gap(run.first), gap(run.end)) < 2 * longestPause(run)) {
            throw doubt(run);
        }
        join(run);
    }

    private void joinRounds(Run run) {
        List<Run> rounds = rounds(run);
        boolean piecemeal = 2
                        * rounds.stream()
                                .filter(round -> round.size() > 1)
                                .mapToInt(Run::size)
                                .sum()
                > run.size();
        for (int k = 0; k < rounds.size(); k++) {
            Run round = rounds.get(k);
            if (round.size() == 1 && !coverage.lines) {
                continue;
            }
            double pause = longestPause(round);
            boolean repeated = rounds.size() == 1
                    || (k > 0 && alike(round, rounds.get(k - 1)))
                    || (k + 1 < rounds.size() && alike(round, rounds.get(k + 1)));
            boolean brisk = pause <= ROUND_PAUSE_DAYS;
            boolean clear = Math.min(gap(round.first), gap(round.end)) >= 3 * pause;
            // A liquid's level doesn't wait, and a line that is run again may be a check or a new survey.
            boolean evident = coverage.lines
                    ? clear && repeated
                    : (clear && (brisk || !coverage.liquid))
                            || (brisk && piecemeal && (repeated || round.end == count));
            if (evident) {
                join(round);
            } else if (piecemeal || coverage.lines) {
                throw doubt(coverage.lines ? run : round);
            }
        }
    }

    /** A round ends where its points come again, or at a clearly longer pause since they were last seen. */
    private List<Run> rounds(Run run) {
        List<Run> rounds = new ArrayList<>();
        BitSet seen = new BitSet();
        int[] seenAt = {};
        int first = run.first;
        int step = first;
        while (step < run.end) {
            int[] items = coverage.at(step);
            int again = 0;
            int last = first;
            for (int item : items) {
                if (seen.get(item)) {
                    again++;
                    last = Math.max(last, seenAt[item]);
                }
            }
            if (again > 0 && 2 * again >= Math.min(items.length, seen.cardinality())) {
                Supervision.checkpoint();
                int longest = step;
                for (int cut = last + 1; cut < step; cut++) {
                    longest = gap(cut) > gap(longest) ? cut : longest;
                }
                step = gap(longest) > 2 * gap(step) ? longest : step;
                rounds.add(new Run(first, step));
                first = step;
                seen.clear();
            } else {
                for (int item : items) {
                    seenAt = item < seenAt.length ? seenAt : Arrays.copyOf(seenAt, 2 * item + 1);
                    seenAt[item] = step;
                    seen.set(item);
                }
                step++;
            }
        }
        rounds.add(new Run(first, run.end));
        return rounds;
    }

    /** Different parts of a network a week apart, with months between the campaigns. */
    private void refuseDistantParts() {
        List<Run> epochs = runs(step -> !joined.get(step));
        double longest = longestPause(new Run(0, count));
        for (int k = 1; k < epochs.size(); k++) {
            int step = epochs.get(k).first;
            long days = calendarDays(step - 1, step);
            if (days > PAUSE_DAYS && days <= DOUBT_DAYS && 4 * days <= longest) {
                Set<Integer> before = items(epochs.get(k - 1));
                Set<Integer> after = items(epochs.get(k));
                if (4 * shared(before, after) < Math.min(before.size(), after.size())) {
                    throw doubt(new Run(epochs.get(k - 1).first, epochs.get(k).end));
                }
            }
        }
    }

    private BadInputException doubt(Run run) {
        double pause = longestPause(run);
        String joining = pause < 0.5 ? Wording.fixed(pause + 1e-4, 4) : Long.toString((long) Math.ceil(pause));
        return new BadInputException(
                        "campaign_days",
                        "The observations from " + names(run)
                                + " may be one campaign or several epochs: they are close in"
                                + " time, but not each a whole survey. Settle it with the option campaign_days: "
                                + joining
                                + " joins them, 0 makes an epoch of each day, and 0.00001 one of each time.")
                .offering(Stream.of(
                                Remedy.of("They are one campaign", "campaign_days", joining),
                                Remedy.of("Each day is an epoch", "campaign_days", "0"),
                                Remedy.of("Each time of day is an epoch", "campaign_days", "0.00001"))
                        .limit(calendarDays(run.first, run.end - 1) + 1 < run.end - run.first ? 3 : 2)
                        .toList());
    }

    private String names(Run run) {
        return "'" + Wording.shortened(label.apply(run.first)) + "' to '" + Wording.shortened(label.apply(run.end - 1))
                + "'";
    }

    private void join(Run run) {
        joined.set(run.first + 1, run.end);
    }

    private List<Run> runs(IntPredicate starts) {
        return split(new Run(0, count), starts);
    }

    private static List<Run> split(Run run, IntPredicate starts) {
        List<Run> runs = new ArrayList<>();
        int first = run.first;
        for (int step = first + 1; step <= run.end; step++) {
            if (step == run.end || starts.test(step)) {
                runs.add(new Run(first, step));
                first = step;
            }
        }
        return runs;
    }

    private Set<Integer> items(Run run) {
        Supervision.checkpoint();
        return IntStream.range(run.first, run.end)
                .flatMap(step -> Arrays.stream(coverage.at(step)))
                .boxed()
                .collect(Collectors.toSet());
    }

    private long visits(Run run) {
        return IntStream.range(run.first, run.end)
                .mapToLong(step -> coverage.at(step).length)
                .sum();
    }

    private static long shared(Set<Integer> some, Set<Integer> others) {
        return some.stream().filter(others::contains).count();
    }

    private boolean alike(Run one, Run other) {
        Set<Integer> some = items(one);
        Set<Integer> others = items(other);
        return 2 * shared(some, others) >= Math.max(some.size(), others.size());
    }

    private double longestPause(Run run) {
        return IntStream.range(run.first + 1, run.end)
                .mapToDouble(this::gap)
                .max()
                .orElse(0);
    }

    /** The days since the step before; endless before the first and after the last. */
    private double gap(int step) {
        return step == 0 || step == count ? Double.POSITIVE_INFINITY : days(step - 1, step);
    }

    private double days(int from, int to) {
        Duration between = Duration.between(steps.time(from), steps.time(to));
        return between.toMillis() / 86_400_000.0;
    }

    private long calendarDays(int from, int to) {
        LocalDateTime start = steps.time(from);
        return steps.time(to).toLocalDate().toEpochDay() - start.toLocalDate().toEpochDay();
    }
}
