package org.stillpoint.geo.survey;

import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.geo.field.Cells;
import org.stillpoint.geo.field.Chronology;
import org.stillpoint.geo.field.Dates;
import org.stillpoint.geo.field.EpochLabels;
import org.stillpoint.geo.field.Field;
import org.stillpoint.geo.field.Fields;
import org.stillpoint.geo.field.Wording;
import org.stillpoint.geo.layout.Hints;
import org.stillpoint.geo.result.Code;
import org.stillpoint.geo.result.Finding;
import org.stillpoint.geo.table.Table;

/** The epochs of a survey, in the order of time. The days or hours of one campaign are one epoch. */
public final class Epochs {
    private static final String NAME_THEM =
            " Name the epochs with the options initial and current, or give each a full date.";

    private final List<String> given = new ArrayList<>();
    private final Chronology steps;
    private final LabelOrder.Basis basis;
    /** Each epoch's first step, and at the end the number of steps. */
    private final int[] starts;

    private final int[][] rows;
    private final List<LocalDateTime> times;

    Epochs(Table table, Dates.DayOrder order, Hints hints, Consumer<Finding> found) {
        Fields fields = new Fields(table);
        int[] labelOfRow = readLabels(fields);
        Hints.Ends ends = hints.ends();
        basis = ends == null ? LabelOrder.Basis.LABELS : relist(labelOfRow, LabelOrder.of(given, order, ends));
        List<String> notes = new ArrayList<>();
        steps = new Chronology(given, order, notes);
        if (basis != LabelOrder.Basis.LABELS && steps.byAppearance()) {
            notes.remove(notes.size() - 1);
        }
        notes.forEach(note -> found.accept(Finding.of(Code.EPOCH_ORDER).showing("note", note)));
        List<int[]> rowsOfStep = rowsOfSteps(labelOfRow);
        BitSet joined = campaigns(new Coverage(fields, rowsOfStep), hints.campaignDays());
        starts = IntStream.rangeClosed(0, steps.steps())
                .filter(step -> !joined.get(step))
                .toArray();
        rows = IntStream.range(0, count())
                .mapToObj(epoch -> starts[epoch + 1] - starts[epoch] == 1
                        ? rowsOfStep.get(starts[epoch])
                        : stepsOf(epoch)
                                .flatMap(step -> Arrays.stream(rowsOfStep.get(step)))
                                .sorted()
                                .toArray())
                .toArray(int[][]::new);
        List<LocalDateTime> dates = !steps.dated()
                ? List.of()
                : IntStream.range(0, count())
                        .mapToObj(epoch -> steps.time(starts[epoch]))
                        .toList();
        int[] sameDate = IntStream.range(1, dates.size())
                .filter(epoch -> dates.get(epoch).equals(dates.get(epoch - 1)))
                .toArray();
        // Two surveys of one year are months apart, by how many is unknown.
        times = sameDate.length > 0 && !steps.daily() ? List.of() : dates;
        if (sameDate.length > 0 && steps.daily()) {
            found.accept(Finding.of(Code.EPOCHS_SHARE_DATE)
                    .with(
                            "epochs",
                            Finding.each(
                                    sameDate, epoch -> Map.of("earlier", label(epoch - 1), "later", label(epoch)))));
        }
        tellCampaigns(joined, found);
    }

    private int[] readLabels(Fields fields) {
        Cells cells = fields.optional(Field.EPOCH);
        boolean labelled = fields.has(Field.EPOCH);
        Map<String, Integer> numbers = new HashMap<>();
        int[] labelOfRow = new int[fields.table().size()];
        int number = -1;
        for (int row = 0; row < labelOfRow.length; row++) {
            String label = labelled ? cells.requiredText(row) : "1";
            // A logger's columns each run through the same labels, so the next one is a good guess.
            number = number + 1 < given.size() && given.get(number + 1).equals(label)
                    ? number + 1
                    : numbers.computeIfAbsent(label, unseen -> {
                        given.add(unseen);
                        return given.size() - 1;
                    });
            labelOfRow[row] = number;
        }
        return labelOfRow;
    }

    private LabelOrder.Basis relist(int[] labelOfRow, LabelOrder order) {
        Map<String, Integer> numbers = new HashMap<>();
        order.labels().forEach(label -> numbers.put(label, numbers.size()));
        Arrays.setAll(labelOfRow, row -> Objects.requireNonNull(numbers.get(given.get(labelOfRow[row]))));
        given.clear();
        given.addAll(order.labels());
        return order.basis();
    }

    private List<int[]> rowsOfSteps(int[] labelOfRow) {
        int[] stepOfLabel = new int[given.size()];
        for (int step = 0; step < steps.steps(); step++) {
            for (int label : steps.labels(step)) {
                stepOfLabel[label] = step;
            }
        }
        int[] sizes = new int[steps.steps()];
        Arrays.stream(labelOfRow).forEach(label -> sizes[stepOfLabel[label]]++);
        List<int[]> lists = Arrays.stream(sizes).mapToObj(int[]::new).toList();
        for (int row = labelOfRow.length - 1; row >= 0; row--) {
            int step = stepOfLabel[labelOfRow[row]];
            lists.get(step)[--sizes[step]] = row;
        }
        return lists;
    }

    private BitSet campaigns(Coverage coverage, @Nullable Double days) {
        Campaigns campaigns = new Campaigns(steps, coverage, this::stepLabel);
        if (days != null && !steps.dated() && given.stream().anyMatch(EpochLabels::holdsDate)) {
            throw new BadInputException(
                    "campaign_days",
                    "campaign_days needs a clear date in every epoch's label, or in none: " + Wording.list(given)
                            + ".");
        }
        if (days != null) {
            requireSureDays();
            return campaigns.within(days);
        }
        BitSet joined = campaigns.evident();
        if (joined.stream()
                .anyMatch(step -> !steps.time(step)
                        .toLocalDate()
                        .equals(steps.time(step - 1).toLocalDate()))) {
            requireSureDays();
        }
        return joined;
    }

    private void tellCampaigns(BitSet joined, Consumer<Finding> found) {
        int[] campaigns = IntStream.range(0, count())
                .filter(epoch -> joined.get(starts[epoch] + 1))
                .toArray();
        if (campaigns.length > 0) {
            found.accept(Finding.of(Code.CAMPAIGNS_JOINED)
                    .with(
                            "campaigns",
                            Finding.each(
                                    campaigns,
                                    epoch -> Map.of("first", label(epoch), "last", stepLabel(starts[epoch + 1] - 1)))));
        }
    }

    private void requireSureDays() {
        BadInputException question = steps.dayQuestion();
        if (question != null) {
            throw question;
        }
    }

    private IntStream stepsOf(int epoch) {
        return IntStream.range(starts[epoch], starts[epoch + 1]);
    }

    private String stepLabel(int step) {
        return given.get(steps.labels(step)[0]);
    }

    public int count() {
        return starts.length - 1;
    }

    /** The epoch's name: the earliest of its labels. */
    public String label(int epoch) {
        return stepLabel(starts[epoch]);
    }

    /** All the labels that an epoch was made of, the earliest first. */
    public List<String> labels(int epoch) {
        return stepsOf(epoch)
                .flatMap(step -> Arrays.stream(steps.labels(step)))
                .mapToObj(given::get)
                .toList();
    }

    /** How the order was found: "by date", "by number", "by name", "by the calendar", "as they appear", "as named" or "unknown". */
    public String ordering() {
        return switch (basis) {
            case LABELS -> steps.ordering();
            case OPTIONS -> "as named";
            case NOTHING -> "unknown";
        };
    }

    /** Refuses epochs whose order no option can give, for an analysis that goes through them all. */
    public void requireOrder() {
        if (basis == LabelOrder.Basis.NOTHING && count() > 2) {
            throw new BadInputException("observations", orderUnknown() + " Give each epoch a date or a number.");
        }
    }

    private String orderUnknown() {
        return "The labels give no order of the epochs, and this layer's rows may have been reordered: " + known()
                + ".";
    }

    /** The rows of the observations that belong to an epoch. */
    public int[] rows(int epoch) {
        return rows[epoch];
    }

    /** Rows in the order of their points, in which epochs with the same points have the same lines and factorisation. */
    static int[] byPoint(int[] rows, int[] pointOfRow) {
        long[] keys = new long[rows.length];
        Arrays.setAll(keys, k -> (long) pointOfRow[rows[k]] << 32 | rows[k]);
        Arrays.sort(keys);
        int[] sorted = new int[rows.length];
        Arrays.setAll(sorted, k -> (int) keys[k]);
        return sorted;
    }

    /** When each epoch began; empty unless every label holds a date or a year. */
    public List<LocalDateTime> times() {
        requireSureDays();
        return times;
    }

    /** The epoch that an option names, or the fallback if the option is blank and the epochs' order is clear. */
    public int find(String option, @Nullable String label, int fallback) {
        if (label == null || label.isBlank()) {
            if (basis == LabelOrder.Basis.NOTHING && count() > 1) {
                throw new BadInputException(option, orderUnknown() + NAME_THEM)
                        .offering(EpochChoices.ofOrder(this, option));
            } else if (basis == LabelOrder.Basis.LABELS && steps.doubtful() && count() > 1) {
                throw new BadInputException(
                                option,
                                "The labels leave the order of the epochs in doubt: " + known() + "." + NAME_THEM)
                        .offering(EpochChoices.ofOrder(this, option));
            }
            return fallback;
        }
        String wanted = Wording.trimmed(label);
        int[] found = IntStream.range(0, count())
                .filter(epoch -> labels(epoch).contains(wanted))
                .toArray();
        if (found.length == 0) {
            found = Arrays.stream(steps.at(wanted))
                    .map(step -> Arrays.binarySearch(starts, step))
                    .map(at -> at >= 0 ? at : -at - 2)
                    .distinct()
                    .toArray();
        }
        if (found.length != 1) {
            throw new BadInputException(
                            option,
                            found.length == 0
                                    ? "There is no epoch '" + Wording.shortened(label) + "'. The known epochs are: "
                                            + known() + "."
                                    : "'" + label + "' fits several epochs: " + Wording.list(found, this::label) + ".")
                    .offering(EpochChoices.among(
                            this,
                            option,
                            found.length == 0 ? IntStream.range(0, count()).toArray() : found));
        }
        return found[0];
    }

    private String known() {
        return Wording.list(IntStream.range(0, count()).toArray(), this::label);
    }
}
