package org.stillpoint.geo.format.station;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.stillpoint.geo.format.Budget;
import org.stillpoint.geo.format.Limits;
import org.stillpoint.geo.table.Column;
import org.stillpoint.geo.table.Table;
import org.stillpoint.geo.table.TableBuilder;

/** The coordinates in a raw file, in metres. */
final class StoredPoints {
    private static final int PLACE_BYTES = 200;

    private final Remarks remarks;
    private final Limits limits;
    private final Budget budget;
    private final List<Place> places = new ArrayList<>();

    /** Those of a station were keyed in, and often are dummies. */
    record Place(int line, String id, double eastM, double northM, double heightM, boolean station) {}

    StoredPoints(Remarks remarks, Limits limits, Budget budget) {
        this.budget = budget;
        this.remarks = remarks;
        this.limits = limits;
    }

    void add(Place place) {
        if (places.size() >= limits.features()) {
            throw TableBuilder.tooManyRows(remarks.file, limits.features());
        } else if (!place.id.isEmpty() && !Double.isNaN(place.eastM + place.northM)) {
            budget.take(remarks.file, PLACE_BYTES);
            places.add(place);
        }
    }

    void respell(UnaryOperator<String> spelling) {
        places.replaceAll(place -> new Place(
                place.line, spelling.apply(place.id), place.eastM, place.northM, place.heightM, place.station));
    }

    boolean isEmpty() {
        return places.isEmpty();
    }

    boolean anyMeasured() {
        return places.stream().anyMatch(place -> !place.station);
    }

    /** Each point as it was last stored. */
    Table latest() {
        Map<String, Place> latest = new LinkedHashMap<>();
        places.forEach(place -> latest.put(place.id, place));
        return table(List.copyOf(latest.values()));
    }

    /** All but the stations. A name that comes again for another place is refused, as the two would be averaged. */
    Table measured() {
        List<Place> measured = places.stream().filter(place -> !place.station).toList();
        Map<String, Place> seen = new HashMap<>();
        for (Place place : measured) {
            Place first = seen.computeIfAbsent(place.id, id -> place);
            if (Math.hypot(place.eastM - first.eastM, place.northM - first.northM) > Namesakes.APART_M
                    || Math.abs(place.heightM - first.heightM) > Namesakes.APART_M) {
                throw remarks.fault(
                        place.line,
                        "point " + place.id + " is at another place than in line " + first.line
                                + ". Rename or delete one of the two.");
            }
        }
        return table(measured);
    }

    private Table table(List<Place> rows) {
        List<Column> columns = new ArrayList<>(List.of(
                Column.ofText("id", row -> rows.get(row).id),
                column("easting", rows, Place::eastM),
                column("northing", rows, Place::northM)));
        if (rows.stream().anyMatch(place -> !Double.isNaN(place.heightM))) {
            columns.add(column("z_m", rows, Place::heightM));
        }
        return Table.of(remarks.file, rows.size(), columns)
                .withOrigin(row -> remarks.file + ", line " + rows.get(row).line);
    }

    private static Column column(String name, List<Place> rows, ToDoubleFunction<Place> value) {
        return Column.ofExact(name, row -> value.applyAsDouble(rows.get(row)));
    }
}
