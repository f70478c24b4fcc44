package org.stillpoint.geo.format;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.geo.field.Dates;
import org.stillpoint.geo.field.Wording;
import org.stillpoint.geo.format.geopackage.StoredTables;
import org.stillpoint.geo.layout.Hints;
import org.stillpoint.geo.result.Summary;
import org.stillpoint.geo.table.Table;

/** Keeps a result from taking the place of a site whose observations it doesn't hold. */
final class SiteGuard {
    private final Path target;
    private final StoredTables tables;
    private final SiteReader reader;
    private final Summary summary;
    private final @Nullable Site site;

    /** The tables are the target's, under the lock of its update. */
    SiteGuard(Path target, StoredTables tables, Summary summary) {
        this.target = target;
        this.tables = tables;
        this.summary = summary;
        reader = new SiteReader(tables, target.toString(), Limits.LOCAL);
        site = summary.attachment().orElse(null) instanceof Site next ? next : null;
    }

    /** Whether a site is to follow a site. */
    boolean succeeds() {
        return site != null && reader.present();
    }

    /** Refuses to lose observations. Those of an input may not be lost even on request. */
    void check(boolean input, boolean overwrite) throws IOException {
        if (!reader.present() || follows() || (overwrite && !input) || plainResult(input)) {
            return;
        }
        String lost = lost();
        if (!lost.isEmpty()) {
            throw new BadInputException(
                    "out",
                    (input ? "The result would replace the input " + target + ", a site" : target + " is a site")
                            + " with observations that this result doesn't hold: " + lost
                            + ". To go on with it, run series with --observations " + target + " among the files."
                            + " Else choose another name" + (input ? "." : ", or give it up with --overwrite."));
        }
    }

    /**
     * A site that has never grown is the result of one run on files, which scripts expect the next run to replace. But
     * a single epoch in its place means that it was forgotten among the inputs.
     */
    private boolean plainResult(boolean input) {
        try {
            return reader.single("parent").isEmpty()
                    && reader.single("format").equals(String.valueOf(SiteWriter.FORMAT))
                    && reader.epochs() > 1
                    && (site == null || site.memory().epochs().size() > 1)
                    && !(input && tables.users().isEmpty());
        } catch (BadInputException damaged) {
            return false;
        }
    }

    /** Whether the new site was made from the one that is there. */
    private boolean follows() throws IOException {
        if (site == null || site.lineage().parent().isEmpty()) {
            return false;
        } else if (site.lineage().parent().equals(reader.single("revision"))) {
            return true;
        }
        Path read = site.lineage().file();
        if (read != null && Files.exists(read) && Files.isSameFile(read, target)) {
            throw new OvertakenException(target);
        }
        return false;
    }

    /** What would be lost; empty if nothing. */
    private String lost() {
        try {
            List<String> files = reader.about(Summary.INPUT);
            if (site != null
                    && reader.single("parent").isEmpty()
                    && reader.single("format").equals(String.valueOf(SiteWriter.FORMAT))
                    && !files.isEmpty()
                    && summary.texts(Summary.INPUT).containsAll(files)) {
                return "";
            }
            List<String> names = unrepeated(reader.read(target));
            return names.isEmpty() ? "" : Wording.list(names);
        } catch (BadInputException unreadable) {
            return String.valueOf(unreadable.getMessage()).replaceFirst("\\.$", "");
        }
    }

    private List<String> unrepeated(Site old) {
        List<String> users = tables.users();
        List<Holding> onlyHere = old.stock().holdings().stream()
                .filter(holding ->
                        users.stream().noneMatch(layer -> holding.isLayer(String.valueOf(target.getFileName()), layer)))
                .toList();
        if (site == null || onlyHere.isEmpty()) {
            return onlyHere.stream().map(Holding::name).distinct().toList();
        }
        Holding layer = site.stock().points();
        Table points = layer == null ? null : layer.source().table();
        InputJob job = Inputs.job(points, ReadOptions.DEFAULT, new Budget(Limits.LOCAL));
        Map<String, String> options = site.memory().options();
        Merger merger = new Merger(
                Inputs.reread(onlyHere, job).get(),
                site.stock().holdings(),
                points,
                Hints.NONE.withRegressors(options.get("regressors")),
                new Amendment(Amendment.SameEpoch.ADD, "", "", "", Set.of()));
        merger.merge(
                Dates.DayOrder.valueOf(options.getOrDefault("day_order", "auto").toUpperCase(Locale.ROOT)));
        return merger.unrepeated();
    }
}
