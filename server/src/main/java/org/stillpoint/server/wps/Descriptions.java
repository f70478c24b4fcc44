package org.stillpoint.server.wps;

import java.util.List;
import java.util.stream.Collectors;
import org.stillpoint.geo.result.Version;
import org.stillpoint.server.catalogue.Analysis;
import org.stillpoint.server.catalogue.Catalogue;
import org.stillpoint.server.catalogue.Described;
import org.stillpoint.server.catalogue.Media;
import org.stillpoint.server.catalogue.Option;
import org.stillpoint.server.catalogue.Output;

/** The answers to GetCapabilities and DescribeProcess. */
final class Descriptions {
    private static final int MOST_FILES = 10_000;

    private Descriptions() {}

    static String capabilities(String base) {
        StringBuilder xml = new StringBuilder(Ows.root("Capabilities", "wpsGetCapabilities")).append("""
                >
                <ows:ServiceIdentification>
                <ows:Title>Stillpoint</ows:Title>
                <ows:Abstract>Deformation monitoring: which points moved, how far and how surely.</ows:Abstract>
                <ows:ServiceType>WPS</ows:ServiceType><ows:ServiceTypeVersion>1.0.0</ows:ServiceTypeVersion>
                </ows:ServiceIdentification>
                <ows:ServiceProvider><ows:ProviderName>Stillpoint</ows:ProviderName><ows:ServiceContact/></ows:ServiceProvider>
                <ows:OperationsMetadata>
                """);
        for (String operation : List.of("GetCapabilities", "DescribeProcess", "Execute")) {
            xml.append("<ows:Operation" + Ows.attribute("name", operation) + "><ows:DCP><ows:HTTP><ows:Get"
                    + Ows.attribute("xlink:href", base + "/wps?") + "/><ows:Post"
                    + Ows.attribute("xlink:href", base + "/wps") + "/></ows:HTTP></ows:DCP></ows:Operation>\n");
        }
        xml.append("</ows:OperationsMetadata>\n<wps:ProcessOfferings>\n");
        Catalogue.all().forEach(analysis -> xml.append(Ows.process(analysis)));
        return xml.append("""
                </wps:ProcessOfferings>
                <wps:Languages><wps:Default><ows:Language>en-US</ows:Language></wps:Default>
                <wps:Supported><ows:Language>en-US</ows:Language></wps:Supported></wps:Languages>
                </wps:Capabilities>
                """).toString();
    }

    static String processes(List<Analysis> analyses) {
        StringBuilder xml = new StringBuilder(Ows.root("ProcessDescriptions", "wpsDescribeProcess")).append(">\n");
        for (Analysis analysis : analyses) {
            xml.append("<ProcessDescription" + Ows.attribute("wps:processVersion", Version.NUMBER)
                            + " storeSupported=\"true\" statusSupported=\"true\">")
                    .append(Ows.identity(analysis.about()))
                    .append("<DataInputs>\n");
            for (Described layer : analysis.layers()) {
                xml.append("<Input minOccurs=\"" + (analysis.requires(layer.name()) ? 1 : 0) + "\" maxOccurs=\""
                                + (layer.name().equals(Analysis.POINTS) ? 1 : MOST_FILES) + "\">")
                        .append(Ows.identity(layer))
                        .append(formats("ComplexData", Media.ACCEPTED))
                        .append("</Input>\n");
            }
            analysis.options().forEach(option -> xml.append(literal(option)));
            xml.append("</DataInputs>\n<ProcessOutputs>\n");
            for (Output output : analysis.outputs()) {
                xml.append("<Output>")
                        .append(Ows.identity(output.about()))
                        .append(hint(analysis.shows(output), "shown"))
                        .append(formats(
                                "ComplexOutput",
                                output.forms().stream().map(Media::type).toList()))
                        .append("</Output>\n");
            }
            xml.append("</ProcessOutputs>\n</ProcessDescription>\n");
        }
        return xml.append("</wps:ProcessDescriptions>\n").toString();
    }

    private static String hint(boolean applies, String word) {
        return applies ? "<ows:Metadata" + Ows.attribute("xlink:title", word) + "/>" : "";
    }

    private static String literal(Option option) {
        String values = option.choices().stream()
                .map(choice -> Ows.element("ows:Value", choice))
                .collect(Collectors.joining());
        return "<Input minOccurs=\"0\" maxOccurs=\"1\">" + Ows.identity(option.about())
                + hint(option.advanced(), "advanced") + "<LiteralData><ows:DataType"
                + Ows.attribute("ows:reference", "http://www.w3.org/TR/xmlschema-2/#" + option.typeName()) + ">"
                + option.typeName() + "</ows:DataType>"
                + (values.isEmpty() ? "<ows:AnyValue/>" : "<ows:AllowedValues>" + values + "</ows:AllowedValues>")
                + (option.fallback().isEmpty() ? "" : Ows.element("DefaultValue", option.fallback()))
                + "</LiteralData></Input>\n";
    }

    private static String formats(String holder, List<String> types) {
        List<String> formats = types.stream()
                .map(type -> "<Format>" + Ows.element("MimeType", type)
                        + (Media.binary(type) ? Ows.element("Encoding", "base64") : "") + "</Format>")
                .toList();
        return "<" + holder + "><Default>" + formats.get(0) + "</Default><Supported>" + String.join("", formats)
                + "</Supported></" + holder + ">";
    }
}
