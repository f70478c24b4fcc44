package org.stillpoint.geo.format.baseline;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.geo.field.Wording;

/** A line of a file, at which values are read and faults are laid. */
record At(String file, int line) {
    private static final Pattern NUMBER = Pattern.compile("[+-]?(\\d++\\.?\\d*+|\\.\\d++)([eEdD][+-]?\\d{1,3})?");
    private static final Pattern DAY = Pattern.compile("(\\d{1,2})[. ](\\d{1,2})[. ](\\d{4})");

    /** Beyond any coordinate, variance or weight, and far from overflow. */
    private static final double LARGEST = 1e40;

    String where() {
        return file + ", line " + line;
    }

    BadInputException fault(String problem) {
        return new BadInputException(where() + ": " + problem);
    }

    BadInputException wrong(String what, String expected, String text) {
        return fault(what
                + (text.isBlank()
                        ? " is missing."
                        : " must be " + expected + ", not '" + Wording.shortened(text.strip()) + "'."));
    }

    /** The exponent may be Fortran's. */
    double number(String what, String text) {
        String bare = text.strip();
        double value = NUMBER.matcher(bare).matches()
                ? Double.parseDouble(bare.replace('d', 'e').replace('D', 'e'))
                : Double.NaN;
        if (!(Math.abs(value) < LARGEST)) {
            throw wrong(what, "a number", text);
        }
        return value;
    }

    int count(String what, String text) {
        if (!text.strip().matches("0*[1-9]\\d{0,7}")) {
            throw wrong(what, "a whole number above zero", text);
        }
        return Integer.parseInt(text.strip());
    }

    String name(String what, String text) {
        if (text.isBlank()) {
            throw wrong(what, "", text);
        }
        return text.strip();
    }

    /** Of the day, the month and the year; null for no text. */
    @Nullable
    LocalDate day(String what, String text) {
        Matcher parts = DAY.matcher(text.strip());
        if (text.isBlank()) {
            return null;
        } else if (!parts.matches()) {
            throw wrong(what, "a day, a month and a year", text);
        }
        try {
            return LocalDate.of(
                    Integer.parseInt(parts.group(3)),
                    Integer.parseInt(parts.group(2)),
                    Integer.parseInt(parts.group(1)));
        } catch (DateTimeException e) {
            throw wrong(what, "a day of the calendar", text);
        }
    }

    /** The text of a fixed-width field, which a short line may lack. */
    static String cut(String text, int start, int end) {
        return text.substring(Math.min(start, text.length()), Math.min(end, text.length()))
                .strip();
    }
}
