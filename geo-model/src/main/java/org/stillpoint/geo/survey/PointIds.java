package org.stillpoint.geo.survey;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stillpoint.geo.field.Cells;
import org.stillpoint.geo.field.Field;
import org.stillpoint.geo.field.Fields;
import org.stillpoint.geo.field.Ids;
import org.stillpoint.geo.field.Wording;
import org.stillpoint.geo.result.Code;
import org.stillpoint.geo.result.Finding;
import org.stillpoint.geo.table.Table;

/** Numbers the points by their ids. B and b, or 1 and 1.0, are one point unless the files show that they are two. */
final class PointIds {
    private static final int SEVERAL = -2;

    private final @Nullable String layer;
    private final List<String> ids = new ArrayList<>();
    private final List<String> view = Collections.unmodifiableList(ids);
    private final Map<String, Integer> exact = new HashMap<>();
    /** Only where the loose form is not the id itself, or is shared, which spares a large survey a second map. */
    private final Map<String, Integer> loose = new HashMap<>();

    private final Set<Map<String, String>> joined = new LinkedHashSet<>();
    private final Set<Map<String, String>> apart = new LinkedHashSet<>();
    private boolean open;
    private @Nullable Epochs epochs;
    private @Nullable Set<String> twoMarks;

    /** Takes the name of the points layer, if there is one. */
    PointIds(@Nullable String layer) {
        this.layer = layer;
        open = layer == null;
    }

    void admitOthers() {
        open = true;
    }

    static String text(Table table, Cells cells, int row) {
        String id = Ids.visible(cells.requiredText(row));
        if (id.isEmpty()) {
            throw table.fault(row, cells.name() + " is empty.");
        }
        return id;
    }

    List<String> all() {
        return view;
    }

    void observedIn(Epochs observed) {
        epochs = observed;
    }

    /** Adds a point, unless one has the very same id: then that one's number is returned, and else −1. */
    int list(String id) {
        Integer same = exact.get(id);
        if (same != null) {
            return same;
        }
        String key = Ids.loose(id);
        int alike = alike(key);
        if (alike >= 0) {
            apart.add(Map.of("id", ids.get(alike), "other", id));
        }
        if (alike != -1 || !key.equals(id)) {
            loose.put(key, alike == -1 ? ids.size() : SEVERAL);
        }
        exact.put(id, ids.size());
        ids.add(id);
        return -1;
    }

    private int alike(String key) {
        Integer point = loose.get(key);
        return point != null ? point : exact.getOrDefault(key, -1);
    }

    int find(String id) {
        Integer point = exact.get(Ids.visible(id));
        return point != null ? point : Math.max(-1, alike(Ids.loose(id)));
    }

    int resolve(Table table, Cells cells, int row) {
        String id = text(table, cells, row);
        Integer known = exact.get(id);
        if (known != null) {
            return known;
        }
        String whole = Ids.withoutFraction(id);
        int alike = alike(Ids.loose(id));
        boolean otherCase = alike >= 0 && !Ids.withoutFraction(ids.get(alike)).equals(whole);
        boolean mayBeTwo = otherCase || (open && (alike != -1 || !whole.equals(id)));
        boolean two = mayBeTwo && twoMarks(table).contains(Ids.loose(id));
        if (alike >= 0 && !two) {
            if (otherCase) {
                joined.add(Map.of("id", ids.get(alike), "other", id));
            }
            exact.put(id, alike);
            return alike;
        } else if (!open) {
            throw table.fault(
                    row,
                    cells.name() + " names the unknown point " + Wording.shortened(id) + ", which is not in " + layer
                            + (two ? ". It isn't taken for " + ids.get(alike) + ", as one epoch has both." : "."));
        }
        list(two ? id : whole);
        return ids.size() - 1;
    }

    /** The loose ids whose spellings the observations show to be different marks. */
    private Set<String> twoMarks(Table table) {
        if (twoMarks == null) {
            twoMarks = findTwoMarks(table);
        }
        return twoMarks;
    }

    /**
     * Two letter cases are two marks if one epoch has both. 1 and 1.0 may come from columns or files of different
     * types, so they are two only at the ends of one line, or in one column under one label.
     */
    private Set<String> findTwoMarks(Table table) {
        Fields fields = new Fields(table);
        List<Cells> columns = (fields.has(Field.TO)
                        ? Stream.of(Field.FROM, Field.TO, Field.BACKSIGHT)
                        : Stream.of(Field.ID))
                .filter(field ->
                        field != Field.BACKSIGHT || table.find(field.header()).isPresent())
                .map(fields::optional)
                .toList();
        Cells label = fields.optional(Field.EPOCH);
        int[] epochOf = new int[table.size()];
        Epochs observed = epochs;
        for (int epoch = 0; observed != null && epoch < observed.count(); epoch++) {
            for (int row : observed.rows(epoch)) {
                epochOf[row] = epoch;
            }
        }
        Map<List<Object>, String> spelt = new HashMap<>();
        Set<String> found = new HashSet<>();
        for (int row = 0; row < table.size(); row++) {
            String start = "";
            for (Cells column : columns) {
                String id = Ids.visible(column.text(row));
                String key = Ids.loose(id);
                List<Object> place = key.chars().allMatch(Character::isDigit)
                        ? Arrays.asList(key, label.text(row), column)
                        : Arrays.asList(key, observed == null ? label.text(row) : epochOf[row]);
                if (!spelt.computeIfAbsent(place, unseen -> id).equals(id)
                        || (!start.equals(id) && Ids.loose(start).equals(key))) {
                    found.add(key);
                }
                start = id;
            }
        }
        return found;
    }

    List<Finding> findings() {
        List<Finding> findings = new ArrayList<>();
        if (!joined.isEmpty()) {
            findings.add(Finding.of(
                            Code.IDS_JOINED,
                            joined.stream()
                                    .map(pair -> pair.get("id"))
                                    .distinct()
                                    .toList())
                    .with("spellings", List.copyOf(joined)));
        }
        if (!apart.isEmpty()) {
            findings.add(Finding.of(
                            Code.IDS_KEPT_APART,
                            apart.stream()
                                    .flatMap(pair -> Stream.of(pair.get("id"), pair.get("other")))
                                    .distinct()
                                    .toList())
                    .with("layer", layer == null ? "" : layer)
                    .with("spellings", List.copyOf(apart)));
        }
        return findings;
    }
}
