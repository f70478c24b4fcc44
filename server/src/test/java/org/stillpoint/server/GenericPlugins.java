package org.stillpoint.server;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;
import org.locationtech.jts.geom.Geometry;
import org.stillpoint.geo.format.xml.Element;
import org.stillpoint.geo.format.xml.Xml;
import org.stillpoint.geo.table.Column;
import org.stillpoint.geo.table.Table;

/** Fills a process's form and sends it as QGIS's generic WPS plugins do. */
record GenericPlugins(Client client, String route) {
    Element form(String id) throws Exception {
        return Client.valid(client.get(route + "?Request=DescribeProcess&Service=WPS&Version=1.0.0&identifier=" + id))
                .children()
                .get(0);
    }

    /** Escaped GML without a type, every literal even if blank, and an empty ResponseDocument. Gives the last status. */
    Element openGeoLabs(String id, Table points, Table observations, Map<String, String> typed) throws Exception {
        StringBuilder inputs = new StringBuilder(Client.layer("points", gml(points, "points"))
                + Client.layer("observations", gml(observations, "2024_obs")));
        for (Element input : Client.all(form(id), "Input")) {
            if (input.child("LiteralData").isPresent()) {
                inputs.append(
                        Client.literal(name(input), typed.getOrDefault(name(input), first(input, "DefaultValue"))));
            }
        }
        return client.finished(client.send(
                "POST",
                route,
                execute(id, inputs, "<ResponseDocument storeExecuteResponse='true' status='true' lineage='false'/>")));
    }

    /** GML in CDATA, the first of each list of choices, and every output in its default format, at once. */
    Element sourcepole(String id, Table points, Table observations, Map<String, String> typed) throws Exception {
        Element form = form(id);
        StringBuilder inputs = new StringBuilder();
        for (Element input : Client.all(form, "Input")) {
            String name = name(input);
            String value = typed.getOrDefault(
                    name, first(input, Client.all(input, "Value").isEmpty() ? "DefaultValue" : "Value"));
            if (input.child("ComplexData").isPresent()) {
                inputs.append("<Input>\n<ows:Identifier>" + name + "</ows:Identifier>\n<ows:Title>" + name
                        + "</ows:Title>\n<Data>\n<ComplexData mimeType='" + first(input, "MimeType")
                        + "' schema='' ><![CDATA["
                        + gml(name.equals("points") ? points : observations, "QGIS_" + name)
                                .split("\n", 2)[1]
                        + "]]></ComplexData>\n</Data>\n</Input>\n");
            } else if (!value.isEmpty()) {
                inputs.append(Client.literal(name, value));
            }
        }
        String outputs = Client.all(form, "Output").stream()
                .map(output -> (output.child("LiteralOutput").isPresent()
                                ? "<Output>"
                                : "<Output asReference='true' mimeType='" + first(output, "MimeType") + "'>")
                        + "<ows:Identifier>" + name(output) + "</ows:Identifier></Output>")
                .collect(Collectors.joining());
        // It posts to the address that described the process.
        return Client.valid(client.send(
                "POST",
                route + "?Request=DescribeProcess&Service=WPS&Version=1.0.0&identifier=" + id,
                execute(
                        id,
                        inputs,
                        "<ResponseDocument lineage='false' storeExecuteResponse='false' status='false'>" + outputs
                                + "</ResponseDocument>"),
                "Content-Type",
                "text/xml"));
    }

    private static String execute(String id, CharSequence inputs, String answer) {
        return Client.execute(inputs.toString(), answer).replace("stillpoint:Displacements", id);
    }

    private static String name(Element described) {
        return first(described, "Identifier");
    }

    private static String first(Element holder, String name) {
        return Client.all(holder, name).stream().map(Element::text).findFirst().orElse("");
    }

    /** GML 3.2 as GDAL writes it: no schema, nil for null, and the register's axis order. */
    static String gml(Table table, String layer) {
        StringBuilder gml = new StringBuilder("<?xml version='1.0' encoding='utf-8' ?>\n<ogr:FeatureCollection"
                + " xmlns:xsi='http://www.w3.org/2001/XMLSchema-instance' xmlns:ogr='http://ogr.maptools.org/'"
                + " xmlns:gml='http://www.opengis.net/gml/3.2'>");
        for (int row = 0; row < table.size(); row++) {
            gml.append("<ogr:featureMember><ogr:" + layer + " gml:id='" + layer + "." + row + "'>");
            Geometry shape = table.shapes().at(row);
            if (shape != null) {
                gml.append("<ogr:geometryProperty>" + geometry(table, shape) + "</ogr:geometryProperty>");
            }
            for (Column column : table.columns()) {
                String field = "ogr:" + column.name();
                gml.append(
                        column.text(row).isEmpty()
                                ? "<" + field + " xsi:nil='true'/>"
                                : "<" + field + ">" + Xml.escaped(column.text(row)) + "</" + field + ">");
            }
            gml.append("</ogr:" + layer + "></ogr:featureMember>\n");
        }
        return gml + "</ogr:FeatureCollection>";
    }

    private static String geometry(Table table, Geometry shape) {
        boolean coded = table.crs().epsg() > 0;
        boolean swapped = coded && table.crs().registeredNorthFirst();
        String system = coded ? " srsName='urn:ogc:def:crs:EPSG::" + table.crs().epsg() + "'" : "";
        boolean point = shape.getNumPoints() == 1;
        String numbers = Arrays.stream(shape.getCoordinates())
                .map(at -> (swapped ? at.y + " " + at.x : at.x + " " + at.y)
                        + (point && !Double.isNaN(at.getZ()) ? " " + at.getZ() : ""))
                .collect(Collectors.joining(" "));
        return point
                ? "<gml:Point" + system + "><gml:pos>" + numbers + "</gml:pos></gml:Point>"
                : "<gml:LineString" + system + "><gml:posList>" + numbers + "</gml:posList></gml:LineString>";
    }
}
