package org.stillpoint.geo.layout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.estimators.Supervision;
import org.stillpoint.geo.field.Cells;
import org.stillpoint.geo.field.Field;
import org.stillpoint.geo.field.Units;
import org.stillpoint.geo.field.Wording;
import org.stillpoint.geo.table.Column;
import org.stillpoint.geo.table.Table;

/**
 * One table's measurements, numbered and listed by epoch, so that they can be compared with another table's and taken
 * out. An entry is a row of a long table, or a filled cell of a wide one.
 */
public final class Ledger {
    private static final Set<Field> NOT_MEASURED = EnumSet.of(Field.EPOCH, Field.ROLE, Field.BASE, Field.WEIGHT);

    private final SourceTable source;
    private final Layout layout;
    private final List<Part> parts;

    /** The number of each part's first entry, and at the end the number of all. */
    private final int[] starts;

    private final Map<Integer, Map<Field, Cells>> cells = new HashMap<>();

    /** The source may have further columns than the one whose layout is given. */
    private Ledger(SourceTable source, Layout layout) {
        this.source = source;
        this.layout = layout;
        parts = layout.parts().stream().filter(part -> part.rows().length > 0).toList();
        starts = new int[parts.size() + 1];
        for (int k = 0; k < parts.size(); k++) {
            starts[k + 1] = starts[k] + parts.get(k).rows().length;
        }
    }

    /** Nothing for one of a job's tables that holds only regressors. One that can't be understood has no entries. */
    public static Optional<Ledger> of(SourceTable source, List<SourceTable> all, @Nullable Table points, Hints hints) {
        if (Track.heldBy(source.table())) {
            return Optional.of(ofSolutions(source));
        }
        Predicate<String> marks = points == null ? null : Assembly.marks(points);
        return Conditions.measured(source, all, hints)
                .map(rest -> rest.table().size() == 0
                        ? empty(source)
                        : new Ledger(source, Layout.of(rest, marks, new ArrayList<>())));
    }

    private static Ledger empty(SourceTable source) {
        return new Ledger(source, new Layout(source, Layout.Shape.LONG, false, List.of()));
    }

    /** A file that is of no use alone is left to be judged among the others. */
    private static Ledger ofSolutions(SourceTable source) {
        try {
            SourceTable positions =
                    GnssStations.joined(List.of(source), new ArrayList<>()).get(0);
            return new Ledger(positions, Layout.of(positions, null, new ArrayList<>()));
        } catch (BadInputException useless) {
            return empty(source);
        }
    }

    public int size() {
        return starts[parts.size()];
    }

    /** Whether the table names no epoch, so that its file or sheet does. */
    public boolean unlabelled() {
        return size() > 0 && parts.stream().noneMatch(part -> part.has(Field.EPOCH));
    }

    /** Whether a part of an epoch can be taken out. An instrument's lines may share sights or a covariance. */
    public boolean divisible() {
        return !(source.fromInstrument() && layout.lines());
    }

    /** The point, if this is a file for one point, which shares its epochs with those for the others. */
    public Optional<String> onlyPoint() {
        if (layout.lines() || size() == 0 || unlabelled()) {
            return Optional.empty();
        }
        String first = subject(0);
        boolean nameless = parts.get(0).has(Field.ID)
                && parts.get(0).slot(Field.ID).headers().isEmpty();
        return Optional.of(first)
                .filter(id -> size() > 1 || nameless || source.fromInstrument())
                .filter(id -> IntStream.range(0, size())
                        .allMatch(entry -> subject(entry).equals(id)));
    }

    /** The entries under each label, as the table writes it. */
    public Map<String, int[]> byLabel() {
        return grouped(parts);
    }

    /** The same, with the labels that they have among several tables, where a file's days may be one campaign. */
    public Map<String, int[]> byCampaign() {
        return grouped(
                layout.lines() && layout.shape() != Layout.Shape.WIDE
                        ? parts.stream().map(Assembly::asOneCampaign).toList()
                        : parts);
    }

    private Map<String, int[]> grouped(List<Part> labelled) {
        Map<String, IntStream.Builder> found = new LinkedHashMap<>();
        int entry = 0;
        for (Part part : labelled) {
            Supervision.checkpoint();
            for (int row : part.rows()) {
                String label = part.has(Field.EPOCH) ? part.text(Field.EPOCH, row) : Wording.trimmed(source.label());
                found.computeIfAbsent(label, key -> IntStream.builder()).add(entry++);
            }
        }
        Map<String, int[]> entries = new LinkedHashMap<>();
        found.forEach((label, numbers) -> entries.put(label, numbers.build().toArray()));
        return entries;
    }

    private int partOf(int entry) {
        int found = Arrays.binarySearch(starts, entry);
        return found >= 0 ? found : -found - 2;
    }

    private int rowOf(int entry) {
        int part = partOf(entry);
        return parts.get(part).rows()[entry - starts[part]];
    }

    /** The entry's point, or the ends of its line. */
    public String subject(int entry) {
        return parts.get(partOf(entry)).subject(rowOf(entry));
    }

    /** Where the entry stands in its file. */
    public String origin(int entry) {
        return source.table().origin().apply(rowOf(entry));
    }

    /** A text that two entries share if they say the same, however their headers and numerals are written. */
    public String signature(int entry) {
        int row = rowOf(entry);
        StringBuilder text = new StringBuilder();
        cells.computeIfAbsent(partOf(entry), part -> cellsOf(parts.get(part))).forEach((field, column) -> {
            String value = value(field, column, row);
            if (!value.isEmpty()) {
                text.append(field.header()).append('=').append(value).append('\n');
            }
        });
        return text.toString();
    }

    private static Map<Field, Cells> cellsOf(Part part) {
        Map<Field, Cells> columns = new EnumMap<>(Field.class);
        part.slots().forEach((field, slot) -> {
            if (!NOT_MEASURED.contains(field)) {
                boolean length = Units.metres(slot.unit()).isPresent() || field == Field.TEMPERATURE;
                columns.put(field, length ? part.cells(field) : new Cells(part.table(), slot.column(), field, ""));
            }
        });
        return columns;
    }

    private String value(Field field, Cells column, int row) {
        if (field == Field.SET && source.fromInstrument()) {
            // The file's number in the job stands before its sets'.
            return column.text(row).substring(column.text(row).indexOf('/') + 1);
        } else if (Part.TEXTS.contains(field)) {
            return column.text(row);
        }
        try {
            double number = column.number(row);
            return Double.isNaN(number)
                    ? ""
                    : Long.toHexString(
                            Double.doubleToLongBits(field.unitMetres() > 0 ? Column.rounded(number) : number));
        } catch (BadInputException noNumber) {
            return column.text(row);
        }
    }

    /** The table without some of its entries: their cells are blank, and rows and columns that they leave empty go. */
    public SourceTable without(BitSet gone) {
        Table table = source.table();
        Map<String, Integer> users = new HashMap<>();
        layout.parts().forEach(part -> headers(part).forEach(header -> users.merge(header, 1, Integer::sum)));
        BitSet rows = new BitSet();
        Map<String, BitSet> kept = new HashMap<>();
        for (int k = 0; k < parts.size(); k++) {
            BitSet own = new BitSet();
            for (int entry = gone.nextClearBit(starts[k]);
                    entry < starts[k + 1];
                    entry = gone.nextClearBit(entry + 1)) {
                own.set(rowOf(entry));
            }
            rows.or(own);
            headers(parts.get(k)).stream()
                    .filter(header -> layout.parts().size() > 1 && users.getOrDefault(header, 0) == 1)
                    .forEach(header -> kept.put(header, own));
        }
        List<Column> columns = new ArrayList<>();
        for (Column column : table.columns()) {
            BitSet own = kept.get(column.name());
            if (own == null || !own.isEmpty()) {
                columns.add(own == null ? column : column.where(own::get));
            }
        }
        return source.with(table.withColumns(columns).rows(rows.stream().toArray()));
    }

    private static List<String> headers(Part part) {
        return part.slots().values().stream()
                .flatMap(slot -> slot.headers().stream())
                .distinct()
                .toList();
    }
}
