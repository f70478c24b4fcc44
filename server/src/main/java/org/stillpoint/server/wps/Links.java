package org.stillpoint.server.wps;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.geo.format.xml.Element;
import org.stillpoint.geo.format.xml.XmlWriter;
import org.stillpoint.server.http.Exchange;
import org.stillpoint.server.http.Link;

/** An input's Reference, as WPS writes it in XML and in a query. */
final class Links {
    private Links() {}

    static Link of(String input, Element reference) {
        List<Element> given = reference.children().stream()
                .filter(child -> !child.name().equals("Header"))
                .toList();
        if (given.size() > 1
                || given.stream()
                        .anyMatch(child -> !child.name().equals("Body")
                                && (!child.name().equals("BodyReference")
                                        || child.attribute("href").isEmpty()))) {
            throw new BadInputException(
                    input, "A reference may hold headers, and one Body or one BodyReference with its href.");
        }
        return new Link(
                reference.attribute("href"),
                reference.attribute("method"),
                reference.children("Header").stream()
                        .map(header -> Map.entry(header.attribute("key"), header.attribute("value")))
                        .toList(),
                reference.child("Body").map(body -> body(input, body)).orElse(""),
                reference
                        .child("BodyReference")
                        .map(body -> body.attribute("href"))
                        .orElse(""));
    }

    private static String body(String input, Element body) {
        if (body.children().size() > 1
                || (!body.children().isEmpty() && !body.text().isBlank())) {
            throw new BadInputException(input, "The Body of " + input + " must hold one element, or only text.");
        }
        return RequestXml.content(body).strip();
    }

    static Link of(QueryItem input) {
        String body = input.attribute("body");
        return new Link(
                input.attribute("href"),
                input.attribute("method"),
                input.all("header").stream()
                        .map(header -> header.split("[:=]", 2))
                        .map(sides -> Map.entry(sides[0].strip(), sides.length > 1 ? sides[1].strip() : ""))
                        .toList(),
                // A client that escapes the whole list must escape a body's own @ and ; before that.
                body.regionMatches(true, 0, "%3C", 0, 3) ? Exchange.decoded(body) : body,
                input.attribute("bodyreference"));
    }

    /** For the lineage. */
    static void write(XmlWriter xml, Link link) throws IOException {
        xml.start("wps:Reference").attribute("xlink:href", link.address());
        if (link.posts()) {
            xml.attribute("method", "POST");
        }
        for (Map.Entry<String, String> header : link.headers()) {
            xml.start("wps:Header")
                    .attribute("key", header.getKey())
                    .attribute("value", header.getValue())
                    .end();
        }
        if (!link.bodyAddress().isEmpty()) {
            xml.start("wps:BodyReference")
                    .attribute("xlink:href", link.bodyAddress())
                    .end();
        } else if (link.hasBody()) {
            xml.element("wps:Body", link.body());
        }
        xml.end();
    }
}
