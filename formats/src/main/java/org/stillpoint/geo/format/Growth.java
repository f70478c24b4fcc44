package org.stillpoint.geo.format;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.geo.field.Dates;
import org.stillpoint.geo.field.Wording;
import org.stillpoint.geo.layout.Dataset;
import org.stillpoint.geo.layout.Hints;
import org.stillpoint.geo.survey.Survey;
import org.stillpoint.geo.table.Table;

/** A job's input, read and joined with the site among it, if there is one. */
public final class Growth {
    private final JobFiles files;
    private final ReadOptions options;
    private final Hints hints;
    private final Amendment amendment;
    private final Budget budget;
    private final List<String> notes;
    private final Map<String, List<String>> changes = new LinkedHashMap<>();
    private final SitePoints points;
    private final List<Holding> holdings;
    private final Dataset dataset;

    /**
     * Reads the files.
     *
     * @param order how dates are written; null if repeated epochs are to be sought only where there is a site
     */
    public Growth(
            JobFiles files, ReadOptions options, Hints hints, Amendment amendment, Dates.@Nullable DayOrder order) {
        this.files = files;
        this.options = options;
        this.hints = hints;
        this.amendment = amendment;
        budget = files.budget.sequel();
        notes = new ArrayList<>(files.notes);
        Stream.of("known", "extended", "replaced", "dropped").forEach(kind -> changes.put(kind, List.of()));
        points = paid("points", () -> new SitePoints(files, options, hints, amendment, budget));
        holdings = paid("observations", () -> gather(order));
        budget.closeArchives();
        dataset = paid("observations", this::assemble);
        files.release();
    }

    private <T> T paid(String input, Supplier<T> reading) {
        return Survey.blaming(input, () -> budget.paying(reading));
    }

    private Dataset assemble() {
        Dataset all = Inputs.dataset(points.layer(), holdings, options.crs(), points.statedCrs(), hints);
        // Only now is a wide table a row for each filled cell.
        Table observations = all.asPlanned().observations();
        budget.requireRows(
                observations.name(),
                (long) observations.size() + points.given().map(Table::size).orElse(0));
        return all;
    }

    private InputJob job() {
        return Inputs.job(points.table(), options, budget);
    }

    private List<Holding> gather(Dates.@Nullable DayOrder order) {
        List<Holding> kept = amendment.dropped().isEmpty() ? files.stored : budget.aside(this::afterDropping);
        InputJob job = job();
        Supplier<List<Holding>> stored = Inputs.reread(kept, job);
        List<Content> contents = Inputs.contents(files, job);
        List<Table> read = Stream.concat(
                        points.given().stream(),
                        contents.stream().map(content -> content.table().get().table()))
                .toList();
        if (!amendment.inherited().contains("fields")) {
            checkFields(read);
        }
        List<Holding> fresh = contents.stream()
                .map(content -> Inputs.holding(content, options, amendment.fields()))
                .toList();
        boolean alone = fresh.size() == 1 && amendment.label().isEmpty();
        if (files.site == null && (order == null || alone)) {
            return fresh;
        }
        Merger merger = new Merger(stored.get(), fresh, points.table(), hints, amendment);
        merger.merge(order == null ? Dates.DayOrder.AUTO : order);
        notes.addAll(merger.findCopies());
        changes.put("known", List.copyOf(merger.known));
        changes.put("extended", List.copyOf(merger.extended));
        changes.put("replaced", List.copyOf(merger.replaced));
        List<Holding> merged = merger.holdings();
        if (merged.stream().allMatch(Holding::conditions) && files.site != null) {
            throw new BadInputException("drop_epochs", "No epoch would be left in the site.");
        }
        return !merger.tookOut()
                ? merged
                : new Budget(options.limits())
                        .paying(() -> Inputs.reread(merged, job()).get());
    }

    private void checkFields(List<Table> read) {
        if (read.isEmpty() && !amendment.fields().isEmpty()) {
            throw new BadInputException(
                    "fields",
                    "The option fields is for new files, and none is given. The site's stay as they were read.");
        }
        options.fields().check(read);
    }

    private List<Holding> afterDropping() {
        Map<String, List<String>> epochs = files.site()
                .orElseThrow(() -> new BadInputException(
                        "drop_epochs",
                        "drop_epochs removes epochs from a site, and there is none among the observations."))
                .memory()
                .epochs();
        List<String> dropped = (epochs.containsKey(amendment.dropped())
                        ? Stream.of(amendment.dropped())
                        : Arrays.stream(amendment.dropped().split(",", -1)))
                .filter(label -> !label.isBlank())
                .map(label -> named(epochs, label.strip()))
                .distinct()
                .toList();
        changes.put("dropped", dropped);
        Merger merger =
                new Merger(Inputs.reread(files.stored, job()).get(), List.of(), points.table(), hints, Amendment.NONE);
        Set<String> labels = new HashSet<>();
        dropped.forEach(epoch -> labels.addAll(Objects.requireNonNull(epochs.get(epoch))));
        if (!merger.drop(labels)) {
            throw new BadInputException(
                    "drop_epochs",
                    "The site's tables can't be parted from " + Wording.list(dropped)
                            + ". If that is in a layer of your own, delete it there.");
        }
        return merger.holdings();
    }

    private static String named(Map<String, List<String>> epochs, String label) {
        return epochs.entrySet().stream()
                .filter(epoch -> epoch.getValue().contains(label))
                .map(Map.Entry::getKey)
                .findFirst()
                .orElseThrow(() -> new BadInputException(
                        "drop_epochs",
                        "The site has no epoch '" + Wording.shortened(label) + "'. Its epochs are: "
                                + Wording.list(List.copyOf(epochs.keySet())) + "."));
    }

    public Dataset dataset() {
        return dataset;
    }

    /** What the user should know of the joining. */
    public List<String> notes() {
        return List.copyOf(notes);
    }

    /** The labels of the epochs that were "known" already, "extended", "replaced" or "dropped", under those words. */
    public Map<String, List<String>> changes() {
        return Collections.unmodifiableMap(changes);
    }

    /** The site as it is after this run. */
    public Site site(Site.Memory memory) {
        Optional<Site.Lineage> before = files.site().map(Site::lineage);
        // A survey calls the only epoch, or point, of a host's layer so.
        List<Holding> labelled = holdings.stream()
                .map(holding -> holding.source().label().isEmpty()
                        ? holding.with(holding.source().labelled("1"))
                        : holding)
                .toList();
        return new Site(
                new Site.Stock(
                        points.layer() == null ? null : Holding.of(points.layer()), points.statedCrs(), labelled),
                memory,
                new Site.Lineage(
                        UUID.randomUUID().toString(),
                        before.map(Site.Lineage::revision).orElse(""),
                        before.map(Site.Lineage::file).orElse(null)));
    }
}
