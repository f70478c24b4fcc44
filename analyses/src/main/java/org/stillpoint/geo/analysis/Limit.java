package org.stillpoint.geo.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.stillpoint.geo.field.Field;
import org.stillpoint.geo.table.Column;

/** A kind of limit: the level that it raises, and what it is a limit on. */
record Limit(Level level, Measure measure) {
    /** In the order of {@link Field#LIMITS}. */
    static final List<Limit> ALL = Arrays.stream(Measure.values())
            .flatMap(measure -> Stream.of(new Limit(Level.WARNING, measure), new Limit(Level.ALARM, measure)))
            .toList();

    /** Below this, the n of 1:n is rather a slope, or millimetres in a metre. */
    private static final double STEEPEST = 10;

    private static final Pattern ONE_IN = Pattern.compile("^1\\s*+(?::|/|in)\\s*+");

    /** How far a point or a pair has gone towards its limits. */
    enum Level {
        OK,
        /** No limit is known to be reached, but one could not be checked. */
        UNCHECKED,
        WARNING,
        ALARM;

        private final String word = name().toLowerCase(Locale.ROOT);

        String word() {
            return word;
        }
    }

    /** What is limited. Its word is the reason for a level. */
    enum Measure {
        SIZE,
        DOWN,
        UP,
        HORIZONTAL,
        RATE,
        DIFFERENTIAL,
        DISTORTION;

        String word() {
            return name().toLowerCase(Locale.ROOT);
        }

        String unit() {
            return this == RATE ? "mm/yr" : this == DISTORTION ? "1:n" : "mm";
        }

        boolean ofPairs() {
            return this == DIFFERENTIAL || this == DISTORTION;
        }

        boolean ofDisplacement() {
            return compareTo(RATE) < 0;
        }

        /** How much of a limit a value uses. The n of 1:n falls as a distortion grows. */
        double share(double value, double limit) {
            return this == DISTORTION ? limit / Column.rounded(value) : Column.rounded(value) / limit;
        }
    }

    /** A value held against a limit. It is NaN where it isn't known. */
    record Reading(Limit limit, double value, double bound) {
        double share() {
            return limit.measure.share(value, bound);
        }

        Level level() {
            return Double.isNaN(value) ? Level.UNCHECKED : share() >= 1 ? limit.level : Level.OK;
        }
    }

    static Limit of(Field field) {
        return ALL.get(Field.LIMITS.indexOf(field));
    }

    @SuppressWarnings("EnumOrdinal") // ALL is made in that order.
    int index() {
        return 2 * measure.ordinal() + (level == Level.ALARM ? 1 : 0);
    }

    Field field() {
        return Field.LIMITS.get(index());
    }

    /** That of the attribute, which fits a shapefile. */
    String name() {
        return field().header();
    }

    /** That of the option, which ends in its unit. An attribute may have it too. */
    String option() {
        return measure == Measure.SIZE || !measure.unit().equals("mm")
                ? name()
                : name().replaceFirst("hor$", "horiz") + "_mm";
    }

    Limit alarm() {
        return new Limit(Level.ALARM, measure);
    }

    /** The n of 500, 1:500 or 1/500, still as text. */
    static String withoutOneIn(String text) {
        return ONE_IN.matcher(text).replaceFirst("");
    }

    /** What a limit must be, if this number can't be one. */
    Optional<String> objection(double value) {
        if (measure == Measure.DISTORTION) {
            return value >= STEEPEST ? Optional.empty() : Optional.of("must be a ratio such as 1:500, 1/500 or 500");
        }
        return value > 0 || (value < 0 && measure == Measure.DOWN)
                ? Optional.empty()
                : Optional.of(
                        value < 0
                                ? "must be positive (only a limit downwards may have a minus)"
                                : "must be above zero, or blank for no limit");
    }
}
