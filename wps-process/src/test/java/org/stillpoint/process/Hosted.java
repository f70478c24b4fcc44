package org.stillpoint.process;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.data.DataUtilities;
import org.geotools.data.collection.ListFeatureCollection;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.feature.NameImpl;
import org.geotools.feature.SchemaException;
import org.geotools.feature.simple.SimpleFeatureBuilder;
import org.geotools.util.Converters;
import org.stillpoint.geo.format.Intake;
import org.stillpoint.geo.format.ReadOptions;
import org.stillpoint.geo.format.Source;
import org.stillpoint.geo.table.TableFeatures;

/** Calls the processes as GeoServer does, with a stand-in for its interface RawData. */
final class Hosted {
    static final StillpointProcessFactory FACTORY = new StillpointProcessFactory(new GeoServer(RawData.class));

    /** The methods of GeoServer's interface. */
    public interface RawData {
        String getMimeType();

        InputStream getInputStream() throws IOException;

        default String getFileExtension() {
            return "bin";
        }
    }

    private Hosted() {}

    static RawData file(byte[] content) {
        InputStream once = new ByteArrayInputStream(content);
        return new RawData() {
            @Override
            public String getMimeType() {
                return "application/octet-stream";
            }

            @Override
            public InputStream getInputStream() {
                return once;
            }
        };
    }

    /** Each option is converted to its declared type, and is null where that fails. */
    static Map<String, Object> run(String process, Map<String, ?> layers, String... options) {
        NameImpl name = new NameImpl("stillpoint", process);
        Map<String, Object> inputs = new HashMap<>(layers);
        for (String option : options) {
            String[] pair = option.split("=", 2);
            Class<?> type = FACTORY.getParameterInfo(name).get(pair[0]).type;
            inputs.put(pair[0], type == String.class ? pair[1] : Converters.convert(pair[1], type));
        }
        return FACTORY.create(name).execute(inputs, null);
    }

    static SimpleFeatureCollection layer(String fields, List<Object[]> rows) throws SchemaException {
        SimpleFeatureType type = DataUtilities.createType("layer", fields);
        List<SimpleFeature> features = new ArrayList<>();
        rows.forEach(row -> features.add(SimpleFeatureBuilder.build(type, row, "o." + (features.size() + 1))));
        return new ListFeatureCollection(type, features);
    }

    /** A sample's layers, sorted by their ids as text, as GeoTools' parser of GML 2 leaves them. */
    static Map<String, Object> sample(String folder, String observations) {
        Intake read = Intake.read(
                Source.of(Runs.ROOT.resolve("sample-shapefiles/" + folder + "/points.shp")),
                List.of(Source.of(Runs.ROOT.resolve("sample-shapefiles/" + folder + "/" + observations))),
                ReadOptions.DEFAULT);
        return Map.of(
                "points", DataUtilities.collection(new TableFeatures(read.points())),
                "observations", DataUtilities.collection(new TableFeatures(read.observations())));
    }

    static List<Object> values(Map<String, Object> outputs, String layer, String field) {
        return DataUtilities.list((SimpleFeatureCollection) outputs.get(layer)).stream()
                .map(feature -> feature.getAttribute(field))
                .toList();
    }
}
