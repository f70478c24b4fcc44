package org.stillpoint.process;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.estimators.Remedy;
import org.stillpoint.geo.field.EpochLabels;
import org.stillpoint.geo.field.Field;
import org.stillpoint.geo.field.Header;
import org.stillpoint.geo.field.Wording;
import org.stillpoint.geo.format.Overview.Glimpse;
import org.stillpoint.geo.format.Source;
import org.stillpoint.geo.layout.Likeness;
import org.stillpoint.geo.table.Table;

/** Sorts files into points and observations by their content, and asks where that leaves two ways. */
final class Sorting {
    static final String POINTS = Layer.POINTS.name();
    static final String OBSERVATIONS = Layer.OBSERVATIONS.name();

    /** It answers which table holds the points, also where that is a whole file. */
    private static final String POINTS_LAYER = "points_layer";

    private static final Pattern NAMED_POINTS =
            Pattern.compile("(?i)(.*[ _-])?(points?|marks|benchmarks|sensors|stations)");

    /** The options that tell the readers which layers are meant. */
    final Map<String, String> layers = new LinkedHashMap<>();

    final List<Item> observations = new ArrayList<>();
    final List<Item> items;

    @Nullable
    Item points;

    @Nullable
    BadInputException question;

    private final Map<String, String> given;

    /** One table, with the place of its file among those that were given. */
    record Item(int place, Preview.Given file, Glimpse glimpse, boolean site) {
        String name() {
            return glimpse.layer().isEmpty() ? file.source().fileName() : glimpse.layer();
        }

        boolean is(Likeness likeness) {
            return glimpse.likeness() == likeness;
        }

        boolean has(Predicate<Table> trait) {
            Table table = glimpse.mapped();
            return table != null && trait.test(table);
        }

        List<String> headers() {
            Table table = glimpse.mapped();
            return table == null
                    ? List.of()
                    : table.columns().stream()
                            .map(column -> Header.bare(column.name()))
                            .toList();
        }

        boolean placed() {
            return has(table -> table.shapes().present() || Likeness.names(table, Field.X));
        }

        boolean dated() {
            return EpochLabels.looksLikeEpoch(Source.stem(name()))
                    || EpochLabels.holdsDate(name())
                    || has(table -> Likeness.names(table, Field.EPOCH));
        }

        boolean namedPoints() {
            return NAMED_POINTS.matcher(Source.stem(name())).matches();
        }
    }

    Sorting(List<Item> items, Map<String, String> given) {
        this.items = items;
        this.given = given;
        List<Item> data = items.stream()
                .filter(item -> !item.is(Likeness.OTHER) || (!item.file.input().isEmpty() && alone(item)))
                .toList();
        List<Item> usable = data.isEmpty() ? items : data;
        points = choosePoints(usable);
        boolean lines = usable.stream().anyMatch(item -> item.is(Likeness.LINES));
        for (Item item : usable) {
            boolean told = item.file.input().equals(OBSERVATIONS) && alone(item);
            boolean spare = item.is(Likeness.POINTS)
                    ? !item.has(table -> Likeness.names(table, Field.OBSERVES))
                    : lines && item.is(Likeness.LIST);
            if (!item.equals(points) && !item.file.input().equals(POINTS) && (told || !spare)) {
                observations.add(item);
            }
        }
        settleDated();
        nameLayers();
    }

    private boolean alone(Item item) {
        return items.stream().filter(other -> other.place == item.place).count() == 1;
    }

    private @Nullable Item choosePoints(List<Item> all) {
        List<Item> told =
                all.stream().filter(item -> item.file.input().equals(POINTS)).toList();
        List<Item> open = told.isEmpty()
                ? all.stream().filter(item -> item.file.input().isEmpty()).toList()
                : told;
        String named = given.getOrDefault(POINTS_LAYER, "");
        Optional<Item> chosen = open.stream()
                .filter(item -> item.name().equalsIgnoreCase(named)
                        || Source.stem(item.name()).equalsIgnoreCase(named))
                .findFirst();
        if (chosen.isPresent() || told.size() == 1) {
            return chosen.orElseGet(() -> told.get(0));
        } else if (told.isEmpty() && (named.equalsIgnoreCase(Arguments.NO_VALUE) || all.size() == 1)) {
            return null;
        }
        List<Item> lists = open.stream()
                .filter(item -> item.is(Likeness.LIST) || item.is(Likeness.POINTS))
                .toList();
        boolean lines = !told.isEmpty() || all.stream().anyMatch(item -> item.is(Likeness.LINES));
        List<Item> candidates =
                lines ? lists : lists.stream().filter(item -> !epoch(item, all)).toList();
        candidates = candidates.isEmpty() ? told : candidates;
        for (Predicate<Item> sign : List.<Predicate<Item>>of(
                item -> item.is(Likeness.POINTS) || item.has(Likeness::describesPoints), Item::namedPoints)) {
            List<Item> showing = candidates.stream().filter(sign).toList();
            if (showing.size() == 1) {
                return showing.get(0);
            }
        }
        if (candidates.isEmpty()) {
            return null;
        } else if ((candidates.size() > 1 && !sameLayerOfEach(candidates))
                || (!lines && mayBeEpoch(candidates.get(0), all))) {
            askForPoints(candidates, lines);
        }
        return candidates.get(0);
    }

    /** Each epoch's package may bring its copy of the points. */
    private static boolean sameLayerOfEach(List<Item> candidates) {
        return candidates.stream()
                .allMatch(item -> !item.glimpse.layer().isEmpty()
                        && item.name().equals(candidates.get(0).name()));
    }

    /** Beside values of single points, a list is an epoch if it is dated, places no point, or has a twin. */
    private static boolean epoch(Item list, List<Item> all) {
        boolean forPoints = list.is(Likeness.POINTS) || list.namedPoints();
        return !forPoints
                && (all.stream()
                                .anyMatch(other -> !other.equals(list)
                                        && (other.headers().equals(list.headers())
                                                || (list.dated() && other.dated() && other.is(Likeness.LIST))))
                        || (!list.has(Likeness::describesPoints) && (list.dated() || !list.placed())));
    }

    /** Places beside other places may be one more epoch of them. */
    private static boolean mayBeEpoch(Item list, List<Item> all) {
        return all.stream().anyMatch(other -> !other.equals(list) && (other.site || other.placed()));
    }

    private void askForPoints(List<Item> candidates, boolean lines) {
        List<Remedy> choices = new ArrayList<>();
        candidates.forEach(
                item -> choices.add(Remedy.of(item.name() + " lists the points", POINTS_LAYER, item.name())));
        if (!lines) {
            choices.add(Remedy.of(
                    candidates.size() > 1 ? "Each is an epoch of measurements" : "It is an epoch of measurements",
                    POINTS_LAYER,
                    Arguments.NO_VALUE));
        }
        question = new BadInputException(
                        POINTS,
                        Wording.list(candidates.stream().map(Item::name).toList())
                                + (lines
                                        ? " could each be the list of the points. Which is?"
                                        : " may list the points, or hold an epoch's measurements. Which is meant?"))
                .offering(choices);
    }

    /** Numbers by date are sensors' if nothing else is measured. Beside other measurements, only the user knows. */
    private void settleDated() {
        String option = HistoryParameters.REGRESSORS.name();
        String regressors = given.getOrDefault(option, "");
        List<Item> dated = observations.stream()
                .filter(item -> item.is(Likeness.DATED) && item.file.input().isEmpty())
                .toList();
        if (dated.isEmpty() || observations.stream().allMatch(item -> item.is(Likeness.DATED) || item.site)) {
            return;
        } else if (regressors.equalsIgnoreCase(Arguments.NO_VALUE)) {
            observations.removeAll(dated);
        } else if (regressors.isEmpty() && question == null) {
            List<String> headers = dated.stream()
                    .flatMap(item -> Likeness.quantities(Objects.requireNonNull(item.glimpse.mapped())).stream())
                    .distinct()
                    .toList();
            List<Remedy> choices = new ArrayList<>(Likeness.asRegressors(headers));
            choices.add(Remedy.of("Leave it out", option, Arguments.NO_VALUE));
            question = new BadInputException(
                            option,
                            Wording.list(dated.stream().map(Item::name).toList())
                                    + " has numbers by date, and names no point. Is it something that the points respond to, such as a water level or a temperature?")
                    .offering(choices);
        }
    }

    /** Among several layers of observations that differ, the readers choose, or ask. */
    private void nameLayers() {
        if (points != null && !alone(points)) {
            layers.put(POINTS_LAYER, points.name());
        }
        Set<String> lists = new HashSet<>();
        observations.stream()
                .filter(item -> !alone(item))
                .collect(Collectors.groupingBy(Item::place))
                .forEach((place, own) -> {
                    List<Item> measured = own.stream()
                            .filter(item -> !item.is(Likeness.DATED))
                            .toList();
                    boolean shared = measured.size() < own.size() || (points != null && points.place == place);
                    boolean alike = measured.stream()
                                    .map(item -> item.glimpse.source() != null
                                                    && item.glimpse.source().fromInstrument()
                                            ? List.of()
                                            : item.headers())
                                    .distinct()
                                    .count()
                            <= 1;
                    lists.add(
                            own.size() == 1 || (shared && alike)
                                    ? own.stream().map(Item::name).collect(Collectors.joining(","))
                                    : "");
                });
        if (lists.size() == 1 && !lists.contains("")) {
            layers.put("observations_layer", lists.iterator().next());
        }
        layers.keySet().removeIf(given::containsKey);
    }
}
