package org.stillpoint.geo.analysis;

import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.estimators.Supervision;
import org.stillpoint.estimators.series.Influences;
import org.stillpoint.geo.field.Numerals;
import org.stillpoint.geo.field.Wording;
import org.stillpoint.geo.result.Code;
import org.stillpoint.geo.result.Finding;
import org.stillpoint.geo.result.Summary;
import org.stillpoint.geo.survey.Survey;

/** Places the declared steps and resets in a series. An event shows first in the epoch on or after its day. */
final class Declarations {
    private static final String STEPS = "steps";
    private static final String RESETS = "resets";
    private static final int MOST_EVENTS = 10_000;
    private static final int MOST_OF_POINT = 200;
    private static final int FITS_AT_ONCE = 8;

    private final Survey survey;
    private final Timeline timeline;
    private final List<String> idle = new ArrayList<>();

    private Declarations(Survey survey, Timeline timeline) {
        this.survey = survey;
        this.timeline = timeline;
    }

    static Influences of(HistoryOptions options, Survey survey, Timeline timeline, Summary summary) {
        Declarations read = new Declarations(survey, timeline);
        List<Influences.Step> steps = items(STEPS, options.steps).stream()
                .flatMap(item -> read.step(item).stream())
                .toList();
        List<Influences.Reset> resets = items(RESETS, options.resets).stream()
                .flatMap(item -> read.reset(item).stream())
                .sorted(Comparator.comparingInt(Influences.Reset::epoch))
                .toList();
        if (resets.stream()
                        .map(reset -> List.of(reset.point(), reset.epoch()))
                        .distinct()
                        .count()
                < resets.size()) {
            throw new BadInputException(
                    RESETS,
                    "The option resets names a mark twice between the same two epochs. Give it once, with the sum of its offsets.");
        }
        read.checkRoom(steps, resets);
        if (!read.idle.isEmpty()) {
            summary.add(Finding.of(Code.EVENTS_IDLE).with("events", read.idle));
        }
        return new Influences(steps, resets, Regressors.of(survey, timeline, summary));
    }

    private static List<String> items(String option, String text) {
        List<String> items = Arrays.stream(text.split(",", -1))
                .map(String::strip)
                .filter(item -> !item.isEmpty() && !item.equalsIgnoreCase("none"))
                .distinct()
                .toList();
        if (items.size() > MOST_EVENTS) {
            throw new BadInputException(
                    option,
                    "The option " + option + " takes up to " + MOST_EVENTS
                            + " events. Split the series by period, or by groups of points.");
        }
        return items;
    }

    /** Each event of a point is a column over all epochs, in each of the fits that are tried side by side. */
    private void checkRoom(List<Influences.Step> steps, List<Influences.Reset> resets) {
        int[] own = new int[survey.points().count()];
        resets.forEach(reset -> own[reset.point()]++);
        List<Influences.Step> distinct = steps.stream().distinct().toList();
        distinct.stream().filter(step -> step.point() != Influences.ALL_POINTS).forEach(step -> own[step.point()]++);
        long most = Arrays.stream(own).max().orElse(0)
                + distinct.stream()
                        .filter(step -> step.point() == Influences.ALL_POINTS)
                        .count();
        String option = steps.size() >= resets.size() ? STEPS : RESETS;
        String remedy = "Declare fewer, or choose a shorter period with the options initial and current.";
        if (most > MOST_OF_POINT) {
            throw new BadInputException(
                    option,
                    "A point may have up to " + MOST_OF_POINT + " steps and resets, and one has " + most + ". "
                            + remedy);
        }
        int epochs = timeline.labels().size();
        Supervision.requireMemory(
                (double) FITS_AT_ONCE * Double.BYTES * most * epochs,
                option,
                "Fitting " + most + " steps and resets through " + epochs + " epochs",
                remedy);
    }

    private Optional<Influences.Step> step(String item) {
        int at = item.lastIndexOf('@');
        int point = at < 0 ? Influences.ALL_POINTS : survey.points().named(STEPS, item.substring(0, at));
        return epoch(STEPS, item, item.substring(at + 1)).map(epoch -> new Influences.Step(point, epoch));
    }

    private Optional<Influences.Reset> reset(String item) {
        int at = item.lastIndexOf('@');
        if (at < 0) {
            throw new BadInputException(
                    RESETS,
                    "Write a reset as P7@2025-05-01, or with its offset in mm as P7@2025-05-01=-12.4; not as '"
                            + Wording.shortened(item) + "'.");
        }
        int point = survey.points().named(RESETS, item.substring(0, at));
        int equals = item.indexOf('=', at);
        double upMm = equals < 0 ? Double.NaN : offsetMm(item, item.substring(equals + 1));
        return epoch(RESETS, item, item.substring(at + 1, equals < 0 ? item.length() : equals))
                .map(epoch -> new Influences.Reset(point, epoch, upMm));
    }

    private double offsetMm(String item, String text) {
        if (survey.dimension() == 2) {
            throw new BadInputException(
                    RESETS,
                    "The offset in '" + Wording.shortened(item)
                            + "' is one of height, and this survey has no heights. Leave it out.");
        }
        double upMm;
        try {
            upMm = Numerals.parse(text.strip(), () -> Numerals.Mark.POINT);
        } catch (NumberFormatException e) {
            upMm = Double.NaN;
        }
        if (!(Math.abs(upMm) < 1e7)) {
            throw new BadInputException(
                    RESETS,
                    "The offset in '" + Wording.shortened(item) + "' must be a number of millimetres, such as -12.4.");
        }
        return upMm;
    }

    /** Nothing for an event that no two epochs of the series lie around. */
    private Optional<Integer> epoch(String option, String item, String when) {

        Supervision.checkpoint();
        String label = when.strip();
        int epoch = timeline.labels().indexOf(label);
        if (epoch < 0 && timeline.dated()) {
            LocalDateTime time = Timeline.day(label)
                    .orElseThrow(() -> new BadInputException(
                            option,
                            "In the option " + option + ", write the day of '" + Wording.shortened(item)
                                    + "' as 2025-05-01, or give the label of the first epoch after the event."));
            epoch = IntStream.range(0, timeline.times().size())
                    .filter(k -> !timeline.times().get(k).isBefore(time))
                    .findFirst()
                    .orElse(-1);
        } else if (epoch < 0) {
            // This refuses a label that no epoch has, and passes one from outside the period.
            survey.epochs().find(option, label.isEmpty() ? item : label, 0);
        }
        if (epoch <= 0) {
            idle.add(item);
        }
        return epoch > 0 ? Optional.of(epoch) : Optional.empty();
    }
}
