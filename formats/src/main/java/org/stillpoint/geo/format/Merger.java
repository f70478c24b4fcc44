package org.stillpoint.geo.format;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.estimators.Remedy;
import org.stillpoint.estimators.Supervision;
import org.stillpoint.estimators.network.Lazy;
import org.stillpoint.geo.field.Chronology;
import org.stillpoint.geo.field.Dates;
import org.stillpoint.geo.field.EpochLabels;
import org.stillpoint.geo.field.Wording;
import org.stillpoint.geo.layout.DatedRows;
import org.stillpoint.geo.layout.Hints;
import org.stillpoint.geo.layout.Ledger;
import org.stillpoint.geo.layout.SourceTable;
import org.stillpoint.geo.table.Table;

/**
 * Joins new tables with a site's, so that each measurement counts once.
 *
 * <p>What is repeated is taken out of the older table. So a register that has gained a column takes the place of its
 * earlier edition, and the site stays the same as a run on that register.
 */
final class Merger {
    /** The labels of the epochs that were given again: unchanged, with more measurements, or to replace the old ones. */
    final Set<String> known = new LinkedHashSet<>();

    final Set<String> extended = new LinkedHashSet<>();
    final Set<String> replaced = new LinkedHashSet<>();

    private final List<Page> pages = new ArrayList<>();
    private final Amendment.SameEpoch choice;
    private final List<String> disputed = new ArrayList<>();
    private String question = "";

    /** A table on its way through. It has no ledger if it holds only regressors. */
    private static final class Page {
        final @Nullable Ledger ledger;
        final boolean stored;
        final BitSet gone = new BitSet();
        Holding holding;

        Page(Holding holding, @Nullable Ledger ledger, boolean stored) {
            this.holding = holding.asConditions(ledger == null);
            this.ledger = ledger;
            this.stored = stored;
        }

        /** A book's table is out of date until it is read again. */
        Holding rest() {
            Book book = holding.book();
            if (ledger == null || gone.isEmpty()) {
                return holding;
            }
            return book == null
                    ? holding.with(ledger.without(gone))
                    : holding.with(
                            book.without(gone.stream().mapToObj(ledger::origin).toList()));
        }

        boolean spent() {
            return ledger == null
                    ? holding.source().table().size() == 0
                    : !gone.isEmpty() && gone.cardinality() == ledger.size();
        }
    }

    /** A table's entries of one epoch. The point is empty unless the table is a file for one point. */
    private record Portion(Page page, Ledger ledger, String label, String point, int[] entries) {
        Map<String, Integer> counts() {
            return Merger.counts(List.of(this));
        }

        void remove() {
            Arrays.stream(entries).forEach(page.gone::set);
        }

        Portion about(String id) {
            return new Portion(
                    page,
                    ledger,
                    label,
                    point,
                    Arrays.stream(entries)
                            .filter(entry -> ledger.subject(entry).equals(id))
                            .toArray());
        }
    }

    Merger(List<Holding> stored, List<Holding> fresh, @Nullable Table points, Hints hints, Amendment amendment) {
        choice = amendment.sameEpoch();
        List<SourceTable> all = Stream.concat(stored.stream(), fresh.stream())
                .filter(holding -> !holding.conditions())
                .map(Holding::source)
                .toList();
        for (Holding holding : stored) {
            Supervision.checkpoint();
            pages.add(new Page(
                    holding,
                    holding.conditions()
                            ? null
                            : Ledger.of(holding.source(), all, points, hints).orElse(null),
                    true));
        }
        boolean named = false;
        for (Holding given : fresh) {
            Supervision.checkpoint();
            Holding holding = given;
            Optional<Ledger> ledger =
                    given.conditions() ? Optional.empty() : Ledger.of(given.source(), all, points, hints);
            if (!amendment.label().isEmpty()
                    && ledger.filter(Ledger::unlabelled).isPresent()) {
                holding = given.with(given.source().labelled(amendment.label()));
                ledger = Ledger.of(holding.source(), all, points, hints);
                named = true;
            }
            pages.add(new Page(holding, ledger.orElse(null), false));
        }
        if (!amendment.label().isEmpty() && !named) {
            throw new BadInputException(
                    "new_epoch", "new_epoch names the epoch of a file that gives none, and there is no such file.");
        }
    }

    /** Takes out the entries that have one of these labels in an analysis. False if none has. */
    boolean drop(Set<String> labels) {
        boolean several = pages.stream().filter(page -> page.ledger != null).count() > 1;
        for (Page page : pages) {
            if (page.ledger != null) {
                (several ? page.ledger.byCampaign() : page.ledger.byLabel()).forEach((label, entries) -> {
                    if (labels.contains(label)) {
                        Arrays.stream(entries).forEach(page.gone::set);
                    }
                });
            }
        }
        return tookOut();
    }

    boolean tookOut() {
        return pages.stream().anyMatch(page -> !page.gone.isEmpty());
    }

    /** Takes out what is repeated. Refuses an epoch that the site holds with other values, unless that was settled. */
    void merge(Dates.DayOrder order) {
        mergeConditions();
        if (pages.size() < 2) {
            return;
        }
        for (List<Portion> epoch : byEpoch(order)) {
            Supervision.checkpoint();
            List<Portion> stored =
                    epoch.stream().filter(portion -> portion.page.stored).toList();
            Map<String, List<Portion>> byPoint = epoch.stream()
                    .filter(portion -> !portion.page.stored)
                    .collect(Collectors.groupingBy(Portion::point, LinkedHashMap::new, Collectors.toList()));
            byPoint.forEach((point, fresh) -> settle(about(stored, point), distinct(fresh)));
        }
        if (!disputed.isEmpty()) {
            throw new BadInputException(
                            "same_epoch",
                            "The site holds the epoch" + (disputed.size() > 1 ? "s " : " ") + Wording.list(disputed)
                                    + " already, with other measurements" + question)
                    .offering(
                            Remedy.of("It is a correction: replace the stored measurements", "same_epoch", "replace"),
                            Remedy.of("They are further measurements: add them", "same_epoch", "add"));
        }
    }

    private static List<Portion> about(List<Portion> portions, String point) {
        return point.isEmpty()
                ? portions
                : portions.stream()
                        .filter(portion -> portion.point.isEmpty() || portion.point.equals(point))
                        .map(portion -> portion.about(point))
                        .filter(portion -> portion.entries.length > 0)
                        .toList();
    }

    private void mergeConditions() {
        List<Page> earlier = new ArrayList<>();
        for (Page page : pages) {
            if (page.ledger == null) {
                for (Page old : page.stored ? List.<Page>of() : earlier) {
                    Supervision.checkpoint();
                    old.holding = old.holding.with(DatedRows.notIn(old.holding.source(), page.holding.source()));
                }
                earlier.add(page);
            }
        }
    }

    /** Labels that spell one date differently are one epoch. */
    private List<List<Portion>> byEpoch(Dates.DayOrder order) {
        Map<String, List<Portion>> byLabel = new LinkedHashMap<>();
        boolean timed = timed(true) && timed(false);
        for (Page page : pages) {
            Ledger ledger = page.ledger;
            Book book = page.holding.book();
            if (ledger != null) {
                String point = ledger.onlyPoint().orElse("");
                ledger.byLabel().forEach((written, entries) -> {
                    String label = timed && book != null && book.kind() == Book.Kind.STATION ? book.began() : written;
                    byLabel.computeIfAbsent(label, key -> new ArrayList<>(2))
                            .add(new Portion(page, ledger, label, point, entries));
                });
            }
        }
        List<String> labels = List.copyOf(byLabel.keySet());
        if (labels.size() < 2 || labels.contains("")) {
            return List.copyOf(byLabel.values());
        }
        Chronology steps = new Chronology(labels, order, new ArrayList<>());
        return IntStream.range(0, steps.steps())
                .mapToObj(step -> Arrays.stream(steps.labels(step))
                        .mapToObj(label -> Objects.requireNonNull(byLabel.get(labels.get(label))))
                        .flatMap(List::stream)
                        .toList())
                .toList();
    }

    /** Whether the stored or the new total-station files are told apart by their times, whatever they are called. */
    private boolean timed(boolean stored) {
        List<String> times = pages.stream()
                .filter(page -> page.stored == stored)
                .flatMap(page -> Stream.ofNullable(page.holding.book()))
                .filter(book -> book.kind() == Book.Kind.STATION)
                .map(Book::began)
                .toList();
        return !times.contains("") && Set.copyOf(times).size() == times.size();
    }

    /** Of new tables that share an epoch, one that another repeats gives way. The rest are one epoch together. */
    private List<Portion> distinct(List<Portion> fresh) {
        if (fresh.size() == 1) {
            return fresh;
        }
        Map<Portion, Map<String, Integer>> kept = new LinkedHashMap<>();
        for (Portion portion : fresh) {
            Supervision.checkpoint();
            Map<String, Integer> counts = portion.counts();
            for (Portion earlier : List.copyOf(kept.keySet())) {
                if (holds(counts, Objects.requireNonNull(kept.get(earlier)))) {
                    kept.remove(earlier);
                    earlier.remove();
                    known.add(portion.label);
                }
            }
            if (kept.values().stream().anyMatch(other -> holds(other, counts))) {
                portion.remove();
                known.add(portion.label);
            } else {
                kept.put(portion, counts);
            }
        }
        return List.copyOf(kept.keySet());
    }

    private void settle(List<Portion> stored, List<Portion> fresh) {
        if (stored.isEmpty()) {
            return;
        }
        String label = stored.get(0).label;
        Map<String, Integer> before = counts(stored);
        Map<String, Integer> now = counts(fresh);
        if (holds(now, before)) {
            stored.forEach(Portion::remove);
            (now.equals(before) ? known : extended).add(label);
        } else if (choice == Amendment.SameEpoch.REPLACE) {
            stored.forEach(Portion::remove);
            replaced.add(label);
        } else if (choice == Amendment.SameEpoch.ADD || givenBefore(stored, fresh)) {
            (holds(before, now) ? known : extended).add(label);
            removeRepeats(stored, now);
        } else {
            question = disputed.isEmpty() ? question(stored, fresh, before, now) : question;
            disputed.add(label);
        }
    }

    /** Whether each new table is one of those that the epoch was made of. */
    private static boolean givenBefore(List<Portion> stored, List<Portion> fresh) {
        Set<Map<String, Integer>> tables = stored.stream().map(Portion::counts).collect(Collectors.toSet());
        return fresh.stream().map(Portion::counts).allMatch(tables::contains);
    }

    private static void removeRepeats(List<Portion> stored, Map<String, Integer> repeats) {
        for (Portion portion : stored) {
            if (portion.ledger.divisible() || holds(repeats, portion.counts())) {
                for (int entry : portion.entries) {
                    if (repeats.merge(portion.ledger.signature(entry), -1, Integer::sum) >= 0) {
                        portion.page.gone.set(entry);
                    }
                }
            }
        }
    }

    private static String question(
            List<Portion> stored, List<Portion> fresh, Map<String, Integer> before, Map<String, Integer> now) {
        String example = firstNotIn(fresh, before)
                .map(entry -> ": " + entry + " is new or differs")
                .or(() -> firstNotIn(stored, now).map(entry -> ": " + entry + " is missing now"))
                .orElse("");
        return example + ". Set the option same_epoch (--same-epoch) to replace if this is a correction, or to add if"
                + " these are further measurements of that epoch."
                + (fresh.get(0).ledger.unlabelled()
                        ? " If it is a new epoch in a file of the same name, give its date with the option new_epoch"
                                + " (--new-epoch), in the file's name, or in a column epoch."
                        : "");
    }

    private static Optional<String> firstNotIn(List<Portion> portions, Map<String, Integer> others) {
        return portions.stream()
                .flatMap(portion -> Arrays.stream(portion.entries)
                        .filter(entry -> !others.containsKey(portion.ledger.signature(entry)))
                        .mapToObj(entry -> portion.ledger.subject(entry) + " (" + portion.ledger.origin(entry) + ")"))
                .findFirst();
    }

    private static Map<String, Integer> counts(List<Portion> portions) {
        Map<String, Integer> counts = new HashMap<>();
        for (Portion portion : portions) {
            for (int entry : portion.entries) {
                counts.merge(portion.ledger.signature(entry), 1, Integer::sum);
            }
        }
        return counts;
    }

    private static boolean holds(Map<String, Integer> all, Map<String, Integer> some) {
        return some.entrySet().stream().allMatch(entry -> all.getOrDefault(entry.getKey(), 0) >= entry.getValue());
    }

    /**
     * Finds new files that name no epoch and repeat a stored one under another name. Such a copy is left out, unless
     * its name is a date of its own. Returns a warning for each that stays.
     */
    List<String> findCopies() {
        List<String> notes = new ArrayList<>();
        List<Portion> files = new ArrayList<>();
        for (Page page : pages) {
            if (page.ledger != null && page.ledger.unlabelled() && page.gone.isEmpty()) {
                int[] all = IntStream.range(0, page.ledger.size()).toArray();
                files.add(new Portion(page, page.ledger, page.holding.source().label(), "", all));
            }
        }
        for (Portion copy : files.stream().filter(file -> !file.page.stored).toList()) {
            Supervision.checkpoint();
            Lazy<Map<String, Integer>> counts = new Lazy<>(copy::counts);
            files.stream()
                    .filter(file -> file.page.stored && file.entries.length == copy.entries.length)
                    .filter(file -> counts.get().containsKey(file.ledger.signature(0))
                            && file.counts().equals(counts.get()))
                    .findFirst()
                    .ifPresent(original -> {
                        if (EpochLabels.holdsDate(copy.label) && !copy.label.contains(original.label)) {
                            notes.add("The epoch " + copy.label + " has exactly the values of " + original.label
                                    + ". If an old file was given again, remove it with the option drop_epochs.");
                        } else {
                            copy.remove();
                            known.add(original.label);
                        }
                    });
        }
        return notes;
    }

    /** The names of the stored tables of which something is left. */
    List<String> unrepeated() {
        return pages.stream()
                .filter(page -> page.stored && !page.spent())
                .map(page -> page.holding.name())
                .distinct()
                .toList();
    }

    /** What is left. New tables come last or, where they replace whole tables, in their place. */
    List<Holding> holdings() {
        List<Holding> left = new ArrayList<>();
        int gap = -1;
        for (Page page : pages) {
            if (page.spent()) {
                gap = gap < 0 && page.stored && page.ledger != null ? left.size() : gap;
                continue;
            }
            boolean successor = !page.stored && gap >= 0 && page.ledger != null && repeats(page.ledger);
            left.add(successor ? gap++ : left.size(), page.rest());
        }
        return left;
    }

    private boolean repeats(Ledger ledger) {
        return ledger.byLabel().keySet().stream()
                .anyMatch(label -> known.contains(label) || extended.contains(label) || replaced.contains(label));
    }
}
