package org.stillpoint.geo.field;

import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.stillpoint.estimators.Supervision;
import org.stillpoint.geo.field.LabelDate.Span;

/** Finds the date and the time of day in labels. It remembers the days, as a logger's rows share them. */
final class DateFinder {
    /** Longer text is no label, which also bounds the work of the patterns. */
    static final int LONGEST_LABEL = 200;

    private static final Pattern CLOCK = Pattern.compile("(?<!\\d)(\\d{1,2}):(\\d\\d)(?::(\\d\\d)(?:[.,](\\d{1,9}))?)?"
            + "(?: ?([ap])\\.?m\\b\\.?)?(?: ?(?:z\\b|utc|gmt))?(?: ?([+-]\\d\\d(?::?\\d\\d)?)(?![-\\d]))?");
    /** As in file names, straight after the day: T0830, _08-30-15, 8h30, 3 pm. */
    private static final Pattern PLAIN_CLOCK = Pattern.compile("[t_, -]{0,2}([01]\\d|2[0-3]|\\d(?=[.h]| ?[ap]m))"
            + "(?:[-._h]?([0-5]\\d)(?:[-._m]?([0-5]\\d)(?:\\.(\\d{1,9}))?)?)?(?: ?([ap])m\\b)?z?([+-]\\d{4})?(?!\\d)");

    private static final Pattern PUNCTUATION = Pattern.compile("[^\\p{L}\\p{N}%]+");
    private static final Pattern YEAR_WORD = Pattern.compile("^ ?(?:r|roku|г|года)(?!\\p{L})");

    private final Dates.DayOrder order;
    private final Map<String, Optional<LabelDate>> days = new HashMap<>();

    DateFinder(Dates.DayOrder order) {
        this.order = order;
    }

    /** The date in a {@link EpochWords#plain} label; null if there is none, or an impossible one. */
    @Nullable
    LabelDate find(String label) {
        if (label.length() > LONGEST_LABEL) {
            return null;
        }
        int colon = label.indexOf(':');
        Matcher clock = CLOCK.matcher(label);
        try {
            if (colon < 0 || !clock.find(Math.max(0, colon - 2))) {
                return withoutClock(label);
            }
            int start = clock.start();
            boolean iso = start > 1 && label.charAt(start - 1) == 't' && Character.isDigit(label.charAt(start - 2));
            String text = label.substring(0, iso ? start - 1 : start) + label.substring(clock.end());
            LabelDate day = days.computeIfAbsent(text, key -> Optional.ofNullable(withoutClock(key.strip())))
                    .orElse(null);
            return day == null || day.span() != Span.DAY ? null : at(day, clock);
        } catch (DateTimeException e) {
            return null;
        }
    }

    private @Nullable LabelDate withoutClock(String text) {
        // The shortest year has two digits.
        if (text.chars().filter(Character::isDigit).count() < 2) {
            return null;
        }
        Supervision.checkpoint();
        for (DateSpellings.Spelling spelling : DateSpellings.ALL) {
            Matcher match = spelling.pattern().matcher(text);
            for (int from = 0; from < text.length() && match.find(from); from = match.start() + 1) {
                LabelDate date = spelling.reading().apply(match, order);
                if (date != null) {
                    return completed(date, text.substring(0, match.start()), text.substring(match.end()));
                }
            }
        }
        return null;
    }

    private static LabelDate completed(LabelDate date, String before, String after) {
        if (before.isEmpty() && after.isEmpty()) {
            return date;
        }
        Matcher clock = PLAIN_CLOCK.matcher(after);
        // Two digits on their own after a separator are more likely a file's number than an hour.
        boolean timed = date.span() == Span.DAY
                && clock.lookingAt()
                && (clock.group(2) != null || clock.group(5) != null || clock.start(1) == 0 || after.startsWith("t"));
        String tail =
                YEAR_WORD.matcher(timed ? after.substring(clock.end()) : after).replaceFirst("");
        return (timed ? at(date, clock) : date).beside(words(before + " " + tail));
    }

    /** The text with single spaces in place of its punctuation. */
    static String words(String text) {
        return PUNCTUATION.matcher(text).replaceAll(" ").strip();
    }

    private static LabelDate at(LabelDate day, Matcher clock) {
        int hour = Integer.parseInt(clock.group(1));
        if (clock.group(5) != null) {
            hour = hour % 12 + (clock.group(5).equals("p") ? 12 : 0);
        }
        int minute = clock.group(2) == null ? 0 : Integer.parseInt(clock.group(2));
        int second = clock.group(3) == null ? 0 : Integer.parseInt(clock.group(3));
        int nano = clock.group(4) == null ? 0 : Integer.parseInt((clock.group(4) + "00000000").substring(0, 9));
        LocalDateTime time = day.time()
                .toLocalDate()
                .plusDays(hour == 24 ? 1 : 0)
                .atTime(hour == 24 ? 0 : hour, minute, second, nano);
        String zone = clock.group(6);
        return day.at(
                zone == null ? time : time.minusSeconds(ZoneOffset.of(zone).getTotalSeconds()), Span.MOMENT);
    }
}
