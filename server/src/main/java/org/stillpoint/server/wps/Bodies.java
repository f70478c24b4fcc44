package org.stillpoint.server.wps;

import java.io.IOException;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import javax.xml.namespace.QName;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.geo.format.Limits;
import org.stillpoint.geo.format.xml.Element;
import org.stillpoint.geo.format.xml.Xml;
import org.stillpoint.geo.format.xml.XmlWriter;

/**
 * The bodies of an Execute request's references. An {@link Element} has lost its prefixes, which a WFS query needs for
 * names such as typeName="site:marks", so a body that is XML is copied from the request's text.
 */
final class Bodies {
    private static final List<String> PATH = List.of("DataInputs", "Input", "Reference", "Body");

    private final Element root;
    private final String text;
    private final Limits limits;
    private final IdentityHashMap<Element, String> copies = new IdentityHashMap<>();

    /** The root is what was read from the text. */
    Bodies(Element root, String text, Limits limits) {
        this.root = root;
        this.text = text;
        this.limits = limits;
    }

    String of(String input, Element body) {
        if (body.children().isEmpty()) {
            return body.text().strip();
        } else if (body.children().size() > 1 || !body.text().isBlank()) {
            throw new BadInputException(input, "The Body of " + input + " must hold one element, or only text.");
        } else if (copies.isEmpty()) {
            Xml.read("The request", text, limits, reader -> {
                walk(reader, root, 0, Map.of());
                return copies;
            });
        }
        return Objects.requireNonNull(copies.get(body));
    }

    /** Goes through the text and the elements in step. */
    private void walk(XMLStreamReader reader, Element element, int depth, Map<String, String> outer)
            throws XMLStreamException {
        Map<String, String> scope = declared(reader, outer);
        for (Element child : element.children()) {
            Xml.nextChild(reader);
            if (depth == PATH.size()) {
                List<XmlWriter.Content> pieces = new ArrayList<>();
                copy(reader, scope, pieces);
                copies.put(element, XmlWriter.fragment(xml -> {
                    for (XmlWriter.Content piece : pieces) {
                        piece.write(xml);
                    }
                }));
            } else if (child.name().equals(PATH.get(depth))) {
                walk(reader, child, depth + 1, scope);
            } else {
                Xml.element(reader);
            }
        }
        Xml.nextChild(reader);
    }

    /** The outer namespace declarations and the element's own, as attributes. */
    private static Map<String, String> declared(XMLStreamReader reader, Map<String, String> outer) {
        Map<String, String> scope = new LinkedHashMap<>(outer);
        for (int k = 0; k < reader.getNamespaceCount(); k++) {
            String prefix = Objects.requireNonNullElse(reader.getNamespacePrefix(k), "");
            scope.put(
                    prefix.isEmpty() ? "xmlns" : "xmlns:" + prefix,
                    Objects.requireNonNullElse(reader.getNamespaceURI(k), ""));
        }
        return scope;
    }

    private static void copy(XMLStreamReader reader, Map<String, String> inherited, List<XmlWriter.Content> pieces)
            throws XMLStreamException {
        String name = prefixed(reader.getName());
        Map<String, String> attributes = declared(reader, inherited);
        for (int k = 0; k < reader.getAttributeCount(); k++) {
            attributes.put(prefixed(reader.getAttributeName(k)), reader.getAttributeValue(k));
        }
        pieces.add(xml -> start(xml, name, attributes));
        for (int event = reader.next(); event != XMLStreamConstants.END_ELEMENT; event = reader.next()) {
            if (event == XMLStreamConstants.START_ELEMENT) {
                copy(reader, Map.of(), pieces);
            } else if (event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA) {
                String characters = reader.getText();
                pieces.add(xml -> xml.text(characters));
            }
        }
        pieces.add(XmlWriter::end);
    }

    private static void start(XmlWriter xml, String name, Map<String, String> attributes) throws IOException {
        xml.start(name);
        for (Map.Entry<String, String> attribute : attributes.entrySet()) {
            xml.attribute(attribute.getKey(), attribute.getValue());
        }
    }

    private static String prefixed(QName name) {
        return name.getPrefix().isEmpty() ? name.getLocalPart() : name.getPrefix() + ":" + name.getLocalPart();
    }
}
