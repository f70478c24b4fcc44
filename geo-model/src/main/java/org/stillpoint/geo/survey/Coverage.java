package org.stillpoint.geo.survey;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.stillpoint.estimators.network.Lazy;
import org.stillpoint.geo.field.Cells;
import org.stillpoint.geo.field.Field;
import org.stillpoint.geo.field.Fields;
import org.stillpoint.geo.field.Ids;
import org.stillpoint.geo.table.Table;

/** Which lines or points were observed at each step of time. Each is a number, the same whichever way a line runs. */
final class Coverage {
    final boolean lines;
    final boolean liquid;

    private final Table table;
    private final Cells from;
    private final Cells to;
    private final boolean sighted;
    private final Lazy<Set<String>> targets;
    private final List<int[]> rows;
    private final int[][] items;
    private final Map<String, Integer> numbers = new HashMap<>();
    private final BitSet seen = new BitSet();

    Coverage(Fields fields, List<int[]> rows) {
        this.rows = rows;
        table = fields.table();
        liquid = fields.has(Field.READING);
        lines = !liquid && (fields.has(Field.TO) || fields.has(Field.DH) || !fields.has(Field.ID));
        from = fields.optional(Field.FROM);
        to = fields.optional(lines ? Field.TO : Field.ID);
        sighted = fields.has(Field.HZ);
        Cells ends = to;
        targets = new Lazy<>(() -> IntStream.range(0, fields.table().size())
                .mapToObj(ends::text)
                .distinct()
                .map(Ids::loose)
                .collect(Collectors.toSet()));
        items = new int[rows.size()][];
    }

    /** What a step holds, each once. */
    int[] at(int step) {
        if (items[step] == null) {
            int[] all = Arrays.stream(rows.get(step)).map(this::item).toArray();
            int count = 0;
            for (int item : all) {
                if (!seen.get(item)) {
                    seen.set(item);
                    all[count++] = item;
                }
            }
            items[step] = Arrays.copyOf(all, count);
            Arrays.stream(items[step]).forEach(seen::clear);
        }
        return items[step];
    }

    private int item(int row) {
        String end = end(to, row, false);
        String start = lines && !stoodOnly(row) ? end(from, row, true) : "";
        String key = !lines ? end : start.compareTo(end) < 0 ? start + "\n" + end : end + "\n" + start;
        return numbers.computeIfAbsent(key, unseen -> numbers.size());
    }

    /** A free station may have a new name in each epoch, so only its targets show that the survey is repeated. */
    private boolean stoodOnly(int row) {
        return sighted && !targets.get().contains(Ids.loose(from.text(row)));
    }

    private String end(Cells cells, int row, boolean start) {
        String id = cells.text(row);
        Geometry shape = id.isEmpty() ? table.shapes().at(row) : null;
        if (shape == null || shape.isEmpty()) {
            return Ids.loose(id);
        }
        // Lines that were drawn anew for each epoch don't end at quite the same place.
        Coordinate vertex = shape.getCoordinates()[start ? 0 : shape.getNumPoints() - 1];
        double cell = Math.max(shape.getLength(), 1e-9) < 0.05 ? 1e-5 : 1;
        return Math.round(vertex.x / cell) + " " + Math.round(vertex.y / cell);
    }
}
