package org.stillpoint.geo.format;

import java.util.List;
import org.stillpoint.geo.format.gama.GamaReader;
import org.stillpoint.geo.layout.SourceTable;

/** GNU Gama's input, which brings its own points and options. */
final class GamaFormat implements InputFormat {
    @Override
    public boolean probe(InputFile file) {
        return file.start().startsWith("<")
                && (file.text().contains("<gama-local") || file.text().contains("<gama-xml"));
    }

    @Override
    public List<Content> read(InputFile file) {
        Intake network = GamaReader.read(file.source().name(), file.text(), file.limits());
        SourceTable lines = SourceTable.ofRecords(network.observations(), "GNU Gama");
        return List.of(new Content(() -> lines, network.points(), network.implied()));
    }
}
