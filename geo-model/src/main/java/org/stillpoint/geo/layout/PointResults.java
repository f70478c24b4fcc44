package org.stillpoint.geo.layout;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.estimators.Remedy;
import org.stillpoint.geo.crs.Crs;
import org.stillpoint.geo.field.Field;
import org.stillpoint.geo.field.FieldMapping;
import org.stillpoint.geo.field.Units;

/**
 * Chooses, among the columns of tables by point and epoch, those that were measured.
 *
 * <p>Such tables often hold more than one: heights and the settlements derived from them, or coordinates that only
 * place a point beside the height that was levelled. What never changes was not measured; of the rest, the most direct
 * is taken.
 */
final class PointResults {
    private static final Set<Field> BESIDE = EnumSet.of(Field.ID, Field.EPOCH, Field.SIGMA, Field.INSTRUMENT);
    private static final Set<Field> IN_SPACE = EnumSet.range(Field.SX, Field.RYZ);
    private static final List<Field> VERTICAL =
            List.of(Field.HEIGHT, Field.Z, Field.DU, Field.SETTLEMENT, Field.VALUE, Field.DH, Field.READING);

    private final Hints hints;
    private final List<String> notes;
    private final Meanings meanings;
    private final Crs crs;
    private final Map<Field, Course> courses = new EnumMap<>(Field.class);
    private final List<Part> found;

    /**
     * The parts with only the fields that count, each with its unit.
     *
     * @param values the fields of the measurement itself
     * @param what its name in the plural
     */
    record Chosen(List<Part> parts, List<Field> values, String what) {}

    PointResults(List<Layout> layouts, Hints hints, List<String> notes) {
        this.hints = hints;
        this.notes = notes;
        meanings = new Meanings(layouts, hints, notes);
        crs = layouts.get(0).source().table().crs();
        found = layouts.stream()
                .flatMap(layout -> layout.parts().stream())
                .map(part -> part.has(Field.DE)
                        ? part
                        : part.renamed(Field.DX, Field.DE).renamed(Field.DY, Field.DN))
                .map(part -> part.has(Field.DU) ? part : part.renamed(Field.DZ, Field.DU))
                .collect(Collectors.toCollection(ArrayList::new));
    }

    private Course course(Field field) {
        return courses.computeIfAbsent(field, key -> new Course(found, field));
    }

    private boolean has(Field field) {
        return found.stream().anyMatch(part -> part.has(field)) && course(field).present();
    }

    private Optional<Field> firstVarying(List<Field> fields) {
        List<Field> present = fields.stream().filter(this::has).toList();
        return present.stream()
                .filter(field -> present.size() == 1 || course(field).varies())
                .findFirst()
                .or(() -> present.stream().findFirst());
    }

    Chosen choose() {
        Hints.Values said = hints.values();
        Optional<Field> vertical = vertical();
        boolean height = vertical.filter(field -> field == Field.HEIGHT || field == Field.Z)
                .isPresent();
        if (vertical.equals(Optional.of(Field.READING))
                && (said == Hints.Values.AUTO || said == Hints.Values.READINGS)) {
            return kept(found, List.of(Field.READING), Set.of(Field.TEMPERATURE), "liquid levels");
        } else if (vertical.equals(Optional.of(Field.Z)) && said != Hints.Values.AUTO && earthCentred()) {
            throw new BadInputException(
                            "values",
                            found.get(0).table().name()
                                    + " holds Earth-centred coordinates, whose z is no height. Leave the option values out.")
                    .offering(Remedy.of("Read them as coordinates", "values", "auto"));
        } else if (said == Hints.Values.AUTO
                && has(Field.X)
                && has(Field.Y)
                && (vertical.isEmpty() ? !has(Field.DE) || planeVaries() : height && planeMeasured())) {
            return coordinates(firstVarying(List.of(Field.Z, Field.HEIGHT)));
        } else if ((said == Hints.Values.AUTO || said == Hints.Values.DISPLACEMENTS)
                && has(Field.DE)
                && has(Field.DN)) {
            return displacements();
        }
        if (has(Field.VALUE)
                && has(Field.HEIGHT)
                && found.stream().allMatch(part -> part.has(Field.VALUE) != part.has(Field.HEIGHT))
                && meanings.of(Field.VALUE, course(Field.VALUE)) == Field.HEIGHT) {
            // A register's bare heights go on in a file that calls them so.
            String unit = statedUnit(course(Field.VALUE))
                    .orElseGet(() -> meanings.unitOfHeights(course(Field.VALUE), unitOfZ()));
            found.replaceAll(part -> in(part, Field.VALUE, unit).renamed(Field.VALUE, Field.HEIGHT));
            courses.clear();
            return vertical(Field.HEIGHT, Field.HEIGHT);
        }
        Field field = vertical.orElseThrow(
                () -> new BadInputException(
                        found.get(0).table().name()
                                + " has no row with a value in height_m, nor settlements or readings. If a column is meant, say so with the option fields, as in height_m=NAME."));
        return vertical(field, meanings.of(field, course(field)));
    }

    private boolean earthCentred() {
        return found.stream().anyMatch(EarthCentred::in);
    }

    /** A longitude and latitude with deviations of their own were measured, even if they stay the same. */
    private boolean planeMeasured() {
        return planeVaries()
                || earthCentred()
                || (has(Field.SX) && has(Field.SY) && found.stream().allMatch(Part::inDegrees));
    }

    private boolean planeVaries() {
        return course(Field.X).varies() || course(Field.Y).varies();
    }

    private Optional<Field> vertical() {
        List<Field> asked =
                switch (hints.values()) {
                    case HEIGHTS -> List.of(Field.HEIGHT, Field.Z, Field.VALUE);
                    case SETTLEMENTS -> List.of(Field.SETTLEMENT, Field.VALUE, Field.DU, Field.DH);
                    case DISPLACEMENTS -> List.of(Field.DU, Field.VALUE, Field.SETTLEMENT, Field.DH);
                    case READINGS -> List.of(Field.READING, Field.VALUE);
                    case AUTO ->
                        hints.liquid() || documentedReadings() ? List.of(Field.READING, Field.VALUE) : List.of();
                };
        // A column of readings is the measurement however it runs, so a long log need not be read twice.
        return asked.contains(Field.READING) && found.stream().allMatch(part -> part.has(Field.READING))
                ? Optional.of(Field.READING)
                : firstVarying(asked).or(() -> firstVarying(VERTICAL));
    }

    private boolean documentedReadings() {
        return found.stream()
                .allMatch(part -> part.has(Field.READING)
                        && part.slot(Field.READING).column().name().equalsIgnoreCase(Field.READING.header()));
    }

    private Chosen vertical(Field field, Field meaning) {
        Course course = course(field);
        String unit = !course.units().contains("")
                ? ""
                : statedUnit(course).orElseGet(() -> switch (meaning) {
                    case HEIGHT -> meanings.unitOfHeights(course, unitOfZ());
                    case READING -> "mm";
                    default -> meanings.unitOfMovements(List.of(course));
                });
        List<Part> parts = found.stream()
                .map(part -> part.has(Field.SIGMA) ? part : part.renamed(Field.SZ, Field.SIGMA))
                .map(part -> in(required(part, field), field, unit).renamed(field, meaning))
                .toList();
        if (meaning == Field.HEIGHT) {
            Stream.of(Field.SETTLEMENT, Field.DU)
                    .filter(derived -> derived != field && has(derived))
                    .findFirst()
                    .ifPresent(derived -> notes.add("The heights are used, and not "
                            + course(derived).header() + ", which is taken to follow from them."));
        } else if (meaning != Field.READING && !course.fromZero()) {
            notes.add(
                    "The movements are not zero in any epoch. Results count from the initial epoch, and leave out what had moved before it.");
        }
        return kept(
                parts,
                List.of(meaning),
                meaning == Field.READING ? Set.of(Field.TEMPERATURE) : Set.of(),
                switch (meaning) {
                    case HEIGHT -> "heights";
                    case READING -> "liquid levels";
                    case SETTLEMENT -> "settlements (positive downwards)";
                    default -> "vertical displacements (positive upwards)";
                });
    }

    /** The unit that another file or a title gives for the headers without one. */
    private Optional<String> statedUnit(Course course) {
        List<String> stated =
                course.units().stream().filter(unit -> !unit.isEmpty()).toList();
        if (!stated.isEmpty()
                && stated.stream().anyMatch(unit -> Units.metres(unit).orElse(1) != 1)) {
            throw new BadInputException("Some headers, such as those of " + course.header() + ", name the unit "
                    + stated.get(0) + " and others none. Name the unit in all of them.");
        }
        return stated.stream()
                .findFirst()
                .or(() ->
                        Optional.of(meanings.unitInTitle()).filter(unit -> !unit.isEmpty() && plausible(course, unit)));
    }

    /** A title's millimetres may be meant for the settlements beside heights in metres. */
    private static boolean plausible(Course course, String unit) {
        return Units.metres(unit).orElse(1) > 0.1 || course.decimals() < 3;
    }

    /** Heights are in the unit of the coordinates beside them. */
    private String unitOfZ() {
        Optional<String> plane = found.stream()
                .filter(part -> part.has(Field.X))
                .map(part -> part.slot(Field.X).unit())
                .filter(unit -> Units.metres(unit).isPresent())
                .findFirst();
        double metres = plane.isPresent() || crs.missing() ? 1 : crs.verticalUnit();
        return plane.orElse(Math.abs(metres - 0.3048) < 1e-9 ? "ft" : Math.abs(metres - 0.3048) < 1e-5 ? "usft" : "m");
    }

    private Chosen coordinates(Optional<Field> vertical) {
        for (Part part : found) {
            Crs own = part.table().crs();
            if (!required(part, Field.X).name(Field.X).equals(found.get(0).name(Field.X))
                    || (own.earthBound()
                            && crs.earthBound()
                            && !own.equals(crs)
                            && !own.label().equals(crs.label()))) {
                throw new BadInputException(part.table().name() + " and "
                                + found.get(0).table().name()
                                + " differ in their coordinate system or unit, and a conversion would show as a movement. Give all"
                                + " epochs in one, or set the option values to heights.")
                        .offering(Remedy.of("Compare only the heights", "values", "heights"));
            }
        }
        if (course(Field.X).unitless()
                && !found.get(0).inDegrees()
                && course(Field.X).fromZero()
                && course(Field.Y).fromZero()) {
            throw new BadInputException(
                            found.get(0).table().name() + ": the coordinates start from zero, as displacements do."
                                    + " If that is what they are, say so with the option fields, as in de_mm=X,dn_mm=Y,du_mm=Z.")
                    .offering(asDisplacements(vertical));
        }
        String unit = unitOfZ();
        List<Part> parts = found.stream()
                .map(part -> vertical.map(field -> in(part, field, unit).renamed(field, Field.Z))
                        .orElse(part))
                .toList();
        if (vertical.isPresent()
                && planeVaries()
                && !found.get(0).inDegrees()
                && !earthCentred()
                && course(Field.X).decimals() <= 2
                && course(vertical.get()).decimals() >= 3) {
            notes.add(
                    "The coordinates differ between the epochs, and are compared too. If they only place the points, set the option values to heights.");
        }
        return vertical.isPresent()
                ? kept(parts, List.of(Field.X, Field.Y, Field.Z), IN_SPACE, "3D coordinates")
                : kept(parts, List.of(Field.X, Field.Y), IN_SPACE, "2D coordinates");
    }

    private Chosen displacements() {
        Optional<Field> vertical = firstVarying(List.of(Field.DU, Field.DH, Field.SETTLEMENT));
        Field up = vertical.filter(field -> field == Field.SETTLEMENT)
                .map(field -> meanings.of(field, course(field)))
                .orElse(Field.DU);
        List<Field> axes =
                Stream.concat(Stream.of(Field.DE, Field.DN), vertical.stream()).toList();
        String unit = axes.stream()
                .flatMap(axis -> course(axis).units().stream())
                .filter(stated -> !stated.isEmpty())
                .findFirst()
                .orElseGet(() ->
                        meanings.unitOfMovements(axes.stream().map(this::course).toList()));
        List<Part> parts = new ArrayList<>(found);
        axes.forEach(axis -> parts.replaceAll(part -> in(part, axis, unit)));
        vertical.ifPresent(field -> parts.replaceAll(part -> part.renamed(field, up)));
        return vertical.isPresent()
                ? kept(parts, List.of(Field.DE, Field.DN, up), IN_SPACE, "3D displacements")
                : kept(parts, List.of(Field.DE, Field.DN), IN_SPACE, "2D displacements");
    }

    private Part required(Part part, Field field) {
        if (!part.has(field)) {
            String of = part.slots().values().stream()
                    .map(Part.Slot::of)
                    .filter(label -> !label.isEmpty())
                    .findFirst()
                    .map(label -> " for " + label)
                    .orElse("");
            throw new BadInputException(
                    part.table().name() + " has no column like " + course(field).header() + of
                            + ". Give the same kind of values throughout, or name it with the option fields.");
        }
        return part;
    }

    private static Part in(Part part, Field field, String unit) {
        return part.has(field) && part.slot(field).unit().isEmpty()
                ? part.with(field, part.slot(field).in(unit))
                : part;
    }

    /** Deviations without a unit are in millimetres, unless they are far too small for that. */
    private List<Part> withUnitOfDeviations(List<Part> given) {
        List<Part> parts = new ArrayList<>(given);
        List<Field> bare = Stream.of(Field.SIGMA, Field.SX, Field.SY, Field.SZ)
                .filter(field -> given.stream()
                        .anyMatch(part ->
                                part.has(field) && part.slot(field).unit().isEmpty()))
                .toList();
        if (!bare.isEmpty()) {
            Course first = new Course(given, bare.get(0));
            String unit = first.usualSize() < 0.03 ? "m" : "mm";
            notes.add(first.header() + " is taken as a standard deviation in " + Units.name(unit)
                    + ". If it is not, put its"
                    + " unit in the header, or set it aside with the option fields, as in unused=NAME.");
            bare.forEach(field -> parts.replaceAll(part -> in(part, field, unit)));
        }
        return parts;
    }

    private Chosen kept(List<Part> parts, List<Field> values, Set<Field> further, String what) {
        List<Part> trimmed = new ArrayList<>();
        for (Part part : parts) {
            Map<Field, Part.Slot> slots = new EnumMap<>(part.slots());
            slots.keySet()
                    .removeIf(field -> !BESIDE.contains(field) && !values.contains(field) && !further.contains(field));
            trimmed.add(new Part(part.table(), slots, part.rows()));
        }
        return new Chosen(values.contains(Field.READING) ? trimmed : withUnitOfDeviations(trimmed), values, what);
    }

    private List<Remedy> asDisplacements(Optional<Field> vertical) {
        Part part = found.get(0);
        Map<Field, Field> axes = new LinkedHashMap<>(Map.of(Field.X, Field.DE));
        axes.put(Field.Y, Field.DN);
        vertical.ifPresent(field -> axes.put(field, Field.DU));
        if (found.size() > 1 || !axes.keySet().stream().allMatch(part::has)) {
            return List.of();
        }
        return Stream.of("mm", "m")
                .map(unit -> Remedy.of(
                        "Displacements to the east, north and up, in " + Units.name(unit),
                        FieldMapping.OPTION,
                        axes.entrySet().stream()
                                .map(axis -> axis.getValue().header().replace("mm", unit) + "="
                                        + part.slot(axis.getKey()).column().name())
                                .collect(Collectors.joining(","))))
                .toList();
    }
}
