package org.stillpoint.geo.format;

import java.util.List;
import java.util.Map;
import org.stillpoint.geo.format.baseline.NetworkTables;
import org.stillpoint.geo.layout.SourceTable;
import org.stillpoint.geo.table.Table;

/** The networks and solutions that GNSS software exports. */
final class GnssNetworkFormat implements InputFormat {
    @Override
    public boolean probe(InputFile file) {
        return NetworkTables.probe(file.start(), file.text()).isPresent();
    }

    @Override
    public List<Content> read(InputFile file) {
        String name = file.source().name();
        NetworkTables.Kind kind = NetworkTables.probe(file.start(), file.text()).orElseThrow();
        NetworkTables network = NetworkTables.read(kind, name, file.text(), file.limits());
        Table points = network.points();
        if (points == null && file.job().input().equals("points")) {
            throw file.source().fault("it holds measurements and no list of stations. Give it as observations.");
        }
        // The files of a ZIP are read together only if they have the same columns, so there each has an epoch.
        String undated = file.member() ? name.replaceFirst("(?i)^.*\\.zip/", "").replaceFirst("\\.[^./]*$", "") : null;
        SourceTable lines = SourceTable.ofRecords(network.observations(undated), kind.title());
        return List.of(new Content(() -> lines, points, Map.of()));
    }
}
