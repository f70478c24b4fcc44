package org.stillpoint.geo.survey;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.geo.field.Cells;
import org.stillpoint.geo.field.Field;
import org.stillpoint.geo.field.Fields;
import org.stillpoint.geo.field.Header;
import org.stillpoint.geo.field.Wording;
import org.stillpoint.geo.table.Column;
import org.stillpoint.geo.table.Table;

/** The controlled points. Without a points layer, they are whichever ids the observations name. */
public final class Points {
    private static final Set<String> REFERENCE = Set.of(
            "reference",
            "ref",
            "r",
            "true",
            "t",
            "yes",
            "1",
            "fixed",
            "datum",
            "stable",
            "benchmark",
            "odniesienia",
            "odniesienie",
            "referencyjny",
            "referenz",
            "referenzpunkt",
            "festpunkt",
            "stutzpunkt",
            "bezugspunkt");
    private static final Set<String> OBJECT = Set.of(
            "",
            "object",
            "obj",
            "o",
            "false",
            "f",
            "no",
            "0",
            "controlled",
            "monitored",
            "monitoring",
            "kontrolowany",
            "badany",
            "obiekt",
            "objekt",
            "objektpunkt");
    private static final Pattern WHOLE_NUMBER = Pattern.compile("(\\d+)[.,]0+");

    private final @Nullable Table layer;
    private final List<String> ids = new ArrayList<>();
    private final Map<String, Integer> numbers = new HashMap<>();
    private final BitSet reference = new BitSet();
    private final Fields fields;
    private final Positions positions;

    Points(@Nullable Table layer) {
        this.layer = layer;
        Table table = layer != null ? layer : Table.of("The points", 0, List.of(Column.ofText("id", row -> null)));
        if (layer != null && layer.size() == 0) {
            throw new BadInputException(layer.name() + " holds no points.");
        }
        fields = new Fields(table);
        Cells id = fields.required(Field.ID);
        Cells role = fields.optional(Field.ROLE);
        for (int row = 0; row < table.size(); row++) {
            String name = composed(id.requiredText(row));
            Integer earlier = numbers.put(name, row);
            if (earlier != null) {
                throw table.fault(
                        row,
                        "duplicate id: point " + name + " is already in "
                                + table.origin().apply(earlier) + ".");
            }
            ids.add(name);
            String word =
                    role.text(row).isEmpty() ? "" : Header.of(role.text(row)).name();
            if (!REFERENCE.contains(word) && !OBJECT.contains(word)) {
                throw table.fault(
                        row,
                        role.name() + " '" + role.text(row) + "' of point " + name
                                + " is neither 'reference' nor 'object'.");
            }
            reference.set(row, REFERENCE.contains(word));
        }
        for (int row = 0; row < table.size(); row++) {
            numbers.putIfAbsent(withoutFraction(ids.get(row)), row);
        }
        positions = new Positions(fields);
    }

    private static String composed(String id) {
        for (int k = 0; k < id.length(); k++) {
            if (id.charAt(k) >= 0x300) {
                return Normalizer.normalize(id, Normalizer.Form.NFC);
            }
        }
        return id;
    }

    /** A numeric column turns 7 into 7.0. */
    private static String withoutFraction(String id) {
        if (!id.endsWith("0") || (id.indexOf('.') < 0 && id.indexOf(',') < 0)) {
            return id;
        }
        Matcher whole = WHOLE_NUMBER.matcher(id);
        return whole.matches() ? whole.group(1) : id;
    }

    /** The point's number, or −1. */
    public int find(String id) {
        Integer number = numbers.get(id);
        return number != null ? number : numbers.getOrDefault(withoutFraction(composed(id)), -1);
    }

    /** The point that an option names. */
    public int named(String option, String id) {
        int point = find(id.strip());
        if (point < 0) {
            throw new BadInputException(
                    option, "The option " + option + " names an unknown point: " + id.strip() + ".");
        }
        return point;
    }

    /** The point that a cell of the observations names. */
    int resolve(Table observations, Cells cells, int row) {
        String id = cells.requiredText(row);
        int point = find(id);
        if (point >= 0) {
            return point;
        } else if (layer != null) {
            throw observations.fault(
                    row,
                    cells.name() + " names the unknown point " + Wording.shortened(id) + ", which is not in "
                            + layer.name() + ".");
        }
        numbers.put(withoutFraction(composed(id)), ids.size());
        ids.add(withoutFraction(composed(id)));
        return ids.size() - 1;
    }

    public int count() {
        return ids.size();
    }

    public String id(int point) {
        return ids.get(point);
    }

    public List<String> ids() {
        return Collections.unmodifiableList(ids);
    }

    public String list(int[] points) {
        return Wording.list(points, ids::get);
    }

    public String list(BitSet points) {
        return list(points.stream().toArray());
    }

    /** The points that the option lists or, if it is blank, those whose role is reference. */
    BitSet reference(@Nullable String option) {
        if (option == null || option.isBlank()) {
            return (BitSet) reference.clone();
        }
        BitSet listed = new BitSet();
        Arrays.stream(option.split(",", -1))
                .filter(id -> !id.isBlank())
                .forEach(id -> listed.set(named("reference", id)));
        return listed;
    }

    /** The sensor that the option origin names; else the first reference point; else the first point. */
    int referenceSensor(SurveyOptions options) {
        String origin = options.sensors().origin();
        return origin == null || origin.isBlank()
                ? Math.max(0, reference(options.reference()).nextSetBit(0))
                : named("origin", origin);
    }

    public Positions positions() {
        return positions;
    }

    /** A field of the points layer as numbers, NaN where a point has none. */
    public double[] numbers(Field field) {
        Cells cells = fields.optional(field);
        return IntStream.range(0, count())
                .mapToDouble(point -> layer == null ? Double.NaN : cells.number(point))
                .toArray();
    }

    public List<String> texts(Field field) {
        Cells cells = fields.optional(field);
        return IntStream.range(0, count()).mapToObj(cells::text).toList();
    }

    /** The layer's columns apart from the id, with one row for each point. */
    public List<Column> attributes() {
        String id = fields.required(Field.ID).name();
        return fields.table().columns().stream()
                .filter(column -> !column.name().equals(id))
                .toList();
    }
}
