package org.stillpoint.geo.survey;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.geo.field.Cells;
import org.stillpoint.geo.field.Field;
import org.stillpoint.geo.field.Fields;
import org.stillpoint.geo.field.Wording;
import org.stillpoint.geo.result.Finding;
import org.stillpoint.geo.table.Column;
import org.stillpoint.geo.table.Table;

/** The controlled points. Without a points layer, they are whichever ids the observations name. */
public final class Points {
    private final PointIds ids;
    private final Roles roles;
    private final Fields fields;
    private final Positions positions;

    Points(@Nullable Table layer) {
        ids = new PointIds(layer == null ? null : layer.name());
        Table table = layer != null ? layer : Table.of("The points", 0, List.of(Column.ofText("id", row -> null)));
        if (layer != null && layer.size() == 0) {
            throw new BadInputException(layer.name() + " holds no points.");
        }
        fields = new Fields(table);
        Cells id = fields.required(Field.ID);
        roles = new Roles(fields);
        for (int row = 0; row < table.size(); row++) {
            String name = PointIds.text(table, id, row);
            int earlier = ids.list(name);
            if (earlier >= 0) {
                throw table.fault(
                        row,
                        "duplicate id: point " + name + " is already in "
                                + table.origin().apply(earlier) + ".");
            }
            roles.read(row, name);
        }
        positions = new Positions(fields);
    }

    /** The point's number, or −1. Another letter case or 7.0 for 7 will do where it fits only one point. */
    public int find(String id) {
        return ids.find(id);
    }

    /** Which spellings were taken for one point, and which were kept apart. Complete once the observations are read. */
    List<Finding> findings() {
        return ids.findings();
    }

    /** Says which rows are one epoch, before they are resolved. Without it, each label counts as an epoch. */
    void observedIn(Epochs epochs) {
        ids.observedIn(epochs);
    }

    /** Lets the observations name points that the layer lacks, since they can place them. */
    void admitOthers() {
        ids.admitOthers();
    }

    /** The point for a further place of a free station: S (2) for the second of S. */
    int further(int station, int place) {
        String id = id(station) + " (" + place + ")";
        int known = ids.list(id);
        return known >= 0 ? known : count() - 1;
    }

    Roles roles() {
        return roles;
    }

    /** Makes reference points of those among them that have no role. */
    void holdAlso(BitSet held) {
        held.stream().filter(point -> !roles.named.get(point)).forEach(roles.reference::set);
    }

    /** A fault in the layer's row for a point. */
    BadInputException fault(int point, String problem) {
        return fields.table().fault(point, problem);
    }

    /** The point that an option names. */
    public int named(String option, String id) {
        int point = find(id.strip());
        if (point < 0) {
            throw new BadInputException(
                    option, "The option " + option + " names an unknown point: " + Wording.shortened(id.strip()) + ".");
        }
        return point;
    }

    /** The pairs of points that an option lists as A:B,C:D. */
    public List<int[]> pairs(String option, String text) {
        return Arrays.stream(text.split(",", -1))
                .filter(pair -> !pair.isBlank())
                .map(pair -> {
                    String[] ends = pair.split(":", -1);
                    if (ends.length != 2) {
                        throw new BadInputException(
                                option, "Write pairs as A:B,C:D, not as '" + Wording.shortened(pair) + "'.");
                    }
                    return new int[] {named(option, ends[0]), named(option, ends[1])};
                })
                .toList();
    }

    /** The points layer. Its rows are the first points; others may follow that only the observations name. */
    public Table layer() {
        return fields.table();
    }

    /** The point that a cell of the observations names. */
    int resolve(Table observations, Cells cells, int row) {
        return ids.resolve(observations, cells, row);
    }

    public int count() {
        return ids.all().size();
    }

    public String id(int point) {
        return ids.all().get(point);
    }

    public List<String> ids() {
        return ids.all();
    }

    /** The points' ids for a finding: a view, which copies none. */
    public List<String> idsOf(int... points) {
        return Finding.each(points, this::id);
    }

    public List<String> idsOf(BitSet points) {
        return idsOf(points.stream().toArray());
    }

    public String list(int[] points) {
        return Wording.list(points, this::id);
    }

    public String list(BitSet points) {
        return list(points.stream().toArray());
    }

    /** The points that the option lists or, if it is blank, those whose role is reference. */
    BitSet reference(@Nullable String option) {
        if (option == null || option.isBlank()) {
            return (BitSet) roles.reference.clone();
        }
        BitSet listed = new BitSet();
        Arrays.stream(option.split(",", -1))
                .filter(id -> !id.isBlank())
                .forEach(id -> listed.set(named("reference", id)));
        return listed;
    }

    public Positions positions() {
        return positions;
    }

    /** A field of the points layer as numbers, NaN where a point has none. */
    public double[] numbers(Field field) {
        Cells cells = fields.optional(field);
        return IntStream.range(0, count())
                .mapToDouble(point -> point >= fields.table().size() ? Double.NaN : cells.number(point))
                .toArray();
    }

    public List<String> texts(Field field) {
        Cells cells = fields.optional(field);
        return IntStream.range(0, count())
                .mapToObj(point -> point < fields.table().size() ? cells.text(point) : "")
                .toList();
    }

    /** The layer's columns apart from the id, with one row for each point. */
    public List<Column> attributes() {
        String id = fields.required(Field.ID).name();
        return fields.table().columns().stream()
                .filter(column -> !column.name().equals(id))
                .map(column -> column.where(point -> point < fields.table().size()))
                .toList();
    }
}
