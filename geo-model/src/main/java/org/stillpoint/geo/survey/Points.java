package org.stillpoint.geo.survey;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.geo.field.Cells;
import org.stillpoint.geo.field.Field;
import org.stillpoint.geo.field.Fields;
import org.stillpoint.geo.field.Header;
import org.stillpoint.geo.field.Wording;
import org.stillpoint.geo.result.Finding;
import org.stillpoint.geo.table.Column;
import org.stillpoint.geo.table.Table;

/** The controlled points. Without a points layer, they are whichever ids the observations name. */
public final class Points {
    private static final Set<String> REFERENCE = words("reference ref r true t yes 1 fixed datum stable benchmark"
            + " odniesienia odniesienie referencyjny referenz referenzpunkt festpunkt stützpunkt bezugspunkt"
            + " vztažný vztažnýbod referenční pevný pevnýbod ano pointderéférence repèrederéférence fixe pointfixe oui"
            + " referencia puntodereferencia fijo puntofijo sí riferimento puntodiriferimento caposaldo fisso"
            + " опорный опорная исходный исходная репер да");
    private static final Set<String> OBJECT = words(" object obj o false f no 0 controlled monitored monitoring"
            + " kontrolowany badany obiekt objekt objektpunkt pozorovaný pozorovanýbod sledovaný ne"
            + " objet ausculté surveillé contrôlé non objeto controlado monitoreado auscultado"
            + " oggetto controllato monitorato объект деформационный деформационная осадочная марка"
            + " наблюдаемый контролируемый нет");

    private final @Nullable Table layer;
    private final PointIds ids;
    private final BitSet reference = new BitSet();
    private final Fields fields;
    private final Positions positions;

    Points(@Nullable Table layer) {
        this.layer = layer;
        ids = new PointIds(layer == null ? null : layer.name());
        Table table = layer != null ? layer : Table.of("The points", 0, List.of(Column.ofText("id", row -> null)));
        if (layer != null && layer.size() == 0) {
            throw new BadInputException(layer.name() + " holds no points.");
        }
        fields = new Fields(table);
        Cells id = fields.required(Field.ID);
        Cells role = fields.optional(Field.ROLE);
        for (int row = 0; row < table.size(); row++) {
            String name = PointIds.text(table, id, row);
            int earlier = ids.list(name);
            if (earlier >= 0) {
                throw table.fault(
                        row,
                        "duplicate id: point " + name + " is already in "
                                + table.origin().apply(earlier) + ".");
            }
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
        positions = new Positions(fields);
    }

    private static Set<String> words(String list) {
        return Arrays.stream(list.split(" ", -1))
                .map(word -> Header.of(word).name())
                .collect(Collectors.toUnmodifiableSet());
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
            return (BitSet) reference.clone();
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
