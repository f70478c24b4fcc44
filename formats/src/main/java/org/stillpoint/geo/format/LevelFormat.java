package org.stillpoint.geo.format;

import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.stillpoint.geo.format.level.LevelFiles;
import org.stillpoint.geo.layout.SourceTable;
import org.stillpoint.geo.table.Table;

/** The files of digital levels. Which of their points are marks depends on all such files of the job. */
final class LevelFormat implements InputFormat {
    @Override
    public boolean probe(InputFile file) {
        return LevelFiles.format(file.start()).isPresent();
    }

    @Override
    public List<Content> read(InputFile file) {
        String format = LevelFiles.format(file.start()).orElseThrow();
        Supplier<Table> lines = file.job().reduced(LevelFiles.read(file.source().name(), file.text(), file.limits()));
        Book book = Book.of(file, Book.Kind.LEVEL, "");
        return List.of(new Content(() -> SourceTable.ofRecords(lines.get(), format), null, Map.of(), book));
    }
}
