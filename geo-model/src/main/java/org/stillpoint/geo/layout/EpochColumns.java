package org.stillpoint.geo.layout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.estimators.Remedy;
import org.stillpoint.geo.field.Dates;
import org.stillpoint.geo.field.EpochLabels;
import org.stillpoint.geo.field.Field;
import org.stillpoint.geo.field.FieldMapping;
import org.stillpoint.geo.field.Header;
import org.stillpoint.geo.field.Numerals;
import org.stillpoint.geo.field.Units;
import org.stillpoint.geo.field.Vocabulary;
import org.stillpoint.geo.field.Wording;
import org.stillpoint.geo.table.Column;
import org.stillpoint.geo.table.Table;

/** Reads a table with one or more columns for each epoch. A column is an epoch only if it looks like one. */
final class EpochColumns {
    private static final List<Field> PREFERRED = List.of(
            Field.X,
            Field.HEIGHT,
            Field.Z,
            Field.DE,
            Field.DX,
            Field.VALUE,
            Field.DU,
            Field.SETTLEMENT,
            Field.READING,
            Field.FORWARD,
            Field.DH,
            Field.DZ);

    private final Table table;
    private final Map<Field, Part.Slot> shared;
    private final boolean lines;
    private final List<String> notes;
    private final Field bare;
    private final Set<Field> values;
    private final Map<String, Sample> samples = new HashMap<>();

    /** The shared slots are those of the columns that name no epoch. */
    EpochColumns(Table table, Map<Field, Part.Slot> shared, boolean lines, List<String> notes) {
        this.table = table;
        this.shared = shared;
        this.lines = lines;
        this.notes = notes;
        bare = lines ? Field.DH : Field.VALUE;
        values = lines ? Layout.LINE_VALUES : Layout.POINT_VALUES;
    }

    /** One part for each epoch; none if the table is not of this kind. */
    List<Part> parts(List<Compound> headers) {
        boolean measured =
                (lines ? Layout.LINE_VALUES : Set.of(Field.READING)).stream().anyMatch(shared::containsKey);
        if (measured || table.size() == 0 || !(lines || shared.containsKey(Field.ID))) {
            return List.of();
        }
        List<Compound> numeric = headers.stream()
                .filter(header -> sample(header).numeric()
                        && !Vocabulary.of("feature_number")
                                .names(header.column().name()))
                .map(header -> standalone(header, headers))
                .filter(header -> !header.derived())
                .toList();
        List<Compound> epochs = named(numeric);
        boolean dated = epochs.stream().anyMatch(Compound::namesEpoch);
        if (!dated && shared.containsKey(Field.EPOCH)) {
            return List.of();
        }
        epochs = epochs.isEmpty() ? unnamed(numeric) : epochs;
        Optional<Field> lead = lead(epochs);
        if (lead.isEmpty()) {
            return List.of();
        }
        Map<String, Map<Field, Part.Slot>> groups = grouped(epochs, lead.get());
        boolean repeated = shared.containsKey(Field.EPOCH) && (lines || Layout.repeats(ids(), table.size()));
        if (repeated
                || (groups.size() < 2 && !lines && (!dated || values.stream().anyMatch(shared::containsKey)))) {
            return List.of();
        }
        checkOneQuantity(groups.keySet());
        checkLeftOut(numeric, groups, lead.get());
        return spread(groups);
    }

    private Column ids() {
        return Objects.requireNonNull(shared.get(Field.ID)).column();
    }

    private Sample sample(Compound header) {
        return sample(header.column());
    }

    private Sample sample(Column column) {
        return samples.computeIfAbsent(column.name(), name -> new Sample(column, table.size()));
    }

    /** E1 is an easting only beside N1, and H1 2024 is half a year. */
    private Compound standalone(Compound header, List<Compound> all) {
        Field partner = header.field() == Field.X ? Field.Y : header.field() == Field.Y ? Field.X : null;
        boolean alone = partner != null
                && all.stream()
                        .noneMatch(other ->
                                other.field() == partner && other.label().equals(header.label()));
        boolean foreign = lines
                && header.field() != null
                && Layout.POINT_VALUES.contains(header.field())
                && !EnumSet.range(Field.DX, Field.DZ).contains(header.field())
                && header.field() != Field.DH;
        return alone || foreign || header.column().name().matches("H[12]\\W\\d{4}.*") ? header.whole() : header;
    }

    /** The columns whose headers name an epoch, or a field and something more. */
    private List<Compound> named(List<Compound> numeric) {
        List<Compound> named = numeric.stream()
                .filter(header -> header.namesEpoch()
                        || (header.field() != null && !header.label().isEmpty()))
                .toList();
        return named.stream().anyMatch(header -> values.contains(fieldOf(header))) ? named : List.of();
    }

    /** Columns such as Spring and Autumn are epochs if there are no others, and all hold much the same numbers. */
    private List<Compound> unnamed(List<Compound> numeric) {
        List<Compound> unknown = numeric.stream()
                .filter(header -> unknown(header) && !header.column().name().startsWith("unnamed_"))
                .toList();
        List<Compound> epochs = unknown.size() > 2
                        && sample(unknown.get(unknown.size() - 1))
                                .meanOf(unknown.subList(0, unknown.size() - 1).stream()
                                        .map(this::sample)
                                        .toList())
                ? unknown.subList(0, unknown.size() - 1)
                : unknown;
        if (epochs.size() < 2
                || (!lines && Layout.repeats(ids(), table.size()))
                || (!lines
                        && values.stream()
                                .anyMatch(field -> field != Field.X && field != Field.Y && shared.containsKey(field)))
                || !epochs.stream().allMatch(header -> alike(Part.Slot.of(epochs.get(0)), header.column(), bare))) {
            return List.of();
        }
        notes.add(table.name() + ": each of these columns is read as one epoch" + (lines ? " of dh_m" : "") + ": "
                + Wording.list(epochs.stream().map(Compound::label).toList()) + ".");
        return epochs;
    }

    private static boolean unknown(Compound header) {
        return header.field() == null
                && Field.of(Header.of(header.column().name())).isEmpty()
                && Stream.of("year", "month", "day")
                        .noneMatch(group -> Vocabulary.of(group).names(header.label()))
                && !Vocabulary.of("housekeeping").occursIn(header.label());
    }

    private Field fieldOf(Compound header) {
        return Objects.requireNonNullElse(header.field(), bare);
    }

    /** The field that has a column in most epochs. */
    private Optional<Field> lead(List<Compound> epochs) {
        Map<Field, Long> counts = epochs.stream().collect(Collectors.groupingBy(this::fieldOf, Collectors.counting()));
        return PREFERRED.stream()
                .filter(field -> values.contains(field) && counts.containsKey(field))
                .reduce((a, b) -> counts.getOrDefault(b, 0L) > counts.getOrDefault(a, 0L) ? b : a);
    }

    private boolean alike(Part.Slot slot, Column other, Field field) {
        double unit = Units.metres(slot.unit()).orElse(field.unitMetres() > 0 ? field.unitMetres() : 1);
        return sample(slot.column()).resembles(sample(other), 0.05 / unit);
    }

    /** Whether two columns hold the same heights or lines but for a few centimetres, whatever their unit. */
    private boolean nearlyEqual(Column a, Column b) {
        double size = Sample.median(sample(a).numbers().map(Math::abs));
        return sample(a).differsLessThan(sample(b), Math.min(0.3, 0.1 * size));
    }

    private Map<String, Map<Field, Part.Slot>> grouped(List<Compound> epochs, Field lead) {
        Compound model = epochs.stream()
                .filter(header -> fieldOf(header) == lead)
                .reduce((a, b) -> b)
                .orElseThrow();
        Set<String> led = epochs.stream()
                .filter(header -> fieldOf(header) == lead)
                .map(Compound::label)
                .collect(Collectors.toSet());
        Set<Field> heights = EnumSet.of(Field.VALUE, Field.HEIGHT, Field.Z);
        Map<String, Map<Field, Part.Slot>> groups = new LinkedHashMap<>();
        Field joint = lead;
        for (Compound header : epochs) {
            // "Initial height" before a row of dates is the first of them, and says what they are.
            boolean another = !led.contains(header.label())
                    && heights.contains(lead)
                    && heights.contains(fieldOf(header))
                    && nearlyEqual(model.column(), header.column());
            joint = another && joint == Field.VALUE ? fieldOf(header) : joint;
            if (groups.computeIfAbsent(header.label(), label -> new EnumMap<>(Field.class))
                            .put(another ? lead : fieldOf(header), Part.Slot.of(header))
                    != null) {
                throw new BadInputException(table.name() + ": two columns hold "
                        + fieldOf(header).header() + " of " + Wording.shortened(header.label()) + ".");
            }
        }
        startFromZero(groups, epochs.get(0), lead);
        groups.entrySet()
                .removeIf(group -> !group.getValue().containsKey(lead)
                        || (!EpochLabels.looksLikeEpoch(group.getKey())
                                && !lines
                                && !alike(
                                        Part.Slot.of(model),
                                        group.getValue().get(lead).column(),
                                        lead)));
        for (Map<Field, Part.Slot> group : groups.values()) {
            group.put(joint, Objects.requireNonNull(group.remove(lead)));
            if (lead == Field.DH
                    && sample(model)
                                    .sense(sample(Objects.requireNonNull(group.get(lead))
                                            .column()))
                            < 0) {
                throw new BadInputException(table.name() + ": '"
                                + model.column().name() + "' and '"
                                + Objects.requireNonNull(group.get(lead))
                                        .column()
                                        .name()
                                + "' have opposite signs, so they are no two epochs. If they are the runs forward and back, say so"
                                + " with the option fields, as in dh_fwd_m=NAME,dh_back_m=NAME.")
                        .offering(Remedy.of(
                                "They are the runs forward and back",
                                FieldMapping.OPTION,
                                "dh_fwd_m=" + model.column().name() + ",dh_back_m="
                                        + Objects.requireNonNull(group.get(lead))
                                                .column()
                                                .name()));
            }
        }
        inheritUnits(groups.values());
        return groups;
    }

    /** A first column of heights before columns of movements is the epoch in which those are zero. */
    private void startFromZero(Map<String, Map<Field, Part.Slot>> groups, Compound first, Field lead) {
        List<Column> later = groups.values().stream()
                .skip(1)
                .filter(group -> group.containsKey(lead))
                .map(group -> Objects.requireNonNull(group.get(lead)).column())
                .toList();
        Map<Field, Part.Slot> group = Objects.requireNonNull(groups.get(first.label()));
        if (EnumSet.of(Field.VALUE, Field.DU, Field.SETTLEMENT).contains(lead)
                && EnumSet.of(Field.VALUE, Field.HEIGHT, Field.Z).contains(first.field())
                && first.namesEpoch()
                && group.size() == 1
                && Sample.decimals(sample(first).numbers()) >= 3
                && !later.isEmpty()
                && later.stream().noneMatch(column -> sample(column).numbers().allMatch(number -> number == 0))
                && !sample(first).resembles(sample(later.get(0)), 0.3)) {
            Column heights = first.column();
            Column zero = Column.ofText(heights.name(), row -> Numerals.missing(heights.text(row)) ? null : "0");
            group.clear();
            group.put(lead, new Part.Slot(zero, "", first.label(), List.of(heights.name())));
        }
    }

    /** People write the unit in the first of many headers only. */
    private static void inheritUnits(Collection<Map<Field, Part.Slot>> groups) {
        Map<Field, Set<String>> units = new EnumMap<>(Field.class);
        groups.forEach(group -> group.forEach((field, slot) -> {
            if (!slot.unit().isEmpty()) {
                units.computeIfAbsent(field, key -> new HashSet<>()).add(slot.unit());
            }
        }));
        groups.forEach(group -> group.replaceAll((field, slot) -> {
            Set<String> stated = units.getOrDefault(field, Set.of());
            return slot.unit().isEmpty() && stated.size() == 1
                    ? slot.in(stated.iterator().next())
                    : slot;
        }));
    }

    /** Where the same unknown words stand beside one date after another, they name quantities and are no remarks. */
    private void checkOneQuantity(Set<String> labels) {
        Map<String, List<String>> byDate = new LinkedHashMap<>();
        for (String label : labels) {
            String date = Arrays.stream(label.split("[\\s_()]+", -1))
                    .filter(word -> word.chars().anyMatch(Character::isDigit) || EpochLabels.looksLikeEpoch(word))
                    .collect(Collectors.joining(" "));
            if (!Dates.isDate(label) || date.equals(label)) {
                byDate.computeIfAbsent(date, key -> new ArrayList<>()).add(label);
            }
        }
        List<List<String>> doubled = byDate.entrySet().stream()
                .filter(entry -> !entry.getKey().isEmpty() && entry.getValue().size() > 1)
                .map(Map.Entry::getValue)
                .toList();
        if (doubled.size() > 1) {
            throw new BadInputException(
                    table.name() + " has several columns for each epoch, such as " + Wording.list(doubled.get(0))
                            + ", and their headers don't say which is the measurement. Name it, as in "
                            + (lines ? "dh" : "height")
                            + " 2024, or set the others aside with the option fields, as in unused=NAME.");
        }
    }

    /** A column that holds what the epochs hold may be the one in which something moved. */
    private void checkLeftOut(List<Compound> numeric, Map<String, Map<Field, Part.Slot>> groups, Field lead) {
        List<Part.Slot> slots = groups.values().stream()
                .flatMap(group -> group.values().stream())
                .toList();
        Set<String> used = slots.stream().map(slot -> slot.column().name()).collect(Collectors.toSet());
        List<Compound> read = numeric.stream()
                .filter(header -> used.contains(header.column().name()) && fieldOf(header) == lead)
                .toList();
        if (read.isEmpty()) {
            return;
        }
        Compound last = read.get(read.size() - 1);
        int first = numeric.indexOf(read.get(0));
        for (Compound header : numeric) {
            if (used.contains(header.column().name())
                    || !unknown(header)
                    || header.column().name().startsWith("in_")) {
                continue;
            }
            String name = table.name() + ": the column '"
                    + Wording.shortened(header.column().name()) + "' ";
            String remedy = " If it is an epoch, put its date in the header; if not, set the option fields to unused="
                    + Wording.shortened(header.column().name()) + ".";
            boolean same = nearlyEqual(last.column(), header.column());
            if (same && !lines) {
                throw new BadInputException(
                        name + "holds numbers like those of the epochs, but names no epoch." + remedy);
            } else if (same || (numeric.indexOf(header) > first && alike(Part.Slot.of(last), header.column(), lead))) {
                notes.add(name + "was not read, as it names no epoch." + remedy);
            }
        }
    }

    private List<Part> spread(Map<String, Map<Field, Part.Slot>> groups) {
        Map<Field, Part.Slot> common = new EnumMap<>(Field.class);
        common.putAll(shared);
        // Beside columns of epochs, a plain column of values is no measurement, but coordinates still place the point.
        common.keySet().removeIf(field -> !lines && values.contains(field) && field != Field.X && field != Field.Y);
        List<Part> parts = new ArrayList<>();
        groups.forEach((label, own) -> {
            own.put(Field.EPOCH, Part.Slot.constant(Field.EPOCH, label));
            parts.add(Part.filled(table, common, own, values));
        });
        return Summaries.dropped(parts, Field.ID, notes);
    }
}
