package org.stillpoint.geo.field;

import java.time.Duration;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.estimators.Remedy;
import org.stillpoint.geo.field.Dates.DayOrder;
import org.stillpoint.geo.field.LabelDate.Form;

/** The dates of all the labels, read alike: one label that proves what comes first settles it for the others. */
final class ColumnDates {
    private static final Set<Form> ORDERED = Set.of(Form.DOTTED, Form.DAY_AND_MONTH, Form.THREE_PAIRS, Form.SIX_DIGITS);
    private static final Map<Form, String> TOLD = Map.of(
            Form.DAY_NUMBER, "a spreadsheet's day numbers",
            Form.UNIX_TIME, "Unix times",
            Form.SIX_DIGITS, "dates of six digits",
            Form.ROMAN_MONTH, "Roman months",
            Form.SHORT_YEAR, "months with a year");

    /** One way to read the labels, with null for those that then hold no date. */
    record Reading(DayOrder order, List<@Nullable LabelDate> dates) {
        Stream<LabelDate> found() {
            return dates.stream().filter(Objects::nonNull);
        }

        boolean complete() {
            return found().count() == dates.size();
        }

        LocalDateTime last() {
            return found().map(LabelDate::time).max(Comparator.naturalOrder()).orElse(LocalDateTime.MIN);
        }

        long months() {
            return found().map(LabelDate::time)
                    .min(Comparator.naturalOrder())
                    .map(first -> Duration.between(first, last()).toDays() / 30)
                    .orElse(0L);
        }

        int[] sorting() {
            List<LocalDateTime> times = found().map(LabelDate::time).toList();
            return WordOrder.sorted(times.size(), Comparator.comparing(times::get));
        }
    }

    final Reading chosen;
    /** Why the times can't be trusted, though their order can. */
    @Nullable
    BadInputException doubt;

    private final List<String> given;
    private final List<String> plain;

    ColumnDates(List<String> given, List<String> plain, DayOrder order) {
        this.given = given;
        this.plain = plain;
        Reading first = read(order == DayOrder.AUTO ? DayOrder.DMY : order);
        if (first.complete() && first.found().noneMatch(date -> ORDERED.contains(date.form()))) {
            chosen = first;
            return;
        }
        List<Reading> all = Stream.of(DayOrder.DMY, DayOrder.MDY, DayOrder.YMD)
                .map(other -> other == first.order ? first : read(other))
                .toList();
        int[] dated = IntStream.range(0, given.size())
                .filter(k -> all.stream().anyMatch(reading -> reading.dates.get(k) != null))
                .toArray();
        List<Reading> valid = all.stream()
                .filter(reading -> order == DayOrder.AUTO || reading.order == order)
                .filter(reading -> reading.found().count() == dated.length)
                .toList();
        boolean codes = all.stream().flatMap(Reading::found).allMatch(date -> date.form() == Form.SIX_DIGITS);
        if (valid.isEmpty() && !codes) {
            throw new BadInputException(
                    "day_order",
                    "The epochs' dates don't all have the day and the month in "
                            + (order == DayOrder.AUTO ? "one order: " : "the order that day_order gives: ")
                            + Wording.list(dated, given::get) + ".");
        }
        chosen = valid.isEmpty() ? first : choose(valid, codes);
    }

    private Reading read(DayOrder order) {
        DateFinder finder = new DateFinder(order);
        List<@Nullable LabelDate> dates = new ArrayList<>();
        plain.forEach(label -> dates.add(finder.find(label)));
        return new Reading(order, dates);
    }

    /** Surveys lie close together, so a reading that scatters them over far more years is no rival. */
    private Reading choose(List<Reading> valid, boolean codes) {
        Reading best = !codes
                ? valid.get(0)
                : valid.stream()
                        .filter(reading -> reading.order != DayOrder.MDY || valid.size() == 1)
                        .min(Comparator.comparingLong(Reading::months)
                                .thenComparing(Reading::last, Comparator.reverseOrder()))
                        .orElseThrow();
        for (Reading rival : valid) {
            boolean yearFirst = rival.order == DayOrder.YMD;
            for (int k = 0; k < given.size(); k++) {
                LabelDate date = best.dates.get(k);
                if (date == null || date.equals(rival.dates.get(k))) {
                    continue;
                }
                // Nobody writes the month first with dots.
                boolean likely = codes
                        ? rival.months() <= 2 * best.months() && (rival.order != DayOrder.MDY)
                        : yearFirst ? rival.months() * 2 < best.months() : date.form() != Form.DOTTED;
                if (likely) {
                    doubt(k, yearFirst || codes, !Arrays.equals(best.sorting(), rival.sorting()), date.form());
                    break;
                } else if (codes || yearFirst) {
                    break;
                }
            }
        }
        return best;
    }

    private void doubt(int label, boolean year, boolean reorders, Form form) {
        String question = "In the epoch '" + given.get(label) + "' either the day or the "
                + (year ? "year" : "month") + " may come first. Settle it with the option day_order ("
                + (year ? "dmy, mdy or ymd" : "dmy or mdy") + ").";
        BadInputException asking =
                new BadInputException("day_order", question).offering(choices(given.get(label), year));
        if (reorders) {
            throw asking;
        } else if (doubt == null && (!year || form == Form.THREE_PAIRS)) {
            doubt = asking;
        }
    }

    private static List<Remedy> choices(String label, boolean year) {
        DateTimeFormatter words = DateTimeFormatter.ofPattern("d MMMM uuuu", Locale.ENGLISH);
        return Stream.of(DayOrder.DMY, DayOrder.MDY, DayOrder.YMD)
                .limit(year ? 3 : 2)
                .flatMap(order -> Stream.ofNullable(new DateFinder(order).find(EpochWords.plain(label)))
                        .map(date -> Remedy.of(
                                label + " is " + words.format(date.time()),
                                "day_order",
                                order.name().toLowerCase(Locale.ROOT))))
                .toList();
    }

    /** Says how the spellings were read that aren't plainly dates. */
    void tell(List<LabelDate> dates, List<String> warnings) {
        Set<Form> told = EnumSet.noneOf(Form.class);
        for (int k = 0; k < dates.size(); k++) {
            Form form = dates.get(k).form();
            if (TOLD.containsKey(form) && told.add(form)) {
                warnings.add("The epochs are read as " + TOLD.get(form) + ": " + given.get(k) + " is "
                        + dates.get(k).time().toLocalDate() + ".");
            }
        }
    }
}
