package org.stillpoint.process;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stillpoint.geo.format.Site;
import org.stillpoint.geo.result.Code;
import org.stillpoint.geo.result.Finding;
import org.stillpoint.geo.result.Result;
import org.stillpoint.geo.result.Summary;
import org.stillpoint.geo.table.Column;
import org.stillpoint.geo.table.Table;

/** Says how a result differs from the last one of its site. */
final class SiteChanges {
    private static final List<String> LEVELS = List.of("warning", "alarm");

    private final Site.Memory before;
    private final Site.Memory now;
    private final Summary summary;
    private final Map<List<String>, Site.State> earlier = new HashMap<>();

    SiteChanges(Site.Memory before, Site.Memory now, Summary summary) {
        this.before = before;
        this.now = now;
        this.summary = summary;
        before.states().forEach(state -> earlier.put(key(state), state));
    }

    /** What a result says of each point, and of each pair of neighbours that is at a level. */
    static List<Site.State> states(Result result) {
        List<Site.State> states = new ArrayList<>();
        Table points = result.layers().get(0);
        List<Column> cells = columns(points, "id", "verdict", "level", "in_frame");
        for (int row = 0; row < points.size(); row++) {
            states.add(new Site.State(
                    cells.get(0).text(row),
                    "",
                    cells.get(1).text(row),
                    cells.get(2).text(row),
                    Boolean.TRUE.equals(cells.get(3).value(row))));
        }
        Table pairs = result.layer(Layer.DISTORTION.name());
        List<Column> ends = columns(pairs, "from_id", "to_id", "level");
        IntStream.range(0, pairs.size())
                .filter(row -> !ends.get(2).text(row).isEmpty())
                .mapToObj(row -> new Site.State(
                        ends.get(0).text(row),
                        ends.get(1).text(row),
                        "",
                        ends.get(2).text(row),
                        false))
                .forEach(states::add);
        return states;
    }

    private static List<Column> columns(Table table, String... names) {
        return Stream.of(names)
                .map(name -> table.find(name).orElse(Column.ofText(name, row -> null)))
                .toList();
    }

    private static List<String> key(Site.State state) {
        return Stream.of(state.id(), state.neighbour()).sorted().toList();
    }

    private Site.State last(Site.State state) {
        return earlier.getOrDefault(key(state), new Site.State(state.id(), state.neighbour(), "", "", false));
    }

    /** 0 for a warning, 1 for an alarm, and else −1. */
    private static int rank(Site.State state) {
        return LEVELS.indexOf(state.level());
    }

    /** The labels of the epochs of which the site knew nothing. */
    List<String> addedEpochs() {
        Set<String> known =
                before.epochs().values().stream().flatMap(List::stream).collect(Collectors.toSet());
        return now.epochs().entrySet().stream()
                .filter(epoch -> epoch.getValue().stream().noneMatch(known::contains))
                .map(Map.Entry::getKey)
                .toList();
    }

    void state() {
        add(Code.SITE_NEW_ALARMS, state -> rank(state) == 1 && rank(last(state)) < 1);
        add(Code.SITE_NEW_WARNINGS, state -> rank(state) == 0 && rank(last(state)) < 0);
        add(Code.SITE_LEVELS_EASED, state -> !state.level().isEmpty() && rank(state) < rank(last(state)));
        add(
                Code.SITE_NEWLY_MOVED,
                state -> state.verdict().equals("moved")
                        && !last(state).verdict().equals("moved"));
        add(Code.SITE_NEW_POINTS, state -> state.neighbour().isEmpty() && !earlier.containsKey(key(state)));
        List<String> joined = ids(state -> state.inFrame() && !last(state).inFrame());
        Set<String> frame = Set.copyOf(ids(Site.State::inFrame));
        List<String> left = before.states().stream()
                .filter(state -> state.inFrame() && !frame.contains(state.id()))
                .map(Site.State::id)
                .toList();
        boolean otherKind = !before.frame().equals(now.frame());
        if (!before.frame().isEmpty()
                && !now.frame().isEmpty()
                && (otherKind || !joined.isEmpty() || !left.isEmpty())) {
            summary.add(Finding.of(
                            Code.SITE_FRAME_CHANGED,
                            Stream.concat(left.stream(), joined.stream()).toList())
                    .with("before", before.frame())
                    .with("frame", now.frame())
                    .with("left", left)
                    .with("joined", joined)
                    .showing("other_kind", otherKind));
        }
    }

    private List<String> ids(Predicate<Site.State> test) {
        return now.states().stream()
                .filter(test)
                .flatMap(state -> Stream.of(state.id(), state.neighbour()))
                .filter(id -> !id.isEmpty())
                .distinct()
                .toList();
    }

    private void add(Code code, Predicate<Site.State> test) {
        List<Map<String, String>> changes = now.states().stream()
                .filter(test)
                .map(state -> Map.of(
                        "id",
                        state.id(),
                        "neighbour",
                        state.neighbour(),
                        "level",
                        state.level(),
                        "before",
                        last(state).level()))
                .toList();
        if (!changes.isEmpty()) {
            summary.add(Finding.of(code, ids(test)).with("changes", changes));
        }
    }
}
