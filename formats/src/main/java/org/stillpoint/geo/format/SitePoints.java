package org.stillpoint.geo.format;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.estimators.Remedy;
import org.stillpoint.geo.crs.Crs;
import org.stillpoint.geo.field.Wording;
import org.stillpoint.geo.layout.Hints;
import org.stillpoint.geo.layout.SourceTable;
import org.stillpoint.geo.survey.PointMerger;
import org.stillpoint.geo.table.Table;

/** A job's points layer: the one that is given now, laid over that of the site. */
final class SitePoints {
    private final @Nullable Table given;
    private final @Nullable SourceTable layer;
    private final String statedCrs;

    SitePoints(JobFiles files, ReadOptions options, Hints hints, Amendment amendment, Budget budget) {
        Input file = files.points;
        SourceTable read = file == null ? null : first(files.read(file, new InputJob("points", options, budget, null)));
        given = read == null ? null : read.table();
        SourceTable now = read != null
                ? Inputs.tidied(read, options.fields(), options.decimal())
                : files.pointsSite == null ? null : of(files.pointsSite, options, hints);
        Site site = files.site;
        Holding stored = site == null ? null : site.stock().points();
        String statedBefore = site == null ? "" : site.stock().statedCrs();
        boolean inherited = amendment.inherited().contains("crs");
        if (now == null) {
            statedCrs = statedBefore;
            layer = stored == null ? null : Inputs.placed(stored.source(), null, inherited ? null : options.crs());
            return;
        }
        statedCrs = now.table().crs().label();
        if (inherited && now.table().crs().earthBound() && !statedCrs.equals(statedBefore)) {
            requireAgreement(now.table(), Objects.requireNonNull(options.crs()));
        }
        SourceTable placed = Inputs.placed(now, null, options.crs());
        Table before = stored != null ? stored.source().table() : site == null ? null : brought(site, options, hints);
        if (before == null || (stored == null && PointMerger.covers(before, placed.table()))) {
            layer = placed;
        } else {
            layer = placed.with(PointMerger.of(before, placed.table()));
        }
    }

    private static void requireAgreement(Table points, String stored) {
        if (!Crs.parse(stored).label().equals(points.crs().label())) {
            throw new BadInputException(
                            "crs",
                            points.name() + " is in " + points.crs().label()
                                    + ", but the site's points were said to be in " + Wording.shortened(stored)
                                    + ". Say which holds for this file with the option crs.")
                    .offering(
                            Remedy.of(
                                    "The file is in " + points.crs().label() + ", as it says",
                                    "crs",
                                    points.crs().label()),
                            Remedy.of(
                                    "The file is in " + Wording.shortened(stored) + ", like the site", "crs", stored));
        }
    }

    private static SourceTable first(List<Content> contents) {
        Content content = contents.get(0);
        SourceTable table = content.table().get();
        return content.points() == null ? table : table.with(content.points());
    }

    private static @Nullable SourceTable of(Site site, ReadOptions options, Hints hints) {
        Holding stored = site.stock().points();
        if (stored != null) {
            return stored.source();
        }
        Table brought = brought(site, options, hints);
        return brought == null ? null : SourceTable.of(brought, GeoPackageFormat.NAME);
    }

    /** The points that the observations of a site without a points layer bring; null if they bring none. */
    private static @Nullable Table brought(Site site, ReadOptions options, Hints hints) {
        InputJob job = Inputs.job(null, options, new Budget(options.limits()));
        List<Holding> holdings = job.budget()
                .paying(() -> Inputs.reread(site.stock().holdings(), job).get());
        return Inputs.dataset(null, holdings, options.crs(), "", hints).points();
    }

    /** The layer that is given now, under its own headers. */
    Optional<Table> given() {
        return Optional.ofNullable(given);
    }

    @Nullable
    SourceTable layer() {
        return layer;
    }

    @Nullable
    Table table() {
        return layer == null ? null : layer.table();
    }

    /** The name of the system that the latest file of points stated. */
    String statedCrs() {
        return statedCrs;
    }
}
