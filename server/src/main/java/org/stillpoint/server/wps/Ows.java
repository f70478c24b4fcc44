package org.stillpoint.server.wps;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import org.stillpoint.geo.format.xml.XmlWriter;
import org.stillpoint.geo.result.Version;
import org.stillpoint.server.catalogue.Described;
import org.stillpoint.server.http.Exchange;
import org.stillpoint.server.job.Fault;

/** The pieces that all WPS documents share. */
final class Ows {
    static final String TYPE = "text/xml";
    private static final String WPS = "http://www.opengis.net/wps/1.0.0";
    private static final String OWS = "http://www.opengis.net/ows/1.1";

    private Ows() {}

    /** Sends a document that is small enough to hold in memory, with its length. */
    static void send(Exchange exchange, int status, XmlWriter.Content content) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        XmlWriter.document(bytes, content);
        exchange.send(status, TYPE, bytes.toByteArray());
    }

    /** Starts the root element, which may take further attributes. */
    static void root(XmlWriter xml, String name, String schema) throws IOException {
        xml.start("wps:" + name)
                .attribute("xmlns:wps", WPS)
                .attribute("xmlns:ows", OWS)
                .attribute("xmlns:xlink", "http://www.w3.org/1999/xlink")
                .attribute("xmlns:xsi", "http://www.w3.org/2001/XMLSchema-instance")
                .attribute(
                        "xsi:schemaLocation", WPS + " http://schemas.opengis.net/wps/1.0.0/" + schema + "_response.xsd")
                .attribute("service", "WPS")
                .attribute("version", "1.0.0")
                .attribute("xml:lang", "en-US");
    }

    static void identity(XmlWriter xml, Described about) throws IOException {
        xml.element("ows:Identifier", about.name())
                .element("ows:Title", about.title())
                .element("ows:Abstract", about.description())
                .line();
    }

    static void process(XmlWriter xml, Described about) throws IOException {
        xml.start("wps:Process").attribute("wps:processVersion", Version.NUMBER);
        identity(xml, about);
        xml.end().line();
    }

    static void exceptionReport(XmlWriter xml, Fault fault) throws IOException {
        xml.start("ows:ExceptionReport")
                .attribute("xmlns:ows", OWS)
                .attribute("version", "1.0.0")
                .attribute("xml:lang", "en-US");
        xml.start("ows:Exception").attribute("exceptionCode", fault.code());
        if (!fault.input().isEmpty()) {
            xml.attribute("locator", fault.input());
        }
        xml.element("ows:ExceptionText", fault.message()).end().end().line();
    }
}
