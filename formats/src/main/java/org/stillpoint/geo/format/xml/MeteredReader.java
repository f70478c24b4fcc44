package org.stillpoint.geo.format.xml;

import java.util.HashSet;
import java.util.Set;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import javax.xml.stream.util.StreamReaderDelegate;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.geo.format.Budget;

/** Pays from a job's budget for the names that the parser remembers, and for the tree that is being built. */
final class MeteredReader extends StreamReaderDelegate {
    private static final int NAME_BYTES = 160;
    private static final int NODE_BYTES = 128;

    /** The parser searches all that are in force, for each element. */
    private static final int MOST_NAMESPACES = 1000;

    private final String name;
    private final Budget budget;
    private final Set<String> names = new HashSet<>();
    private int namespaces;
    private long treeBytes;

    MeteredReader(XMLStreamReader reader, String name, Budget budget) {
        super(reader);
        this.name = name;
        this.budget = budget;
    }

    @Override
    public int next() throws XMLStreamException {
        int event = super.next();
        budget.require(name, 0);
        if (event == START_ELEMENT) {
            remember(getLocalName());
            for (int k = 0; k < getAttributeCount(); k++) {
                remember(getAttributeLocalName(k));
            }
            for (int k = 0; k < getNamespaceCount(); k++) {
                remember(getNamespacePrefix(k));
            }
            namespaces += getNamespaceCount();
            if (namespaces > MOST_NAMESPACES) {
                throw new BadInputException(
                        name + " declares more than " + MOST_NAMESPACES + " namespaces, which is the limit.");
            }
        } else if (event == END_ELEMENT) {
            namespaces -= getNamespaceCount();
        } else if (event == PROCESSING_INSTRUCTION) {
            remember(getPITarget());
        }
        return event;
    }

    private void remember(String word) {
        if (names.add(word)) {
            budget.take(name, NAME_BYTES);
        }
    }

    void beginTree() {
        treeBytes = 0;
    }

    /** Makes room in the tree for the element at whose start the reader stands. */
    void growTree() {
        treeBytes += NODE_BYTES * (getAttributeCount() == 0 ? 1L : 2L + getAttributeCount());
        budget.require(name, treeBytes);
    }
}
