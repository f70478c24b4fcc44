package org.stillpoint.server.wps;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import javax.xml.namespace.QName;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.geo.field.Wording;
import org.stillpoint.geo.format.Limits;
import org.stillpoint.geo.format.xml.Element;
import org.stillpoint.geo.format.xml.Xml;
import org.stillpoint.geo.format.xml.XmlWriter;
import org.stillpoint.server.http.Lengths;
import org.stillpoint.server.http.Room;

/**
 * A request in XML, as a tree of bounded size. An element inside an input's data or a reference's body is a document of
 * its own: it has no children, and its text is its XML. That keeps the prefixes, which a WFS query needs for names such
 * as typeName="site:marks", and takes a small part of a tree's memory.
 */
final class RequestXml {
    /** The parser remembers every name, and searches all the namespaces in scope for each. */
    private static final int MOST_NAMES = 20_000;

    private static final int MOST_NAMESPACES = 500;
    private static final int LONGEST_MESSAGE = 1000;
    private static final int SHORT_TEXT = 200_000;
    /** A name that starts with a digit, and so is lengthened before it is parsed. */
    private static final Pattern GUARDED = Pattern.compile("</?[\\w.-]{1,41}:\\d");

    private final XMLStreamReader reader;
    private final Room room;
    private final Set<String> names = new HashSet<>();

    private RequestXml(XMLStreamReader reader, Room room) {
        this.reader = reader;
        this.room = room;
    }

    static Element read(String text, Limits limits, Room room) {
        if (text.length() > SHORT_TEXT) {
            room.grow(Xml.DIGIT_GUARD.length() * GUARDED.matcher(text).results().count());
        }
        try {
            return Xml.read("The request", text, limits, reader -> new RequestXml(reader, room).element("", Map.of()));
        } catch (BadInputException e) {
            // The parser quotes a wrong name whole.
            String message = String.valueOf(e.getMessage());
            throw message.length() > LONGEST_MESSAGE ? new BadInputException(Wording.shortened(message)) : e;
        }
    }

    /** What an input's data or a reference's body holds: its first document, or else its text. */
    static String content(Element holder) {
        return (holder.children().isEmpty() ? holder : holder.children().get(0)).text();
    }

    /** At most so many characters are added when the text is written as XML. */
    static long escapes(String text) {
        long count = 0;
        for (int k = 0; k < text.length(); k++) {
            char c = text.charAt(k);
            count += c == '<' || c == '&' || (c == '>' && (k == 0 || text.charAt(k - 1) == ']')) ? 4 : 0;
        }
        return count;
    }

    private Element element(String parent, Map<String, String> outer) throws XMLStreamException {
        room.takePart();
        String namespace = Objects.requireNonNullElse(reader.getNamespaceURI(), "");
        String name = known(reader.getLocalName());
        int line = reader.getLocation().getLineNumber();
        Map<String, String> scope = reader.getNamespaceCount() == 0 ? outer : declared(outer);
        checkNamespaces(scope.size());
        Map<String, String> attributes = reader.getAttributeCount() == 0 ? Map.of() : new LinkedHashMap<>();
        for (int k = 0; k < reader.getAttributeCount(); k++) {
            room.takePart();
            attributes.put(known(reader.getAttributeLocalName(k)), reader.getAttributeValue(k));
        }
        boolean holder = parent.equals("Data") || (parent.equals("Reference") && name.equals("Body"));
        List<Element> children = new ArrayList<>();
        StringBuilder text = new StringBuilder();
        while (next()) {
            if (reader.isStartElement()) {
                children.add(holder ? document(scope) : element(name, scope));
            } else if (atText()) {
                text.append(reader.getTextCharacters(), reader.getTextStart(), reader.getTextLength());
            }
        }
        return new Element(namespace, name, attributes, children, text.toString(), line);
    }

    /** False at the end of the element. */
    private boolean next() throws XMLStreamException {
        if (reader.next() == XMLStreamConstants.PROCESSING_INSTRUCTION) {
            known(reader.getPITarget());
        }
        return !reader.isEndElement();
    }

    private boolean atText() {
        return reader.isCharacters() || reader.getEventType() == XMLStreamConstants.CDATA;
    }

    private Element document(Map<String, String> scope) throws XMLStreamException {
        room.takePart();
        // Each document repeats the declarations around it.
        scope.forEach((name, address) -> room.grow(name.length() + address.length() + escapes(address)));
        String name = reader.getLocalName();
        int line = reader.getLocation().getLineNumber();
        try {
            String text = XmlWriter.fragment(xml -> {
                try {
                    copy(xml, scope, scope.size());
                } catch (XMLStreamException e) {
                    throw new IOException(e);
                }
            });
            return new Element("", name, Map.of(), List.of(), text, line);
        } catch (UncheckedIOException e) {
            throw Objects.requireNonNull(e.getCause()).getCause() instanceof XMLStreamException cause
                    ? cause
                    : new XMLStreamException(e);
        }
    }

    private void copy(XmlWriter xml, Map<String, String> inherited, int outerNamespaces)
            throws XMLStreamException, IOException {
        int namespaces = outerNamespaces + reader.getNamespaceCount();
        checkNamespaces(namespaces);
        xml.start(prefixed(reader.getName()));
        if (reader.getNamespaceCount() > 0 || !inherited.isEmpty()) {
            for (Map.Entry<String, String> declaration : declared(inherited).entrySet()) {
                attribute(xml, declaration.getKey(), declaration.getValue());
            }
        }
        for (int k = 0; k < reader.getAttributeCount(); k++) {
            attribute(xml, prefixed(reader.getAttributeName(k)), reader.getAttributeValue(k));
        }
        while (next()) {
            if (reader.isStartElement()) {
                copy(xml, Map.of(), namespaces);
            } else if (atText()) {
                String text = reader.getText();
                room.grow(escapes(text));
                xml.text(text);
            }
        }
        xml.end();
    }

    private void attribute(XmlWriter xml, String name, String value) throws IOException {
        room.grow(5L * (value.length() - value.replace("\"", "").length()));
        xml.attribute(name, value);
    }

    /** The outer namespace declarations and the element's own, as attributes. */
    private Map<String, String> declared(Map<String, String> outer) {
        Map<String, String> scope = new LinkedHashMap<>(outer);
        for (int k = 0; k < reader.getNamespaceCount(); k++) {
            String prefix = Objects.requireNonNullElse(reader.getNamespacePrefix(k), "");
            scope.put(
                    known(prefix.isEmpty() ? "xmlns" : "xmlns:" + prefix),
                    Objects.requireNonNullElse(reader.getNamespaceURI(k), ""));
        }
        return scope;
    }

    private static void checkNamespaces(int count) {
        if (count > MOST_NAMESPACES) {
            throw Room.tooLarge(
                    "The request has more than " + MOST_NAMESPACES + " namespaces in one place, which is the limit.");
        }
    }

    private String prefixed(QName name) {
        return known(name.getPrefix().isEmpty() ? name.getLocalPart() : name.getPrefix() + ":" + name.getLocalPart());
    }

    private String known(String name) {
        if (names.add(Lengths.name("The XML name", name))) {
            room.takePart();
            if (names.size() > MOST_NAMES) {
                throw Room.tooLarge(
                        "The request has more than " + MOST_NAMES + " different XML names, which is the limit.");
            }
        }
        return name;
    }
}
