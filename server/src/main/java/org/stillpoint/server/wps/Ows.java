package org.stillpoint.server.wps;

import org.stillpoint.geo.format.xml.Xml;
import org.stillpoint.geo.result.Version;
import org.stillpoint.server.catalogue.Analysis;
import org.stillpoint.server.catalogue.Described;
import org.stillpoint.server.job.Fault;

/** The pieces that all WPS documents share. */
final class Ows {
    static final String TYPE = "text/xml";
    static final String DECLARATION = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";

    private Ows() {}

    /** The declaration and the root's start tag, which is left open for further attributes. */
    static String root(String name, String schema) {
        return DECLARATION + """
                <wps:%s xmlns:wps="http://www.opengis.net/wps/1.0.0" xmlns:ows="http://www.opengis.net/ows/1.1"
                  xmlns:xlink="http://www.w3.org/1999/xlink" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
                  xsi:schemaLocation="http://www.opengis.net/wps/1.0.0 http://schemas.opengis.net/wps/1.0.0/%s_response.xsd"
                  service="WPS" version="1.0.0" xml:lang="en-US\"""".formatted(name, schema);
    }

    static String element(String name, String text) {
        return "<" + name + ">" + Xml.escaped(text) + "</" + name + ">";
    }

    static String attribute(String name, String value) {
        return " " + name + "=\"" + Xml.escaped(value) + "\"";
    }

    static String identity(Described about) {
        return element("ows:Identifier", about.name()) + element("ows:Title", about.title())
                + element("ows:Abstract", about.description()) + "\n";
    }

    static String process(Analysis analysis) {
        return "<wps:Process" + attribute("wps:processVersion", Version.NUMBER) + ">" + identity(analysis.about())
                + "</wps:Process>\n";
    }

    static String exceptionReport(Fault fault) {
        return "<ows:ExceptionReport xmlns:ows=\"http://www.opengis.net/ows/1.1\" version=\"1.0.0\" xml:lang=\"en-US\"><ows:Exception"
                + attribute("exceptionCode", fault.code())
                + (fault.input().isEmpty() ? "" : attribute("locator", fault.input())) + ">"
                + element("ows:ExceptionText", fault.message()) + "</ows:Exception></ows:ExceptionReport>\n";
    }
}
