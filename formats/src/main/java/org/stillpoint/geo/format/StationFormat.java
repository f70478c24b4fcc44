package org.stillpoint.geo.format;

import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.stillpoint.geo.format.station.FieldBook;
import org.stillpoint.geo.format.station.StationFiles;
import org.stillpoint.geo.layout.SourceTable;
import org.stillpoint.geo.table.Table;

/** The raw files of total stations. What their epochs are called depends on all such files of the job. */
final class StationFormat implements InputFormat {
    @Override
    public boolean probe(InputFile file) {
        return StationFiles.of(file.start(), file.text()).isPresent();
    }

    @Override
    public List<Content> read(InputFile file) {
        StationFiles format = StationFiles.of(file.start(), file.text()).orElseThrow();
        FieldBook book = format.read(file.source().name(), file.text(), file.limits());
        if (file.job().input().equals("points")) {
            return List.of(Content.of(SourceTable.ofRecords(book.points(), format.title())));
        }
        Supplier<Table> shots = file.job().dated(book);
        String began = book.began().map(time -> time.withNano(0).toString()).orElse("");
        Book text = Book.of(file, Book.Kind.STATION, began);
        return List.of(new Content(() -> SourceTable.ofRecords(shots.get(), format.title()), null, Map.of(), text));
    }
}
