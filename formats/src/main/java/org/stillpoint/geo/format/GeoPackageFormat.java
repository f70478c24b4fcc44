package org.stillpoint.geo.format;

import java.util.List;
import java.util.function.Function;
import org.stillpoint.geo.format.geopackage.GeoPackageReader;
import org.stillpoint.geo.layout.SourceTable;

/** A GeoPackage, with one layer of observations or one for each epoch. */
final class GeoPackageFormat implements InputFormat {
    static final String NAME = "GeoPackage";
    static final String MAGIC = "SQLite format 3";

    static Content layer(Source source, LayerChoice choice, Limits limits) {
        return Content.of(SourceTable.of(GeoPackageReader.read(source, choice, limits), NAME));
    }

    @Override
    public boolean probe(InputFile file) {
        return file.source().startsWith(MAGIC);
    }

    @Override
    public List<Content> read(InputFile file) {
        Function<String, List<Content>> reader = name ->
                List.of(layer(file.source(), new LayerChoice(file.choice().input(), name), file.limits()));
        List<String> layers = GeoPackageReader.layers(file.source(), file.choice());
        file.job().budget().takeFiles(file.source().name(), layers.size());
        return new EpochLayers(file, layers, name -> name, reader).read();
    }
}
