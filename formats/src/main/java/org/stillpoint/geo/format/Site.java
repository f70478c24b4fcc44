package org.stillpoint.geo.format;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.stillpoint.geo.result.Attachment;
import org.stillpoint.geo.result.Summary;
import org.stillpoint.geo.table.Table;

/** All that is needed to go on with a series: its points, observations and options, and what the last run found. Immutable. */
public final class Site implements Attachment {
    private final Stock stock;
    private final Memory memory;
    private final Lineage lineage;

    /**
     * What was read.
     *
     * @param points the points layer; null if none was ever given
     * @param statedCrs the name of the system that this layer's file stated, which the option crs may have replaced
     */
    record Stock(@Nullable Holding points, String statedCrs, List<Holding> holdings) {}

    /**
     * Which site this is.
     *
     * @param revision is new at each run
     * @param parent the revision that it was made from; empty for a new site
     * @param file where that revision was read; null unless that was on disk
     */
    record Lineage(String revision, String parent, @Nullable Path file) {}

    /**
     * What a run was told, and what it found.
     *
     * @param options by name, as a user writes them, but for the events
     * @param epochs each epoch's label, with all the labels that it was made of
     * @param frame the kind of frame; empty if nothing was compared
     */
    public record Memory(
            Map<String, String> options,
            List<Event> events,
            Map<String, List<String>> epochs,
            String frame,
            List<State> states) {}

    /**
     * A declared step or reset. Each text but the first and the day may be empty.
     *
     * @param option steps or resets
     */
    public record Event(String option, String id, String day, String sizeMm) {}

    /**
     * What a run said of a point, or of a pair of neighbours. Each text but the id may be empty.
     *
     * @param neighbour the pair's second point
     */
    public record State(String id, String neighbour, String verdict, String level, boolean inFrame) {}

    Site(Stock stock, Memory memory, Lineage lineage) {
        this.stock = stock;
        this.memory = memory;
        this.lineage = lineage;
    }

    public Memory memory() {
        return memory;
    }

    Stock stock() {
        return stock;
    }

    Lineage lineage() {
        return lineage;
    }

    @Override
    public List<Table> tables(Summary summary) {
        return SiteWriter.tables(this, summary);
    }
}
