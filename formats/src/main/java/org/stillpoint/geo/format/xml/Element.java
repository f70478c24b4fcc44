package org.stillpoint.geo.format.xml;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** An XML element with everything in it. Attributes are known by their local names. */
public record Element(
        String namespace, String name, Map<String, String> attributes, List<Element> children, String text, int line) {
    public Optional<Element> child(String childName) {
        return children.stream().filter(child -> child.name.equals(childName)).findFirst();
    }

    public List<Element> children(String childName) {
        return children.stream().filter(child -> child.name.equals(childName)).toList();
    }

    /** The attribute without the space around it; empty if there is none. */
    public String attribute(String attributeName) {
        return attributes.getOrDefault(attributeName, "").strip();
    }

    /** This element and all below it. */
    public Stream<Element> descendants() {
        return Stream.concat(Stream.of(this), children.stream().flatMap(Element::descendants));
    }

    /** Each namespace is spelled once or twice, however many elements are in it. */
    public String toXml() {
        Map<String, String> prefixes = new LinkedHashMap<>();
        findPrefixes(namespace, prefixes);
        return XmlWriter.fragment(xml -> {
            xml.start(name);
            if (!namespace.isEmpty()) {
                xml.attribute("xmlns", namespace);
            }
            for (Map.Entry<String, String> prefix : prefixes.entrySet()) {
                xml.attribute("xmlns:" + prefix.getValue(), prefix.getKey());
            }
            writeContent(xml, namespace, prefixes);
        });
    }

    private void findPrefixes(String usual, Map<String, String> prefixes) {
        if (!namespace.isEmpty() && !namespace.equals(usual)) {
            prefixes.putIfAbsent(namespace, "n" + prefixes.size());
        }
        children.forEach(child -> child.findPrefixes(namespace.isEmpty() ? "" : usual, prefixes));
    }

    /** The usual namespace is that of names without a prefix. */
    private void write(XmlWriter xml, String usual, Map<String, String> prefixes) throws IOException {
        xml.start(namespace.isEmpty() || namespace.equals(usual) ? name : prefixes.get(namespace) + ":" + name);
        if (namespace.isEmpty() && !usual.isEmpty()) {
            xml.attribute("xmlns", "");
        }
        writeContent(xml, namespace.isEmpty() ? "" : usual, prefixes);
    }

    private void writeContent(XmlWriter xml, String usual, Map<String, String> prefixes) throws IOException {
        for (Map.Entry<String, String> attribute : attributes.entrySet()) {
            xml.attribute(attribute.getKey(), attribute.getValue());
        }
        xml.text(text);
        for (Element child : children) {
            child.write(xml, usual, prefixes);
        }
        xml.end();
    }
}
