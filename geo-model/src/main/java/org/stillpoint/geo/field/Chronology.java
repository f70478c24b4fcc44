package org.stillpoint.geo.field;

import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.geo.field.LabelDate.Form;
import org.stillpoint.geo.field.LabelDate.Span;

/**
 * The labels of a survey in the order of time: by date if all have one, else by their numbers and words, else as
 * they appear. Labels that only spell one date or name differently make one step.
 */
public final class Chronology {
    private static final Pattern YEAR = Pattern.compile(DateSpellings.YEAR);
    private static final Pattern YEAR_DOT_MONTH = Pattern.compile("(?<!\\d)(\\d{4})\\.(0[1-9]|1[0-2]|[1-9])$");

    private final List<String> given;
    private final List<String> plain;
    private final ColumnDates column;
    private final List<int[]> steps = new ArrayList<>();
    private List<LabelDate> dates = List.of();
    private String ordering = "by date";
    private boolean doubtful;

    /** Takes the distinct labels in the order of their appearance, and adds what it assumes to the warnings. */
    public Chronology(List<String> given, Dates.DayOrder order, List<String> warnings) {
        this.given = given;
        plain = given.stream().map(EpochWords::plain).toList();
        column = new ColumnDates(given, plain, order);
        if (column.chosen.complete() && !daysWithoutYear()) {
            byDate(warnings);
        } else {
            byWords();
        }
        if (byAppearance()) {
            warnings.add("The epochs are taken in the order in which they appear, as far as their labels give none: "
                    + Wording.list(steps.stream().mapToInt(step -> step[0]).toArray(), given::get) + ".");
        }
    }

    /** "Nov 23, Mar 24" are years, which follow each other; "Mar 15, Sep 10" and "Mar 14, Mar 15" may be days. */
    private boolean daysWithoutYear() {
        if (!column.chosen.found().allMatch(date -> date.form() == Form.SHORT_YEAR)) {
            return false;
        }
        int[] years = column.chosen
                .found()
                .mapToInt(date -> date.time().getYear())
                .distinct()
                .sorted()
                .toArray();
        return years[0] > 2000
                && (years[years.length - 1] - years[0] >= years.length
                        || column.chosen
                                        .found()
                                        .map(date -> date.time().getMonth())
                                        .distinct()
                                        .count()
                                == 1);
    }

    private void byDate(List<String> warnings) {
        dates = column.chosen.found().toList();
        column.tell(dates, warnings);
        readYears(warnings);
        readWinters(warnings);
        int[] order = WordOrder.sorted(
                dates.size(), Comparator.comparing(k -> dates.get(k).time()));
        boolean overlap = false;
        for (int first = 0, end = 1; first < order.length; first = end++) {
            LabelDate date = dates.get(order[first]);
            while (end < order.length && dates.get(order[end]).time().equals(date.time())) {
                overlap |= date.span() != dates.get(order[end]).span() && (wide(date) || wide(dates.get(order[end])));
                end++;
            }
            overlap |= wide(date)
                    && end < order.length
                    && dates.get(order[end]).time().isBefore(date.end().minusDays(2));
            addSameDate(Arrays.copyOfRange(order, first, end));
        }
        if (overlap) {
            // "2024" may be before or after "2024-06-01", and "2024-09" beside "2024-35" is no month.
            dates = List.of();
            steps.clear();
            byYearAndNumber(WordOrder.ascending(order));
        }
    }

    private static boolean wide(LabelDate date) {
        return date.span().compareTo(Span.MONTH) > 0;
    }

    private void addSameDate(int[] labels) {
        if (labels.length == 1) {
            steps.add(labels);
            return;
        }
        List<String> rests =
                Arrays.stream(labels).mapToObj(k -> dates.get(k).rest()).toList();
        WordOrder.Found found = addByWords(labels, rests);
        if (found.how().equals(WordOrder.APPEARANCE)) {
            ordering = found.how();
            doubtful |= found.doubtful();
        }
    }

    private WordOrder.Found addByWords(int[] labels, List<String> texts) {
        Map<String, IntStream.Builder> alike = new LinkedHashMap<>();
        for (int k = 0; k < labels.length; k++) {
            alike.computeIfAbsent(texts.get(k), text -> IntStream.builder()).add(labels[k]);
        }
        List<IntStream.Builder> groups = List.copyOf(alike.values());
        WordOrder.Found found = WordOrder.of(List.copyOf(alike.keySet()));
        Arrays.stream(found.order())
                .forEach(k -> steps.add(groups.get(k).build().toArray()));
        return found;
    }

    /** Years on their own are evenly spaced. 2024.03 and 2024.10 are months, unless another label can't be one. */
    private void readYears(List<String> warnings) {
        if (!dates.stream().allMatch(date -> date.span() == Span.YEAR || date.form() == Form.DECIMAL_YEAR)) {
            return;
        }
        List<Matcher> months = plain.stream()
                .map(YEAR_DOT_MONTH::matcher)
                .filter(Matcher::find)
                .toList();
        if (months.size() == dates.size()
                && (months.stream().allMatch(month -> month.group(2).length() == 2)
                        || months.stream().anyMatch(month -> month.group(2).matches("1[0-2]")))) {
            dates = months.stream()
                    .map(month ->
                            Objects.requireNonNull(DateSpellings.month(month.group(1), month.group(2), Form.CLEAR)))
                    .toList();
            warnings.add("The epochs are read as years and months, not as decimal years: " + given.get(0) + " is "
                    + dates.get(0).time().toLocalDate() + ".");
            return;
        }
        dates = dates.stream()
                .map(date -> date.span() == Span.YEAR
                        ? new LabelDate(
                                Dates.ofYear(date.time().getYear()), Span.MOMENT, Form.DECIMAL_YEAR, date.rest())
                        : date)
                .toList();
    }

    /** "Winter 2024" is January, unless only December fits the order in which the labels appear. */
    private void readWinters(List<String> warnings) {
        if (dates.stream().noneMatch(date -> date.form() == Form.WINTER)) {
            return;
        }
        List<LabelDate> late = dates.stream()
                .map(date -> date.form() == Form.WINTER ? date.at(date.time().withMonth(12), Span.MONTH) : date)
                .toList();
        int[] january = WordOrder.sorted(
                dates.size(), Comparator.comparing(k -> dates.get(k).time()));
        int[] december = WordOrder.sorted(
                dates.size(), Comparator.comparing(k -> late.get(k).time()));
        if (!Arrays.equals(january, december)) {
            boolean atEnd = fitsAppearance(december) && !fitsAppearance(january);
            doubtful = !atEnd && !fitsAppearance(january);
            dates = atEnd ? late : dates;
            warnings.add("A winter is taken to be at the " + (atEnd ? "end" : "start")
                    + " of its year. Write it as 2023/24 to leave no doubt.");
        }
    }

    private static boolean fitsAppearance(int[] order) {
        return WordOrder.ascending(order)
                || (order.length > 2
                        && WordOrder.ascending(Arrays.stream(order).map(k -> -k).toArray()));
    }

    private void byYearAndNumber(boolean asTheyAppear) {
        List<String> yearFirst = plain.stream()
                .map(label -> {
                    Matcher year = YEAR.matcher(label);
                    return year.find() ? year.group() + " " + year.replaceFirst(" ") : label;
                })
                .toList();
        if (yearFirst.stream().allMatch(label -> new LabelWords(label).numbers.size() == 2)) {
            take(addByWords(IntStream.range(0, given.size()).toArray(), yearFirst));
        } else {
            asTheyAppear(!asTheyAppear);
        }
    }

    private void asTheyAppear(boolean inDoubt) {
        steps.clear();
        IntStream.range(0, given.size()).forEach(k -> steps.add(new int[] {k}));
        ordering = WordOrder.APPEARANCE;
        doubtful = inDoubt;
    }

    private void take(WordOrder.Found found) {
        ordering = found.how();
        doubtful = found.doubtful();
    }

    private void byWords() {
        List<@Nullable LabelDate> some = column.chosen.dates();
        int[] dated = IntStream.range(0, given.size())
                .filter(k -> some.get(k) != null)
                .toArray();
        int[] sorting = column.chosen.sorting();
        if (dated.length == given.size()) {
            // Days or years: the order stands only if it is the same either way.
            take(addByWords(dated, plain));
            doubtful |= !Arrays.equals(
                    sorting, steps.stream().mapToInt(step -> step[0]).toArray());
            return;
        }
        // A date's digits are not a survey's number. Between "baseline" and "final", its rank among the dates is.
        boolean counters = plain.stream().allMatch(label -> label.matches("[\\d.,]+"));
        boolean framed = IntStream.range(0, given.size())
                .allMatch(k -> some.get(k) != null || new LabelWords(plain.get(k)).stage != 0);
        List<String> texts = new ArrayList<>(plain);
        for (int rank = 0; rank < dated.length && !counters; rank++) {
            int label = dated[sorting[rank]];
            String rest = Objects.requireNonNull(some.get(label)).rest();
            texts.set(label, framed ? "epoch " + rank : rest + " " + inLetters(rank));
        }
        take(addByWords(IntStream.range(0, given.size()).toArray(), texts));
        if (!counters && !framed && ordering.equals(WordOrder.APPEARANCE) && !WordOrder.ascending(sorting)) {
            asTheyAppear(true);
        } else if (framed && dated.length > 1 && ordering.equals(WordOrder.NUMBER)) {
            ordering = "by date";
        }
    }

    /** A word that keeps labels apart which differ only in their dates, and says nothing of order. */
    private static String inLetters(int number) {
        return (number < 16 ? "" : inLetters(number / 16)) + (char) ('α' + number % 16);
    }

    public int steps() {
        return steps.size();
    }

    /** Which of the given labels make a step. */
    public int[] labels(int step) {
        return steps.get(step);
    }

    /** Whether every step has a time. */
    public boolean dated() {
        return !dates.isEmpty();
    }

    /** Whether every step has a day or a time of day, and not just a month or a year. */
    public boolean daily() {
        return dated() && dates.stream().allMatch(LabelDate::daily);
    }

    public LocalDateTime time(int step) {
        return dates.get(steps.get(step)[0]).time();
    }

    /** The steps that a date names in any spelling: those at its very time, or else those within its period. */
    public int[] at(String text) {
        LabelDate date = new DateFinder(column.chosen.order()).find(EpochWords.plain(text));
        if (date == null || !dated() || column.doubt != null) {
            return new int[0];
        }
        int[] exact = IntStream.range(0, steps())
                .filter(step -> time(step).equals(date.time()))
                .filter(step -> dates.get(steps.get(step)[0]).rest().equals(date.rest()))
                .toArray();
        return exact.length > 0 || !date.rest().isEmpty()
                ? exact
                : IntStream.range(0, steps())
                        .filter(step ->
                                !time(step).isBefore(date.time()) && time(step).isBefore(date.end()))
                        .filter(step -> dates.get(steps.get(step)[0]).form() != Form.DECIMAL_YEAR)
                        .toArray();
    }

    /** How the order was found, such as "by date". */
    public String ordering() {
        return ordering;
    }

    /** Whether the order rests on that of the given labels. The last warning then says so. */
    public boolean byAppearance() {
        return ordering.equals(WordOrder.APPEARANCE);
    }

    /** Whether the labels hint at another order than the one that was taken. */
    public boolean doubtful() {
        return doubtful;
    }

    /** What must be asked before the times are used; null if nothing. */
    public @Nullable BadInputException dayQuestion() {
        return dated() ? column.doubt : null;
    }
}
