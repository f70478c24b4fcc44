package org.stillpoint.geo.layout;

import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.geo.field.AngleUnit;
import org.stillpoint.geo.field.Cells;
import org.stillpoint.geo.field.Field;
import org.stillpoint.geo.field.FieldMapping;
import org.stillpoint.geo.field.Fields;
import org.stillpoint.geo.field.Header;
import org.stillpoint.geo.field.Numerals;
import org.stillpoint.geo.field.Ticks;
import org.stillpoint.geo.field.Vocabulary;
import org.stillpoint.geo.table.Column;
import org.stillpoint.geo.table.Table;

/**
 * Recognises a table of a total station's shots, and finds its columns.
 *
 * <p>Levelling and baselines have columns called distance, direction or SD too. Beside their values, only a header that
 * leaves no doubt makes a table one of shots.
 */
final class ShotColumns {
    static final List<Field> ANGLES = List.of(Field.HZ, Field.ZENITH, Field.ELEVATION, Field.AZIMUTH, Field.ANGLE);

    /** The fields of which a row needs one. */
    static final Set<Field> VALUES = EnumSet.of(
            Field.HZ,
            Field.ZENITH,
            Field.AZIMUTH,
            Field.ANGLE,
            Field.SLOPE,
            Field.DISTANCE,
            Field.DH,
            Field.DX,
            Field.DY,
            Field.DZ);

    private static final List<Field> PLACES =
            List.of(Field.X, Field.Y, Field.READING, Field.DE, Field.DN, Field.DU, Field.SETTLEMENT);

    /** Numbers below this in a column SD are more likely deviations than distances. */
    private static final double SHORTEST_SIGHT = 3;

    private final Table table;
    private final boolean fromInstrument;
    private final List<String> notes;
    private final Map<Field, List<Column>> found = new EnumMap<>(Field.class);
    private final Map<Field, Part.Slot> slots = new EnumMap<>(Field.class);

    private ShotColumns(SourceTable source, List<String> notes) {
        table = source.table();
        fromInstrument = source.fromInstrument();
        this.notes = notes;
        Stream.of(Field.values()).filter(Field::ofShots).forEach(this::find);
    }

    /** Nothing if the table is of another kind. */
    static Optional<Part> of(SourceTable source, List<String> notes) {
        ShotColumns columns = new ShotColumns(source, notes);
        return columns.recognised() ? Optional.of(columns.part()) : Optional.empty();
    }

    private void find(Field field) {
        List<Column> fitting = table.columns().stream()
                .filter(column -> rank(field, column) >= 0 && filled(field, column))
                .sorted(Comparator.comparingInt(column -> rank(field, column)))
                .toList();
        if (!fitting.isEmpty()) {
            found.put(
                    field,
                    fitting.stream()
                            .filter(column -> rank(field, column) == rank(field, fitting.get(0)))
                            .toList());
        }
    }

    private static int rank(Field field, Column column) {
        boolean needsUnit =
                field == Field.SIGMA_ANGULAR || Vocabulary.of("angle_by_unit").namesAngle(column.name());
        Header header = Header.of(column.name());
        boolean angle = AngleUnit.of(column.name()).isPresent();
        boolean otherUnit = field.angular()
                ? header.metres().isPresent() || (needsUnit && !angle)
                : field.unitMetres() > 0
                        && !header.unit().isEmpty()
                        && header.metres().isEmpty();
        return otherUnit ? -1 : field.rank(header);
    }

    private boolean filled(Field field, Column column) {
        boolean value = VALUES.contains(field) || field == Field.ELEVATION;
        return rows().anyMatch(row -> column.value(row) != null
                && (value
                        ? Ticks.is(column.value(row))
                                || column.text(row).chars().anyMatch(Character::isDigit)
                        : !column.text(row).isBlank()));
    }

    private IntStream rows() {
        return IntStream.range(0, table.size());
    }

    private Optional<Column> first(Field field) {
        return found.getOrDefault(field, List.of()).stream().findFirst();
    }

    /** The columns that no field has claimed. */
    private Fields rest() {
        Set<String> taken = Stream.concat(
                        found.values().stream().flatMap(List::stream).map(Column::name),
                        slots.values().stream().flatMap(slot -> slot.headers().stream()))
                .collect(Collectors.toSet());
        return new Fields(table.withColumns(table.columns().stream()
                .filter(column -> !taken.contains(column.name()))
                .toList()));
    }

    private Optional<Column> named(String group) {
        return rest().table().columns().stream()
                .filter(column -> Vocabulary.of(group).names(column.name()))
                .findFirst();
    }

    private boolean recognised() {
        if (found.keySet().stream()
                .noneMatch(field -> VALUES.contains(field) || field == Field.ELEVATION || field == Field.AS_GIVEN)) {
            return false;
        }
        List<Compound> others =
                rest().table().columns().stream().map(Compound::of).toList();
        boolean levelled = others.stream()
                .anyMatch(header -> header.namesEpoch()
                        || header.field() == Field.SETUPS
                        || (header.field() != null && Layout.LINE_VALUES.contains(header.field())));
        boolean angles = ANGLES.stream().anyMatch(found::containsKey);
        boolean shots =
                found.containsKey(Field.AS_GIVEN) || (levelled ? plainBesideLines() : angles || plainDistances(others));
        return shots && findEnds();
    }

    private boolean plainBesideLines() {
        List<Column> ties = Stream.of(Field.DH, Field.DX)
                .flatMap(field -> rest().column(field).stream())
                .toList();
        IntPredicate tie = row -> ties.stream().anyMatch(column -> !Numerals.missing(column.text(row)));
        Predicate<Column> alone = column ->
                !ties.isEmpty() && rows().anyMatch(row -> !Numerals.missing(column.text(row)) && !tie.test(row));
        Predicate<Column> apart = column ->
                alone.test(column) && rows().noneMatch(row -> !Numerals.missing(column.text(row)) && tie.test(row));
        return Stream.of(Field.HZ, Field.ZENITH, Field.ANGLE)
                        .flatMap(field -> first(field).stream())
                        .anyMatch(column -> AngleUnit.of(column.name()).isPresent()
                                || (found.containsKey(Field.HZ) && found.containsKey(Field.ZENITH)))
                || Stream.of(Field.AZIMUTH, Field.SLOPE)
                        .flatMap(field -> first(field).stream())
                        .anyMatch(alone)
                || first(Field.DISTANCE)
                        .filter(fromInstrument ? alone : apart.and(ShotColumns::horizontal))
                        .isPresent();
    }

    /** Beside numbers of unknown meaning, a bare distance may be the length of a levelling line. */
    private boolean plainDistances(List<Compound> others) {
        return first(Field.SLOPE)
                        .filter(column -> !column.name().equalsIgnoreCase("slope"))
                        .isPresent()
                || first(Field.DISTANCE)
                        .filter(column -> fromInstrument
                                || Field.LENGTH.rank(Header.of(column.name())) < 0
                                || others.stream().noneMatch(this::unknownNumbers))
                        .isPresent();
    }

    private boolean unknownNumbers(Compound header) {
        return header.field() != Field.SIGMA
                && (header.field() != null
                        || Field.of(Header.of(header.column().name())).isEmpty())
                && new Sample(header.column(), table.size()).numbers().anyMatch(number -> number != Math.rint(number))
                && Stream.of("station", "target")
                        .noneMatch(group ->
                                Vocabulary.of(group).names(header.column().name()));
    }

    private static boolean horizontal(Column distance) {
        return distance.name().matches("(?i:dist_\\w+)|dist \\[.*")
                || Field.LENGTH.rank(Header.of(distance.name())) < 0;
    }

    /** A list of prisms' coordinates that names their station too remains a list of coordinates. */
    private boolean findEnds() {
        slots.putAll(new Keys(rest()).ends());
        if (slots.size() < 2 && PLACES.stream().noneMatch(rest()::has)) {
            if (!slots.containsKey(Field.FROM)) {
                named("station").ifPresent(column -> slots.put(Field.FROM, Part.Slot.of(column)));
            }
            if (!slots.containsKey(Field.TO)) {
                named("target")
                        .or(() -> rest().column(Field.ID))
                        .ifPresent(column -> slots.put(Field.TO, Part.Slot.of(column)));
            }
        }
        return slots.size() == 2
                || (found.containsKey(Field.AS_GIVEN) && slots.containsKey(Field.TO))
                || Layout.lineGeometry(table);
    }

    private Part part() {
        settleSd();
        settleDistance();
        settleBacksight();
        Part ends = new Part(table, slots, new int[0]);
        AngleColumns angles = new AngleColumns(table, found, ends::subject, notes);
        found.forEach((field, columns) -> {
            if (ANGLES.contains(field)) {
                slots.put(field, angles.slot(field, columns));
            } else if (columns.size() > 1) {
                throw ask(
                                "has both '" + columns.get(0).name() + "' and '"
                                        + columns.get(1).name() + "'",
                                field.header() + "=" + columns.get(0).name())
                        .offering(columns.stream()
                                .map(column -> FieldMapping.choice(field, column.name()))
                                .toList());
            } else {
                slots.put(field, field.angular() ? inSeconds(field, columns.get(0)) : Part.Slot.of(columns.get(0)));
            }
        });
        settleVertical(angles);
        new Keys(rest()).epoch(false).ifPresent(epoch -> slots.put(Field.EPOCH, epoch));
        Fields rest = rest();
        Layout.OF_LINES.forEach(
                field -> rest.column(field).ifPresent(column -> slots.putIfAbsent(field, Part.Slot.of(column))));
        return filledDown(Runs.averaged(Part.whole(table, slots), notes));
    }

    private BadInputException ask(String doubt, String choices) {
        return new BadInputException(
                "fields", table.name() + " " + doubt + ". Say which is meant with the option fields: " + choices + ".");
    }

    /** SD is a slope distance or a standard deviation. */
    private void settleSd() {
        Column sd = named("slope_or_sigma")
                .filter(column -> filled(Field.SLOPE, column))
                .orElse(null);
        if (sd == null) {
            return;
        }
        Sample numbers = new Sample(sd, table.size());
        double usual = Sample.median(numbers.numbers());
        double metres = Header.of(sd.name()).metres().orElse(Double.NaN);
        Optional<Sample> distances =
                first(Field.SLOPE).or(() -> first(Field.DISTANCE)).map(column -> new Sample(column, table.size()));
        boolean vertical = found.containsKey(Field.ZENITH) || found.containsKey(Field.ELEVATION);
        boolean length = distances.isPresent()
                ? usual >= 0.99 * Sample.median(distances.get().numbers()) && usual > SHORTEST_SIGHT
                : vertical && !(metres < 0.1) && (metres > 0.1 || !(usual <= SHORTEST_SIGHT));
        if (length && !found.containsKey(Field.SLOPE)) {
            found.put(Field.SLOPE, List.of(sd));
        } else if (length
                || (Double.isNaN(metres) ? ANGLES.stream().anyMatch(found::containsKey) : distances.isEmpty())) {
            throw ask(
                            "doesn't show whether '" + sd.name() + "' is a slope distance or a standard deviation",
                            "slope_m=" + sd.name() + ", sigma_mm=" + sd.name() + " or sigma_sec=" + sd.name())
                    .offering(
                            FieldMapping.choice(Field.SLOPE, sd.name()),
                            FieldMapping.choice(Field.SIGMA, sd.name()),
                            FieldMapping.choice(Field.SIGMA_ANGULAR, sd.name()));
        }
    }

    private void settleDistance() {
        Column distance =
                first(Field.DISTANCE).filter(column -> !horizontal(column)).orElse(null);
        if (distance == null || found.containsKey(Field.SLOPE)) {
            return;
        } else if (found.containsKey(Field.ZENITH) || found.containsKey(Field.ELEVATION)) {
            throw ask(
                            "doesn't say whether '" + distance.name() + "' is a slope distance or a horizontal one",
                            "slope_m=" + distance.name() + " or dist_m=" + distance.name())
                    .offering(
                            FieldMapping.choice(Field.SLOPE, distance.name()),
                            FieldMapping.choice(Field.DISTANCE, distance.name()));
        }
    }

    private void settleBacksight() {
        Column hz = first(Field.HZ).orElse(null);
        if (hz != null
                && found.containsKey(Field.BACKSIGHT)
                && !found.containsKey(Field.ANGLE)
                && Vocabulary.of("circle_or_angle").namesAngle(hz.name())) {
            throw ask(
                            "doesn't say whether '" + hz.name()
                                    + "' is a reading of the circle or the angle from the backsight",
                            "hz=" + hz.name() + " or angle=" + hz.name())
                    .offering(
                            FieldMapping.choice("A reading of the circle", "hz", hz.name()),
                            FieldMapping.choice("The angle from the backsight", "angle", hz.name()));
        }
    }

    private void settleVertical(AngleColumns angles) {
        Part.Slot elevation = slots.remove(Field.ELEVATION);
        Column zenith = first(Field.ZENITH).orElse(null);
        if (zenith == null && elevation != null) {
            slots.put(Field.ZENITH, AngleColumns.fromZenith(elevation));
        } else if (zenith != null
                && Vocabulary.of("zenith_or_elevation").namesAngle(zenith.name())
                && angles.elevations(zenith)) {
            notes.add(table.name() + ": '" + zenith.name()
                    + "' has negative values, so it is read as the elevation above the horizon.");
            slots.put(Field.ZENITH, AngleColumns.fromZenith(angles.slot(Field.ELEVATION, List.of(zenith))));
        }
    }

    private Part.Slot inSeconds(Field field, Column column) {
        AngleUnit unit = AngleUnit.of(column.name())
                .orElseThrow(() -> new BadInputException(table.name() + " doesn't say in which unit '" + column.name()
                        + "' is. Name it in the header, as in [sec], [cc] or [mgon]."));
        Cells cells = new Cells(table, column, field, "");
        return new Part.Slot(
                Column.ofExact(
                        column.name(),
                        row -> unit == AngleUnit.SECONDS ? cells.written(row) : unit.toGon(cells.written(row)) * 3240),
                unit.words(),
                "",
                List.of(column.name()));
    }

    /** A field book names the station, and what belongs to it, only in the first row of a set-up. */
    private Part filledDown(Part part) {
        if (fromInstrument
                || !part.has(Field.FROM)
                || part.has(Field.OBSERVES)
                || table.shapes().present()) {
            return part;
        }
        int[] head = new int[table.size()];
        Arrays.setAll(head, row -> row > 0 && part.text(Field.FROM, row).isEmpty() ? head[row - 1] : row);
        if (rows().allMatch(row -> head[row] == row)) {
            return part;
        }
        notes.add(table.name() + ": a row without a station is taken to be of the set-up above it.");
        Part filled = part;
        for (Field field : Stream.of(Field.FROM, Field.INSTRUMENT_HEIGHT, Field.SET, Field.EPOCH)
                .filter(part::has)
                .toList()) {
            Part.Slot slot = part.slot(field);
            filled = filled.with(
                    field,
                    slot.holding(
                            slot.column().through(row -> part.text(field, row).isEmpty() ? head[row] : row)));
        }
        return filled;
    }
}
