package org.stillpoint.geo.analysis;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stillpoint.geo.table.Column;

/**
 * The level of a point or a pair.
 *
 * @param governing of the limits that raise that level, or else of all, the one of which most is used
 */
record Grade(Limit.Level level, Limit.@Nullable Reading governing) {
    /** Null without any limit. Readings that are not {@code current} can't show that all is well. */
    static @Nullable Grade of(List<Limit.Reading> readings, boolean current) {
        Limit.Level level = current ? Limit.Level.OK : Limit.Level.UNCHECKED;
        Limit.Reading most = null;
        for (Limit.Reading reading : readings) {
            Limit.Level own = reading.level();
            level = own.compareTo(level) > 0 ? own : level;
            if (own != Limit.Level.UNCHECKED
                    && (most == null
                            || (own == most.level()
                                    ? reading.share() > most.share()
                                    : own.compareTo(most.level()) > 0))) {
                most = reading;
            }
        }
        return readings.isEmpty() ? null : new Grade(level, most);
    }

    /** The rows at a level. */
    static int[] at(@Nullable Grade[] grades, Limit.Level level) {
        return IntStream.range(0, grades.length)
                .filter(row -> {
                    Grade grade = grades[row];
                    return grade != null && grade.level == level;
                })
                .toArray();
    }

    /** The level, and then the four fields that explain it. */
    static List<Column> columns(@Nullable Grade[] grades) {
        IntFunction<Optional<Grade>> grade = row -> Optional.ofNullable(grades[row]);
        IntFunction<Optional<Limit.Reading>> most = row -> grade.apply(row).map(Grade::governing);
        return List.of(
                Column.ofText(
                        "level",
                        row -> grade.apply(row).map(own -> own.level.word()).orElse(null)),
                Column.ofText(
                        "reason",
                        row -> most.apply(row)
                                .map(own -> own.limit().measure().word())
                                .orElse(null)),
                Column.ofText(
                        "limit_name",
                        row -> most.apply(row).map(own -> own.limit().name()).orElse(null)),
                Column.ofReal(
                        "limit_val",
                        row -> most.apply(row).map(Limit.Reading::bound).orElse(Double.NaN)),
                Column.ofReal(
                        "used_pct",
                        row -> most.apply(row).map(own -> 100 * own.share()).orElse(Double.NaN)));
    }

    /** An item of the figure "levels", for one that has reached a limit. The subject is its id, or its two ends. */
    Map<String, Object> figures(Map<String, Object> subject, String verdict) {
        Limit.Reading reading = Objects.requireNonNull(governing);
        Map<String, Object> figures = new LinkedHashMap<>(new TreeMap<>(subject));
        figures.put("level", level.word());
        figures.put("reason", reading.limit().measure().word());
        figures.put("value", Column.rounded(reading.value()));
        figures.put("limit", reading.bound());
        figures.put("unit", reading.limit().measure().unit());
        figures.put("verdict", verdict);
        return figures;
    }
}
