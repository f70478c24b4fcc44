package org.stillpoint.geo.format.xml;

import com.ctc.wstx.api.WstxInputProperties;
import com.ctc.wstx.stax.WstxInputFactory;
import java.io.InputStream;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.geo.format.Budget;
import org.stillpoint.geo.format.Limits;

/** The one way that XML is read: with no DTDs, no entities and bounded nesting. */
public final class Xml {
    /** Put before a name that starts with a digit, which GDAL writes although XML forbids it. */
    public static final String DIGIT_GUARD = "_digit_";

    private static final Pattern DIGIT_NAME = Pattern.compile("<!\\[CDATA\\[|</?[A-Za-z_][\\w.-]{0,40}:(?=\\d)");

    private static final int LONGEST_STREAMED_TEXT = 1_000_000;

    private Xml() {}

    /** Reads a document from its root element on. */
    @FunctionalInterface
    public interface Parser<T> {
        T parse(XMLStreamReader reader) throws XMLStreamException;
    }

    private static WstxInputFactory factory() {
        WstxInputFactory factory = new WstxInputFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        factory.setProperty("com.ctc.wstx.lazyParsing", false);
        return factory;
    }

    /** For a document that need not fit into memory. Its single texts and comments must be short. */
    public static XMLStreamReader stream(String name, InputStream content, Budget budget) throws XMLStreamException {
        WstxInputFactory factory = factory();
        factory.setProperty(WstxInputProperties.P_MAX_TEXT_LENGTH, LONGEST_STREAMED_TEXT);
        return new MeteredReader(factory.createXMLStreamReader(content), name, budget);
    }

    public static <T> T read(String name, String text, Limits limits, Parser<T> parser) {
        WstxInputFactory factory = factory();
        factory.setProperty(WstxInputProperties.P_MAX_ELEMENT_DEPTH, limits.nesting());
        try {
            XMLStreamReader reader = new MeteredReader(
                    factory.createXMLStreamReader(new StringReader(withLegalNames(text.stripLeading()))),
                    name,
                    Budget.of(limits));
            while (reader.next() != XMLStreamConstants.START_ELEMENT) {
                // A bare reference to a DTD, as older Gama files have, is ignored and never fetched.
                if (reader.getEventType() == XMLStreamConstants.DTD
                        && !reader.getText().isBlank()) {
                    throw new BadInputException(name + ": XML with a DTD or entities of its own is refused.");
                }
            }
            T result = parser.parse(reader);
            while (reader.hasNext()) {
                reader.next();
            }
            return result;
        } catch (XMLStreamException e) {
            String problem = String.valueOf(e.getMessage())
                    .replaceAll("\\s+", " ")
                    .replace("[row,col {unknown-source}]:", "line and column");
            throw new BadInputException(name
                    + (problem.contains("Element Depth")
                            ? " is nested more than " + limits.nesting() + " deep, which is the limit (--max-nesting)."
                            : " is not well-formed XML: " + problem));
        }
    }

    private static String withLegalNames(String text) {
        int colon = text.indexOf(':');
        while (colon >= 0 && colon + 1 < text.length() && !Character.isDigit(text.charAt(colon + 1))) {
            colon = text.indexOf(':', colon + 1);
        }
        if (colon < 0) {
            return text;
        }
        StringBuilder legal = new StringBuilder();
        Matcher found = DIGIT_NAME.matcher(text);
        int copied = 0;
        int next = 0;
        while (next >= 0 && found.find(next)) {
            if (found.group().startsWith("<!")) {
                next = text.indexOf("]]>", found.end());
            } else {
                legal.append(text, copied, found.end()).append(DIGIT_GUARD);
                copied = found.end();
                next = copied;
            }
        }
        return copied == 0 ? text : legal.append(text, copied, text.length()).toString();
    }

    /** Reads the element at whose start the reader stands, and leaves the reader at its end. */
    public static Element element(XMLStreamReader reader) throws XMLStreamException {
        if (reader instanceof MeteredReader metered) {
            metered.beginTree();
        }
        return tree(reader);
    }

    private static Element tree(XMLStreamReader reader) throws XMLStreamException {
        if (reader instanceof MeteredReader metered) {
            metered.growTree();
        }
        String namespace = Objects.requireNonNullElse(reader.getNamespaceURI(), "");
        String name = reader.getLocalName();
        int line = reader.getLocation().getLineNumber();
        Map<String, String> attributes = reader.getAttributeCount() == 0 ? Map.of() : new LinkedHashMap<>();
        for (int k = 0; k < reader.getAttributeCount(); k++) {
            attributes.put(reader.getAttributeLocalName(k), reader.getAttributeValue(k));
        }
        List<Element> children = new ArrayList<>();
        StringBuilder text = new StringBuilder();
        for (int event = reader.next(); event != XMLStreamConstants.END_ELEMENT; event = reader.next()) {
            if (event == XMLStreamConstants.START_ELEMENT) {
                children.add(tree(reader));
            } else if (event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA) {
                text.append(reader.getTextCharacters(), reader.getTextStart(), reader.getTextLength());
            }
        }
        return new Element(namespace, name, attributes, children, text.toString(), line);
    }

    /** Moves to the start of the next child; false at the end of the parent. */
    public static boolean nextChild(XMLStreamReader reader) throws XMLStreamException {
        int event = reader.next();
        while (event != XMLStreamConstants.START_ELEMENT && event != XMLStreamConstants.END_ELEMENT) {
            event = reader.next();
        }
        return event == XMLStreamConstants.START_ELEMENT;
    }

    /** Text that is safe in XML or HTML, in an element or in a quoted attribute. */
    public static String escaped(String text) {
        return legal(text)
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;")
                .replace("'", "&#39;");
    }

    /** The text with U+FFFD for each character that XML can't hold, even escaped. */
    static String legal(String text) {
        char[] characters = text.toCharArray();
        for (int k = 0; k < characters.length; k++) {
            char c = characters[k];
            if ((c < ' ' && c != '\n' && c != '\r' && c != '\t') || c >= '\uFFFE') {
                characters[k] = '\uFFFD';
            }
        }
        return new String(characters);
    }
}
