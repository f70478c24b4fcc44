package org.stillpoint.geo.field;

import java.text.Normalizer;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads dates, with or without a time of day, in their usual spellings. Times with a zone are converted to UTC. */
public final class Dates {
    private static final Pattern CLOCK = Pattern.compile(
            "(?i)(?:t|,?\\s+)(\\d{1,2}):(\\d\\d)(?::(\\d\\d)(?:[.,](\\d{1,9}))?)?\\s*([ap]m)?\\s*(z|utc|[+-]\\d\\d(?::?\\d\\d)?)?$");
    private static final Pattern YEAR_FIRST = Pattern.compile("(\\d{4})[-/._ ](\\d{1,2})(?:[-/._ ](\\d{1,2}))?");
    private static final Pattern COMPACT = Pattern.compile("((?:19|20)\\d\\d)(\\d\\d)(\\d\\d)");
    private static final Pattern YEAR_LAST =
            Pattern.compile("(\\d{1,2})([-/._ ]) ?(\\d{1,2})\\2 ?(\\d{4}|\\d\\d)(?: ?r\\.?)?");
    private static final Pattern MONTH_YEAR = Pattern.compile("(\\d{1,2})[-/.](\\d{4})");
    private static final Pattern NAMED_MONTH = Pattern.compile(
            "(?:(\\d{1,2})(?:st|nd|rd|th)?[-./ ]*)?([a-z]{3,12})[-./ ]*(?:(\\d{1,2})(?:st|nd|rd|th)?[-,/ ]+)?(\\d{4}|\\d\\d)(?: ?r\\.?)?");
    private static final List<String> MONTHS = List.of(
            "january januar janner styczen stycznia",
            "february februar luty lutego",
            "march marz mrz maerz marzec marca",
            "april kwiecien kwietnia",
            "may mai maj maja",
            "june juni czerwiec czerwca",
            "july juli lipiec lipca",
            "august sierpien sierpnia",
            "september wrzesien wrzesnia",
            "october oktober pazdziernik pazdziernika",
            "november listopad listopada",
            "december dezember grudzien grudnia");

    private Dates() {}

    /** Which comes first in a date such as 03/04/2024. */
    public enum DayOrder {
        /** Whichever the dates themselves prove. */
        AUTO,
        DMY,
        MDY
    }

    /** The date, or nothing if the text is none. */
    public static Optional<LocalDateTime> parse(String text, boolean dayFirst) {
        if (text.length() > 60) {
            return Optional.empty();
        }
        String plain = Normalizer.normalize(text, Normalizer.Form.NFKD)
                .replaceAll("\\p{M}", "")
                .toLowerCase(Locale.ROOT)
                .strip();
        Matcher clock = CLOCK.matcher(plain);
        try {
            return clock.find()
                    ? day(plain.substring(0, clock.start()), dayFirst).map(day -> at(day, clock))
                    : day(plain, dayFirst).map(LocalDate::atStartOfDay);
        } catch (DateTimeException e) {
            return Optional.empty();
        }
    }

    /** Whether the text is a date in either order. */
    public static boolean isDate(String text) {
        return parse(text, true).isPresent() || parse(text, false).isPresent();
    }

    private static Optional<LocalDate> day(String text, boolean dayFirst) {
        Matcher parts = YEAR_FIRST.matcher(text);
        // 2024.5 is a decimal year, not May.
        if ((parts.matches() && (parts.group(3) != null || !text.contains(".")))
                || parts.usePattern(COMPACT).matches()) {
            return Optional.of(date(parts.group(1), Integer.parseInt(parts.group(2)), parts.group(3)));
        } else if (parts.usePattern(YEAR_LAST).matches()) {
            return Optional.of(date(
                    parts.group(4), Integer.parseInt(parts.group(dayFirst ? 3 : 1)), parts.group(dayFirst ? 1 : 3)));
        } else if (parts.usePattern(MONTH_YEAR).matches()) {
            return Optional.of(date(parts.group(2), Integer.parseInt(parts.group(1)), null));
        } else if (parts.usePattern(NAMED_MONTH).matches()) {
            String day = parts.group(1) != null ? parts.group(1) : parts.group(3);
            for (int month = 0; month < MONTHS.size(); month++) {
                if ((" " + MONTHS.get(month)).contains(" " + parts.group(2))
                        && (day != null || parts.group(4).length() == 4)) {
                    return Optional.of(date(parts.group(4), month + 1, day));
                }
            }
        }
        return Optional.empty();
    }

    private static LocalDate date(String year, int month, @Nullable String day) {
        int number = Integer.parseInt(year);
        int century = year.length() == 4 ? 0 : number < 70 ? 2000 : 1900;
        return LocalDate.of(century + number, month, day == null ? 1 : Integer.parseInt(day));
    }

    private static LocalDateTime at(LocalDate day, Matcher clock) {
        int hour = Integer.parseInt(clock.group(1));
        if (clock.group(5) != null) {
            hour = hour % 12 + (clock.group(5).equals("pm") ? 12 : 0);
        }
        int second = clock.group(3) == null ? 0 : Integer.parseInt(clock.group(3));
        int nano = clock.group(4) == null ? 0 : Integer.parseInt((clock.group(4) + "00000000").substring(0, 9));
        LocalDateTime time = day.plusDays(hour == 24 ? 1 : 0)
                .atTime(hour == 24 ? 0 : hour, Integer.parseInt(clock.group(2)), second, nano);
        String zone = clock.group(6);
        return zone == null || Character.isLetter(zone.charAt(0))
                ? time
                : time.minusSeconds(ZoneOffset.of(zone).getTotalSeconds());
    }
}
