package org.stillpoint.geo.layout;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.estimators.Remedy;
import org.stillpoint.geo.field.Field;
import org.stillpoint.geo.field.FieldMapping;
import org.stillpoint.geo.field.Units;
import org.stillpoint.geo.field.Vocabulary;
import org.stillpoint.geo.field.Wording;
import org.stillpoint.geo.table.Column;

/** Settles what a column of vertical values is, and its unit, or refuses where two readings are left. */
final class Meanings {
    static final Remedy HEIGHTS = Remedy.of("Heights", "values", "heights");
    static final Remedy SETTLEMENTS = Remedy.of("Settlements: positive is down", "values", "settlements");
    static final Remedy DISPLACEMENTS = Remedy.of("Displacements: positive is up", "values", "displacements");
    private static final Remedy READINGS =
            Remedy.of("Liquid levels: a higher reading is a lower point", "values", "readings");

    /** No height in metres is greater. */
    private static final double HIGHEST_M = 9000;

    private static final Pattern UNIT_IN_TITLE = Pattern.compile(
            "(?i)(?:[\\[(]|\\bin |\\bunits?: ?|\\bw |\\ben )(us survey feet|\\p{L}{1,11})(?:[\\]).,;]|$| (?!\\p{L}))");

    private final List<Layout> layouts;
    private final Hints hints;
    private final List<String> notes;
    private final String name;
    private final String title;

    Meanings(List<Layout> layouts, Hints hints, List<String> notes) {
        this.layouts = layouts;
        this.hints = hints;
        this.notes = notes;
        name = layouts.get(0).source().table().name();
        title = layouts.get(0).source().title();
    }

    /** The one unit of length that the titles name, or else none. */
    String unitInTitle() {
        List<String> named = title.lines()
                .flatMap(line -> UNIT_IN_TITLE.matcher(Wording.shortened(line)).results())
                .map(found -> found.group(1).toLowerCase(Locale.ROOT))
                .filter(unit -> !unit.equals("km") && Units.metres(unit).isPresent())
                .distinct()
                .toList();
        return named.size() == 1 ? named.get(0) : "";
    }

    /** One of HEIGHT, SETTLEMENT, DU and READING, for the column that was found as the given field. */
    Field of(Field found, Course course) {
        return switch (hints.values()) {
            case HEIGHTS -> Field.HEIGHT;
            case SETTLEMENTS -> settlements(course);
            case DISPLACEMENTS -> Field.DU;
            case READINGS -> Field.READING;
            case AUTO -> stated(found == Field.VALUE ? bare(course) : found, course);
        };
    }

    private Field stated(Field field, Course course) {
        if (field == Field.DH) {
            throw new BadInputException(
                            "values",
                            name + ": " + course.header()
                                    + " stands beside one point, not the two ends of a line. If it is each"
                                    + " point's movement since the start, set the option values to displacements (upwards) or"
                                    + " settlements (downwards); if the rows are lines, name from_id and to_id with the option fields.")
                    .offering(SETTLEMENTS, DISPLACEMENTS);
        } else if (field == Field.SETTLEMENT && course.extreme() < 0) {
            throw new BadInputException(
                            "values",
                            name + ": the largest settlement is negative (" + Column.spell(course.extreme())
                                    + "). Set the option"
                                    + " values to displacements if that point sank, or to settlements if it rose.")
                    .offering(
                            Remedy.of("It sank: negative is down", "values", "displacements"),
                            Remedy.of("It rose: positive is down", "values", "settlements"));
        }
        return field == Field.Z ? Field.HEIGHT : field;
    }

    private Field settlements(Course course) {
        if (course.extreme() < 0) {
            notes.add("Settlements count downwards, so the largest, " + Column.spell(course.extreme())
                    + ", is a rise. If negative numbers mean sinking here, set the option values to displacements.");
        }
        return Field.SETTLEMENT;
    }

    private Field bare(Course course) {
        if (hints.liquid()) {
            return Field.READING;
        }
        boolean logger = layouts.stream().allMatch(layout -> layout.shape() == Layout.Shape.TRANSPOSED);
        boolean automatic =
                logger && (mentions("liquid") || layouts.get(0).parts().stream().anyMatch(Meanings::logged));
        if (heights(course, logger, automatic)) {
            return Field.HEIGHT;
        }
        boolean titled = mentions("settlement") || mentions("du") || mentions("height");
        if (logger && (automatic || !titled)) {
            notes.add(
                    name + ": its numbers are read as liquid levels, so a higher one is a lower point. If they are"
                            + " heights, settlements or displacements, say so with the option values (--values); readings confirms this.");
            return Field.READING;
        } else if (course.fromZero() && mentions("settlement") != mentions("du")) {
            return mentions("du") ? Field.DU : Field.SETTLEMENT;
        }
        throw new BadInputException(
                        "values",
                        name
                                + " doesn't say what its numbers are. Set the option values (--values) to heights, to settlements"
                                + " (positive downwards), to displacements (positive upwards) or to readings (of a liquid's level).")
                .offering(Stream.of(HEIGHTS, SETTLEMENTS, DISPLACEMENTS, READINGS)
                        .skip(course.unitless() && unlikeMetres(course) ? 1 : 0)
                        .toList());
    }

    private boolean mentions(String group) {
        return title.lines().anyMatch(Vocabulary.of(group)::occursIn);
    }

    private static boolean logged(Part part) {
        return part.has(Field.TEMPERATURE)
                || (part.rows().length > 0
                        && part.text(Field.EPOCH, part.rows()[0]).contains(":"));
    }

    /** A logger's millimetres may have three decimals too, and its metres are those of a small vessel. */
    private static boolean heights(Course course, boolean logger, boolean automatic) {
        if (course.fromZero()) {
            return false;
        } else if (course.unitless()) {
            return course.decimals() >= (automatic ? 4 : 3)
                    && course.largestChange() < 0.5
                    && course.usualChange() < 0.1
                    && course.usualSize() >= Math.max(logger ? 2 : 0.3, 20 * course.largestChange())
                    && Math.abs(course.extreme()) < HIGHEST_M;
        }
        double metres = course.units().stream()
                .mapToDouble(unit -> Units.metres(unit).orElse(Double.NaN))
                .max()
                .orElseThrow();
        return course.usualSize() > 5 * course.largestChange()
                && course.usualSize() * metres >= (logger || metres < 0.1 ? 5 : 0.3);
    }

    /** The unit of heights whose headers name none. The fallback is that of the coordinates. */
    String unitOfHeights(Course course, String fallback) {

        if (fallback.equals("m") && unlikeMetres(course)) {
            throw new BadInputException(
                            "values",
                            name + ": " + course.header()
                                    + " has no unit, and its numbers don't look like heights in metres. Name"
                                    + " the unit in the header, as in [mm], or say what they are with the option values.")
                    .offering(Stream.concat(inMillimetres(course), Stream.of(SETTLEMENTS, DISPLACEMENTS))
                            .toList());
        }
        return fallback;
    }

    private static boolean unlikeMetres(Course course) {
        return Math.abs(course.extreme()) > HIGHEST_M
                || (course.decimals() <= 2 && (course.largestChange() >= 2 || (course.fromZero() && course.varies())));
    }

    /** The option fields can give a unit to one column, and not to one for each epoch. */
    private Stream<Remedy> inMillimetres(Course course) {
        return layouts.stream()
                        .allMatch(layout -> layout.shape() == Layout.Shape.LONG
                                && layout.parts().stream().allMatch(part -> part.has(Field.EPOCH)))
                ? Stream.of(FieldMapping.choice(
                        "Heights in millimetres",
                        "height_mm",
                        layouts.get(0).source().table().columns().stream()
                                .map(Column::name)
                                .filter(header -> course.header().contains(header))
                                .max(Comparator.comparing(String::length))
                                .orElse(course.header())))
                : Stream.empty();
    }

    /** The unit of movements whose headers name none: metres where they are written to the millimetre and stay below one. */
    String unitOfMovements(List<Course> courses) {
        boolean metres = courses.stream().allMatch(course -> Math.abs(course.extreme()) < 1)
                && courses.stream().anyMatch(course -> course.decimals() >= 3);
        notes.add(name + " names no unit, so its movements are taken to be in " + (metres ? "metres" : "millimetres")
                + ". If not, put the unit in the header, as in " + (metres ? "[mm]." : "[m]."));
        return metres ? "m" : "mm";
    }
}
