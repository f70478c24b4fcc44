package org.stillpoint.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.geotools.api.data.Parameter;
import org.geotools.api.data.Query;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.api.feature.type.Name;
import org.geotools.api.filter.Filter;
import org.geotools.api.filter.FilterFactory;
import org.geotools.api.filter.expression.Expression;
import org.geotools.data.DataUtilities;
import org.geotools.data.collection.ListFeatureCollection;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.data.util.NullProgressListener;
import org.geotools.factory.CommonFactoryFinder;
import org.geotools.feature.NameImpl;
import org.geotools.feature.simple.SimpleFeatureBuilder;
import org.geotools.filter.function.RenderingTransformation;
import org.geotools.process.ProcessFactory;
import org.geotools.process.Processors;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;
import org.stillpoint.geo.crs.Crs;
import org.stillpoint.geo.format.Archive;
import org.stillpoint.geo.format.Format;
import org.stillpoint.geo.format.Scratch;
import org.stillpoint.geo.table.Column;
import org.stillpoint.geo.table.Shapes;
import org.stillpoint.geo.table.Table;

/** Does what GeoServer does with the extension, in a class loader that holds little else. It gives one line for each process. */
public final class GeoServerRun implements Callable<List<String>> {
    static final String HEIGHTS = "id,epoch,height_m\nA,1,100\nA,2,99.98\n";

    private final Class<?> rawData = Class.forName("org.geoserver.wps.process.RawData");
    private final Set<Class<?>> bindable = Set.of(SimpleFeatureCollection.class, String.class, Double.class, rawData);
    private final byte[] workbook;

    public GeoServerRun(byte[] workbook) throws ClassNotFoundException {
        this.workbook = workbook;
    }

    private static SimpleFeatureCollection layer(String fields, Stream<Object[]> rows) throws Exception {
        SimpleFeatureType type = DataUtilities.createType("layer", fields);
        return new ListFeatureCollection(
                type,
                rows.map(row -> SimpleFeatureBuilder.build(type, row, null)).collect(Collectors.toList()));
    }

    /** Six points, of which the third sinks by 20 mm. The first two and the last two are the bases. */
    private static Map<String, Object> inputs(String process) throws Exception {
        IntFunction<Coordinate> at = point -> new Coordinate(500_000 + point / 2 * 10, 5_500_000 + point % 2 * 10);
        SimpleFeatureCollection points = layer(
                "geom:Point:srid=32633,id:String,base:String",
                IntStream.range(0, 6).mapToObj(point -> new Object[] {
                    new GeometryFactory().createPoint(at.apply(point)),
                    "P" + point,
                    List.of("A", "", "B").get(point / 2)
                }));
        if (process.equals("Hydrostatic")) {
            return Map.of(
                    "points",
                    points,
                    "observations",
                    layer(
                            "id:String,epoch:Integer,reading_mm:Double",
                            IntStream.range(0, 12)
                                    .mapToObj(k -> new Object[] {"P" + k % 6, k / 6, k == 8 ? 20.0 : 0.0})));
        }
        return Map.of(
                "points",
                points,
                "observations",
                layer(
                        "from_id:String,to_id:String,epoch:Integer," + (process.equals("Gnss") ? "dz_m" : "dh_m")
                                + ":Double,dx_m:Double,dy_m:Double",
                        IntStream.range(0, 24).mapToObj(k -> {
                            int from = k % 6;
                            int to = (from + 1 + k / 6 % 2) % 6;
                            return new Object[] {
                                "P" + from,
                                "P" + to,
                                2025 + k / 12,
                                k / 12 * (to == 2 ? -0.02 : from == 2 ? 0.02 : 0),
                                at.apply(to).x - at.apply(from).x,
                                at.apply(to).y - at.apply(from).y
                            };
                        })));
    }

    @Override
    public List<String> call() throws Exception {
        List<String> lines = new ArrayList<>();
        for (ProcessFactory factory : Processors.getProcessFactories()) {
            for (Name name : factory.getNames().stream()
                    .filter(known -> known.getNamespaceURI().startsWith("stillpoint"))
                    .toList()) {
                Map<String, Parameter<?>> results = factory.getResultInfo(name, null);
                Stream.concat(factory.getParameterInfo(name).values().stream(), results.values().stream())
                        .filter(parameter -> !bindable.contains(parameter.type) && !parameter.type.isEnum())
                        .forEach(parameter -> lines.add("unbindable " + parameter.key));
                lines.add(name.getLocalPart() + " "
                        + (name.getLocalPart().equals("Arrows") ? arrow() : third(run(name), results.keySet())));
            }
        }
        lines.add("CSV " + onFiles(HEIGHTS.getBytes(UTF_8)));
        lines.add("XLSX " + onFiles(workbook));
        lines.add("Gama " + onFiles(gama("1"), gama("0.98")));
        lines.add("GeoJSON " + onFiles(written(Format.GEOJSON)));
        lines.add("shapefile " + onFiles(written(Format.SHP)));
        return lines;
    }

    private static byte[] gama(String dh) {
        return ("<gama-local><network><points-observations><point id='A' adj='z'/><point id='R' z='0' fix='z'/>"
                        + "<height-differences><dh from='R' to='A' val='" + dh + "' stdev='1'/></height-differences>"
                        + "</points-observations></network></gama-local>")
                .getBytes(UTF_8);
    }

    /** The heights as a ZIP of the format's files. */
    private static byte[] written(Format format) throws IOException {
        Table table = Table.of(
                        "heights",
                        2,
                        List.of(
                                Column.ofText("id", row -> "A"),
                                Column.ofInteger("epoch", row -> row + 1),
                                Column.ofReal("height_m", row -> 100 - 0.02 * row)))
                .withShapes(
                        new Shapes(
                                Shapes.Kind.POINT, row -> new GeometryFactory().createPoint(new Coordinate(500, 700))),
                        Crs.LOCAL);
        try (Scratch scratch = Scratch.in(Path.of("target"))) {
            format.write(table, scratch.folder().resolve("heights" + format.ending()));
            Archive.pack(scratch.files(), scratch.folder().resolve("all.zip"));
            return Files.readAllBytes(scratch.folder().resolve("all.zip"));
        }
    }

    /** The first point's displacement, and how the GeoPackage and the report begin. */
    private String onFiles(byte[]... contents) throws Exception {
        List<Object> files = Stream.of(contents)
                .map(content -> Proxy.newProxyInstance(
                        rawData.getClassLoader(),
                        new Class<?>[] {rawData},
                        (file, method, none) -> new ByteArrayInputStream(content)))
                .toList();
        Map<String, Object> outputs = Processors.createProcess(new NameImpl("stillpoint", "Displacements"))
                .execute(Map.of("observations_file", files, "sigma_mm", "0,5"), null);
        String line = String.valueOf(DataUtilities.first((SimpleFeatureCollection) outputs.get("displacements"))
                .getAttribute("up_mm"));
        for (String output : List.of("result", "report")) {
            InputStream content =
                    (InputStream) rawData.getMethod("getInputStream").invoke(outputs.get(output));
            line += " " + new String(content.readNBytes(6), UTF_8);
        }
        return line;
    }

    private static Map<String, Object> run(Name name) throws Exception {
        return Processors.createProcess(name).execute(inputs(name.getLocalPart()), new NullProgressListener());
    }

    private String third(Map<String, Object> outputs, Set<String> declared) throws Exception {
        if (!outputs.keySet().equals(declared)) {
            return "gives " + outputs.keySet() + " but declares " + declared;
        }
        for (Object output : outputs.values()) {
            if (rawData.isInstance(output)) {
                if (((InputStream) rawData.getMethod("getInputStream").invoke(output)).read() < 0) {
                    return "gives an empty file";
                }
                continue;
            }
            SimpleFeatureCollection features = (SimpleFeatureCollection) output;
            features.getBounds();
            if (DataUtilities.list(features.subCollection(Filter.INCLUDE)).size() != features.size()) {
                return "loses features";
            }
        }
        SimpleFeatureCollection first =
                (SimpleFeatureCollection) outputs.values().iterator().next();
        if (first.getSchema().getGeometryDescriptor() == null) {
            return "plain tables";
        }
        SimpleFeature point = DataUtilities.list(first).get(2);
        return point.getAttribute("id") + " " + point.getAttribute("up_mm");
    }

    private static String arrow() throws Exception {
        FilterFactory filters = CommonFactoryFinder.getFilterFactory();
        Expression transformation = filters.function(
                "stillpointmap:Arrows",
                filters.function("parameter", filters.literal("data")),
                filters.function(
                        "parameter",
                        filters.literal("exaggeration"),
                        filters.function("env", filters.literal("exaggeration"), filters.literal("500"))));
        Query query = ((RenderingTransformation) transformation)
                .invertQuery(new Query("layer", Filter.EXCLUDE, "status"), null);
        Object points = DataUtilities.collection((SimpleFeatureCollection)
                run(new NameImpl("stillpoint", "Displacements")).get("displacements"));
        return query.getFilter() + " "
                + DataUtilities.list((SimpleFeatureCollection) transformation.evaluate(points))
                        .get(2)
                        .getDefaultGeometry();
    }
}
