package org.stillpoint.geo.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stillpoint.geo.field.Wording;
import org.stillpoint.geo.result.Code;
import org.stillpoint.geo.result.Result;
import org.stillpoint.geo.table.Column;
import org.stillpoint.geo.table.Table;

/** How a result stands against its limits, at its points and between neighbours. */
final class LimitState {
    private final PointRows points;
    private final List<Table> layers;

    LimitState(Result result) {
        points = PointRows.of(result);
        // Only a series checks limits. Elsewhere, a field named level is the user's own.
        layers = Stream.concat(Stream.of(points.table()), result.find("distortion").stream())
                .filter(layer -> points.series() && layer.find("level").isPresent())
                .toList();
    }

    private static IntStream at(Table layer, String level) {
        Column levels = layer.column("level");
        return IntStream.range(0, layer.size()).filter(row -> levels.text(row).equals(level));
    }

    private static Stream<Integer> worstFirst(Table layer, String level) {
        return at(layer, level)
                .boxed()
                .sorted(Comparator.comparingDouble(
                        row -> -layer.column("used_pct").number(row)));
    }

    boolean any(String level) {
        return layers.stream().anyMatch(layer -> at(layer, level).findAny().isPresent());
    }

    boolean checked() {
        return any("ok") || any("warning") || any("alarm");
    }

    boolean incomplete() {
        return any("unchecked") || points.found(Code.LIMITS_UNCHECKED).findAny().isPresent();
    }

    /** One of alarm, warning, unchecked, clear and none. */
    String level() {
        return any("alarm")
                ? "alarm"
                : any("warning") ? "warning" : incomplete() ? "unchecked" : any("ok") ? "clear" : "none";
    }

    String headline() {
        return switch (level()) {
            case "alarm" -> "ALARM";
            case "warning" -> "Warning";
            case "unchecked" -> "Not all checked";
            case "clear" -> "Within limits";
            default -> "No limits";
        };
    }

    List<String> sentences() {
        List<String> all = new ArrayList<>();
        for (String level : List.of("alarm", "warning")) {
            layers.forEach(layer -> reached(layer, level).ifPresent(all::add));
        }
        if (all.isEmpty() && any("ok")) {
            all.add("No limit" + (incomplete() ? " that was checked" : "") + " has been reached.");
        } else if (all.isEmpty() && !incomplete()) {
            all.add("No limit was checked, so this report does not say whether a movement is acceptable.");
        }
        if (incomplete()) {
            all.add("Some limits could not be checked.");
        }
        return all;
    }

    private Optional<String> reached(Table layer, String level) {
        int[] rows = at(layer, level).toArray();
        boolean pairs = layer.name().equals("distortion");
        return worstFirst(layer, level).findFirst().map(worst -> {
            String name = pairs
                    ? Words.id(layer.column("from_id").text(worst)) + " to "
                            + Words.id(layer.column("to_id").text(worst))
                    : points.id(worst);
            String limit = SeriesTables.limit(layer).text(worst);
            String reason = Words.code("reason", layer.column("reason").text(worst));
            return rows.length + (pairs ? " pair" : " point") + (rows.length == 1 ? "" : "s")
                    + (pairs ? " of neighbours" : "") + (rows.length == 1 ? " has" : " have") + " reached "
                    + (level.equals("alarm") ? "an alarm" : "a warning") + " limit"
                    + (rows.length == 1 ? ": " : ". The worst is ") + name + ", with a "
                    + (reason.startsWith("angular") ? "distortion" : reason) + " at "
                    + Wording.fixed(layer.column("used_pct").number(worst), 0) + " % of its limit of " + limit
                    + ".";
        });
    }

    /** The points at a level, and the ends of the pairs at it, the worst first. */
    List<String> ids(String level) {
        return layers.stream()
                .flatMap(layer -> worstFirst(layer, level)
                        .flatMap(row -> (layer.name().equals("distortion")
                                        ? Stream.of("from_id", "to_id")
                                        : Stream.of("id"))
                                .map(field -> layer.column(field).text(row))))
                .distinct()
                .toList();
    }
}
