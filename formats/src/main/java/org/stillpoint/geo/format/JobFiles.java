package org.stillpoint.geo.format;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.estimators.Supervision;
import org.stillpoint.geo.field.Wording;
import org.stillpoint.geo.format.geopackage.GeoPackageReader;
import org.stillpoint.geo.survey.Survey;

/** A job's files, with the site among them set apart. A site is read first, as its options say how to read the rest. */
public final class JobFiles {
    /** The site among the observations; null if there is none. */
    @Nullable
    Site site;

    /** A site that is given only for its points. */
    @Nullable
    Site pointsSite;

    @Nullable
    Input points;

    final List<Input> observations = new ArrayList<>();
    final List<String> notes = new ArrayList<>();

    /** The site's tables, but for those that are read anew from the user's layers beside it. */
    final List<Holding> stored = new ArrayList<>();

    /** For a file that holds a site and the user's layers, the one of those to read. */
    final Map<String, String> layers = new HashMap<>();

    /** What is left after the sites have been read. */
    final Budget budget;

    private final ReadOptions options;

    /** A site with the names of the layers beside it. */
    private record Found(Site site, Source source, List<String> users, List<String> own) {
        boolean has(@Nullable String requested) {
            return requested != null
                    && Stream.concat(users.stream(), own.stream()).anyMatch(layer -> names(requested, layer));
        }

        /** The user's layers that the holdings were read from. */
        List<String> behind(List<Holding> holdings) {
            return users.stream()
                    .filter(layer -> holdings.stream().anyMatch(holding -> holding.isLayer("", layer)))
                    .toList();
        }
    }

    /** Of the options, only the limits and the chosen layers count. */
    public JobFiles(@Nullable Input points, List<? extends Input> observations, ReadOptions options) {
        this.options = options;
        Supervision.progress(2, "Reading the input");
        this.points = points;
        budget = Budget.of(options.limits());
        Map<String, Optional<Found>> seen = new HashMap<>();
        for (Input file : observations) {
            Optional<Found> found = Survey.blaming("observations", () -> look(file));
            seen.put(file.name(), found);
            found.ifPresentOrElse(this::take, () -> this.observations.add(file));
        }
        if (points != null) {
            boolean again = points instanceof Source source && source.path() != null && seen.containsKey(points.name());
            Objects.requireNonNull(again ? seen.get(points.name()) : Survey.blaming("points", () -> look(points)))
                    .ifPresent(this::takePoints);
        }
    }

    public Optional<Site> site() {
        return Optional.ofNullable(site);
    }

    /** Whether there are observations besides the site's. */
    public boolean bringsObservations() {
        return !observations.isEmpty();
    }

    private static boolean names(String requested, String layer) {
        return requested.equalsIgnoreCase(layer)
                || Arrays.stream(requested.split(",", -1))
                        .anyMatch(part -> part.strip().equalsIgnoreCase(layer));
    }

    private Optional<Found> look(Input file) {
        Supervision.checkpoint();
        budget.takeFiles(file.name(), 1);
        return budget.paying(() -> find(file));
    }

    private Optional<Found> find(Input file) {
        if (!(file instanceof Source source)) {
            return Optional.empty();
        } else if (source.startsWith(GeoPackageFormat.MAGIC)) {
            return GeoPackageReader.stored(source, tables -> {
                SiteReader reader = new SiteReader(tables, source.name(), options.limits());
                return reader.present()
                        ? Optional.of(new Found(reader.read(source.path()), source, tables.users(), tables.own()))
                        : Optional.empty();
            });
        }
        return source.startsWith("PK\3\4") && Archive.mayHold(source, ".gpkg") ? unzipped(source) : Optional.empty();
    }

    private Optional<Found> unzipped(Source zip) {
        Archive archive = budget.unzip(zip);
        Optional<Found> found = archive.entries().keySet().stream()
                .filter(entry ->
                        archive.start(entry, GeoPackageFormat.MAGIC.length()).equals(GeoPackageFormat.MAGIC))
                .map(archive::source)
                .flatMap(member -> find(member).stream())
                .findFirst();
        if (found.isPresent() && ZipFormat.layers(archive).size() > 1) {
            throw zip.fault("it holds a site and other files. Give the site as a file of its own.");
        }
        return found;
    }

    /** Layers of the same file that the site was made from are still the user's to edit, so they are read again. */
    private void take(Found found) {
        List<Holding> holdings = found.site.stock().holdings();
        List<String> live = found.behind(holdings);
        String requested = options.observationsLayer();
        if (requested != null && found.has(requested) && live.stream().noneMatch(layer -> names(requested, layer))) {
            observations.add(found.source);
            return;
        } else if (site != null) {
            if (!site.lineage().revision().equals(found.site.lineage().revision())) {
                throw new BadInputException(
                        "observations", found.source.name() + " is a second site. Give one site at a time.");
            }
            return;
        }
        site = found.site;
        holdings.stream()
                .filter(holding -> live.stream().noneMatch(layer -> holding.isLayer(found.source.fileName(), layer)))
                .forEach(stored::add);
        if (!live.isEmpty()) {
            observations.add(found.source);
            if (live.size() == 1 && !found.has(requested)) {
                layers.put("observations " + found.source.name(), live.get(0));
            }
        }
        if (found.source.path() == null && !found.users.isEmpty()) {
            notes.add("The result holds the site, but not these layers of your own, so keep the file that you sent: "
                    + Wording.list(found.users) + ".");
        }
    }

    private void takePoints(Found found) {
        List<String> live =
                found.behind(Stream.ofNullable(found.site.stock().points()).toList());
        if (found.has(options.pointsLayer()) || found.users.stream().anyMatch("points"::equalsIgnoreCase)) {
            return;
        } else if (!live.isEmpty()) {
            layers.put("points " + found.source.name(), live.get(0));
            return;
        }
        points = null;
        boolean same = site != null
                && site.lineage().revision().equals(found.site.lineage().revision());
        pointsSite = same ? null : found.site;
    }

    /** A file's tables, for the job of the points or that of the observations. */
    List<Content> read(Input file, InputJob job) {
        String layer = layers.get(job.input() + " " + file.name());
        return layer != null && file instanceof Source source
                ? List.of(GeoPackageFormat.layer(source, new LayerChoice(job.input(), layer), options.limits()))
                : job.read(file);
    }

    /** Lets the files' bytes go once they are read, as the analysis needs the memory. */
    void release() {
        points = null;
        observations.clear();
    }
}
