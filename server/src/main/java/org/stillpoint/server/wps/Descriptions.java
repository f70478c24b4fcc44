package org.stillpoint.server.wps;

import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import org.stillpoint.geo.format.xml.XmlWriter;
import org.stillpoint.geo.result.Version;
import org.stillpoint.server.catalogue.Analysis;
import org.stillpoint.server.catalogue.Catalogue;
import org.stillpoint.server.catalogue.Described;
import org.stillpoint.server.catalogue.Media;
import org.stillpoint.server.catalogue.Option;
import org.stillpoint.server.catalogue.Output;

/** The answers to GetCapabilities and DescribeProcess. */
final class Descriptions {
    private Descriptions() {}

    static void capabilities(XmlWriter xml, Form form, String base) throws IOException {
        Ows.root(xml, "Capabilities", "wpsGetCapabilities");
        xml.line().start("ows:ServiceIdentification");
        xml.element("ows:Title", form.title());
        xml.element("ows:Abstract", "Deformation monitoring: which points moved, how far and how surely.");
        xml.element("ows:ServiceType", "WPS").element("ows:ServiceTypeVersion", "1.0.0");
        xml.end().line();
        xml.start("ows:ServiceProvider").element("ows:ProviderName", "Stillpoint");
        xml.start("ows:ServiceContact").end();
        xml.end().line();

        xml.start("ows:OperationsMetadata").line();
        for (String operation : List.of("GetCapabilities", "DescribeProcess", "Execute")) {
            xml.start("ows:Operation")
                    .attribute("name", operation)
                    .start("ows:DCP")
                    .start("ows:HTTP");
            xml.start("ows:Get")
                    .attribute("xlink:href", base + form.path() + "?")
                    .end();
            xml.start("ows:Post").attribute("xlink:href", base + form.path()).end();
            xml.end().end().end().line();
        }
        xml.end().line();

        xml.start("wps:ProcessOfferings").line();
        for (Analysis analysis : Catalogue.all()) {
            Ows.process(xml, form.about(analysis));
        }
        xml.end().line();

        xml.start("wps:Languages");
        xml.start("wps:Default").element("ows:Language", "en-US").end();
        xml.start("wps:Supported").element("ows:Language", "en-US").end();
        xml.end().line().end().line();
    }

    static void processes(XmlWriter xml, Form form, List<Analysis> analyses) throws IOException {
        Ows.root(xml, "ProcessDescriptions", "wpsDescribeProcess");
        xml.line();
        for (Analysis analysis : analyses) {
            xml.start("ProcessDescription")
                    .attribute("wps:processVersion", Version.NUMBER)
                    .attribute("storeSupported", "true")
                    .attribute("statusSupported", "true");
            Ows.identity(xml, form.about(analysis));
            inputs(xml, form, analysis);
            outputs(xml, form, analysis);
            xml.end().line();
        }
        xml.end().line();
    }

    private static void inputs(XmlWriter xml, Form form, Analysis analysis) throws IOException {
        xml.start("DataInputs").line();
        for (Described layer : form.layers(analysis)) {
            startInput(xml, layer, analysis.requires(layer.name()) ? 1 : 0, form.mostFiles(layer.name()));
            formats(xml, "ComplexData", form.accepted());
            xml.end().line();
        }
        for (Option option : form.options(analysis)) {
            startInput(xml, option.about(), 0, 1);
            hint(xml, option.advanced(), "advanced");
            literal(xml, option);
            xml.end().line();
        }
        xml.end().line();
    }

    private static void startInput(XmlWriter xml, Described about, int least, int most) throws IOException {
        xml.start("Input").attribute("minOccurs", String.valueOf(least)).attribute("maxOccurs", String.valueOf(most));
        Ows.identity(xml, about);
    }

    private static void outputs(XmlWriter xml, Form form, Analysis analysis) throws IOException {
        xml.start("ProcessOutputs").line();
        for (Output output : form.outputs(analysis)) {
            xml.start("Output");
            Ows.identity(xml, output.about());
            hint(xml, analysis.shows(output), "shown");
            if (output.forms().contains(Media.TEXT)) {
                dataType(xml.start("LiteralOutput"), "string").end();
            } else {
                formats(
                        xml,
                        "ComplexOutput",
                        output.forms().stream().map(Media::type).toList());
            }
            xml.end().line();
        }
        xml.end().line();
    }

    private static void hint(XmlWriter xml, boolean applies, String word) throws IOException {
        if (applies) {
            xml.start("ows:Metadata").attribute("xlink:title", word).end();
        }
    }

    private static XmlWriter dataType(XmlWriter xml, String name) throws IOException {
        return xml.start("ows:DataType")
                .attribute("ows:reference", "http://www.w3.org/TR/xmlschema-2/#" + name)
                .text(name)
                .end();
    }

    /** The default is the first choice, because Sourcepole's plugin starts on that. */
    private static void literal(XmlWriter xml, Option option) throws IOException {
        dataType(xml.start("LiteralData"), option.typeName());
        xml.start(option.choices().isEmpty() ? "ows:AnyValue" : "ows:AllowedValues");
        for (String choice : option.choices().stream()
                .sorted(Comparator.comparing(word -> !word.equals(option.fallback())))
                .toList()) {
            xml.element("ows:Value", choice);
        }
        xml.end();
        if (!option.fallback().isEmpty()) {
            xml.element("DefaultValue", option.fallback());
        }
        xml.end();
    }

    private static void formats(XmlWriter xml, String holder, List<String> types) throws IOException {
        xml.start(holder);
        formatList(xml, "Default", types.subList(0, 1));
        formatList(xml, "Supported", types);
        xml.end();
    }

    private static void formatList(XmlWriter xml, String name, List<String> types) throws IOException {
        xml.start(name);
        for (String type : types) {
            xml.start("Format").element("MimeType", type);
            if (Media.binary(type)) {
                xml.element("Encoding", "base64");
            }
            xml.end();
        }
        xml.end();
    }
}
