package org.stillpoint.geo.format;

import java.util.List;
import org.stillpoint.geo.format.position.RtklibReader;
import org.stillpoint.geo.format.position.Tenv3Reader;
import org.stillpoint.geo.layout.SourceTable;

/** Series of GNSS positions. */
final class PositionFormat implements InputFormat {
    @Override
    public boolean probe(InputFile file) {
        return Tenv3Reader.recognises(file.start()) || RtklibReader.recognises(file.text());
    }

    @Override
    public List<Content> read(InputFile file) {
        String name = file.source().name();
        return List.of(Content.of(
                Tenv3Reader.recognises(file.start())
                        ? SourceTable.ofRecords(Tenv3Reader.read(name, file.text(), file.limits()), "NGL tenv3")
                        : SourceTable.ofRecords(RtklibReader.read(name, file.text(), file.limits()), "RTKLIB")));
    }
}
