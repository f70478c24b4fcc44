package org.stillpoint.geo.format.station;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.estimators.Supervision;
import org.stillpoint.geo.table.Column;
import org.stillpoint.geo.table.Table;

/** The table of shots of a field book whose points have their final names. */
final class ShotTable {
    private final Remarks remarks;
    private final List<Row> rows = new ArrayList<>();
    private final List<Column> columns = new ArrayList<>();

    /** The points that are stood on, or that a distance reaches. */
    private final Set<String> placed = new HashSet<>();

    private record Row(String station, int set, Shot shot) {}

    ShotTable(List<Occupation> setups, Predicate<String> marked, Remarks remarks) {
        this.remarks = remarks;
        for (Occupation setup : setups) {
            placed.add(setup.station);
            setup.shots.stream().filter(Shot::ranged).forEach(shot -> placed.add(shot.target));
        }
        Predicate<String> known = marked.or(placed::contains);
        int set = 0;
        for (Occupation setup : setups) {
            for (int start = 0, end = 0; start < setup.shots.size(); start = end) {
                while (end < setup.shots.size() && setup.shots.get(end).circle == setup.shots.get(start).circle) {
                    end++;
                }
                addSet(setup, ++set, setup.shots.subList(start, end), known);
            }
        }
        dropLoneBearings(known);
    }

    private void addSet(Occupation setup, int set, List<Shot> shots, Predicate<String> known) {
        Supervision.checkpoint();
        Shot back = setup.backsights.get(shots.get(0).circle);
        if (back != null
                && known.test(back.target)
                && shots.stream().noneMatch(shot -> shot.target.equals(back.target) && !Double.isNaN(shot.hzGon))) {
            remarks.say(
                    "these backsights have no shot, so the reading that the circle was set to is taken as their direction",
                    back.target,
                    back.line);
            rows.add(new Row(setup.station, set, back));
        }
        shots.forEach(shot -> rows.add(new Row(setup.station, set, shot)));
    }

    /** A spire that one set sights for its orientation has no place, and ties nothing together. */
    private void dropLoneBearings(Predicate<String> known) {
        Map<String, Integer> onlySet = new HashMap<>();
        rows.forEach(row -> onlySet.merge(row.shot.target, row.set, (a, b) -> a.equals(b) ? a : 0));
        Predicate<Row> lone = row -> onlySet.getOrDefault(row.shot.target, 0) > 0 && !known.test(row.shot.target);
        if (rows.stream().allMatch(lone)) {
            throw new BadInputException(
                    remarks.file + " has no distances, and no target that two set-ups share, so it places no point.");
        }
        rows.stream()
                .filter(lone)
                .forEach(row -> remarks.say(
                        "these targets are sighted in one set only, with no distance, and are not used",
                        row.shot.target));
        rows.removeIf(lone);
    }

    Table table() {
        columns.add(Column.ofText("from_id", row -> rows.get(row).station));
        columns.add(Column.ofText("to_id", row -> rows.get(row).shot.target));
        columns.add(Column.ofText("set", row -> String.valueOf(rows.get(row).set)));
        values("hz_gon", shot -> shot.hzGon);
        values("zenith_gon", shot -> shot.zenithGon);
        values("slope_m", shot -> shot.slopeM);
        values("dist_m", shot -> shot.distM);
        values("inst_h_m", shot -> shot.instrumentM);
        values("target_h_m", shot -> shot.targetM);
        return Table.of(remarks.file, rows.size(), columns)
                .withOrigin(row -> remarks.file + ", line " + rows.get(row).shot.line);
    }

    private void values(String name, ToDoubleFunction<Shot> value) {
        if (rows.stream().anyMatch(row -> !Double.isNaN(value.applyAsDouble(row.shot)))) {
            columns.add(Column.ofExact(name, row -> value.applyAsDouble(rows.get(row).shot)));
        }
    }
}
