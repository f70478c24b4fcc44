package org.stillpoint.geo.format.text;

import java.io.InputStream;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.stillpoint.geo.format.Budget;
import org.stillpoint.geo.format.Source;
import org.stillpoint.geo.format.xml.Xml;

/**
 * Goes through one part of an XLSX workbook before the library does, which knows no limits. That keeps all shared
 * strings and styles, and one row at a time.
 */
final class WorkbookScan {
    /** The library would make room for every cell up to such a column. */
    private static final Pattern BEYOND_LAST_COLUMN = Pattern.compile("\\$?\\D{4}");

    /** The time to parse a number grows with the square of its length. */
    private static final int LONGEST_NUMBER = 1000;

    private static final int CELL_BYTES = 160;
    private static final int ITEM_BYTES = 48;
    private static final int CHARACTER_BYTES = 4;

    /** The most memory that a byte of XML can come to. */
    private static final int WORST_GROWTH = 40;

    private final Source source;
    private final Budget budget;
    private final Set<String> sheets = new HashSet<>();
    private String element = "";
    private boolean inRow;
    private boolean numeric;
    private boolean kept;
    private long rowBytes;
    private long textLength;
    private long longestFormula;

    private WorkbookScan(Source source, Budget budget) {
        this.source = source;
        this.budget = budget;
    }

    static void part(Source source, Budget budget, InputStream content, long size) {
        WorkbookScan scan = new WorkbookScan(source, budget);
        try {
            scan.walk(Xml.stream(source.name(), content, budget));
        } catch (XMLStreamException e) {
            // A picture is no XML at all. In what merely breaks off, the library may get further.
            budget.require(source.name(), scan.element.isEmpty() ? size : WORST_GROWTH * size);
        }
    }

    private void walk(XMLStreamReader xml) throws XMLStreamException {
        while (xml.hasNext()) {
            int event = xml.next();
            if (event == XMLStreamConstants.START_ELEMENT) {
                start(xml);
            } else if (event == XMLStreamConstants.END_ELEMENT) {
                inRow &= !xml.getLocalName().equals("row");
            } else if (event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA) {
                text(xml.getTextLength());
            }
        }
    }

    private void start(XMLStreamReader xml) {
        element = xml.getLocalName();
        textLength = 0;
        kept = !inRow;
        switch (element) {
            case "row" -> {
                rowBytes = inRow ? rowBytes : 0;
                inRow = true;
                kept = false;
            }
            case "c" -> {
                refuseIf(BEYOND_LAST_COLUMN.matcher(attribute(xml, "r")).lookingAt());
                String type = attribute(xml, "t");
                numeric = type.isEmpty() || type.equals("n");
                rowBytes += CELL_BYTES;
            }
            case "f" -> {
                // A formula for a range is kept, and spelled out for each cell that shares it.
                kept = !attribute(xml, "ref").isEmpty();
                rowBytes += attribute(xml, "t").equals("shared") ? CHARACTER_BYTES * longestFormula : 0;
            }
            case "sheet" -> requireOwnPart(attribute(xml, "id"));
            case "Relationship" ->
                requireOwnPart(attribute(xml, "Type").endsWith("/worksheet") ? attribute(xml, "Target") : "");
            default -> {}
        }
        budget.take(
                source.name(), kept ? ITEM_BYTES + attribute(xml, "formatCode").length() : 0);
        budget.require(source.name(), rowBytes);
    }

    /** Sheets that share a part would have it read over and over. */
    private void requireOwnPart(String part) {
        refuseIf(!part.isEmpty() && !sheets.add(part));
    }

    private void text(int length) {
        textLength += length;
        refuseIf(inRow && numeric && element.equals("v") && textLength > LONGEST_NUMBER);
        longestFormula = element.equals("f") ? Math.max(longestFormula, textLength) : longestFormula;
        if (kept) {
            budget.take(source.name(), (long) CHARACTER_BYTES * length);
        } else {
            rowBytes += (long) CHARACTER_BYTES * length;
            budget.require(source.name(), rowBytes);
        }
    }

    private static String attribute(XMLStreamReader xml, String name) {
        return Objects.requireNonNullElse(xml.getAttributeValue(null, name), "");
    }

    private void refuseIf(boolean damaged) {
        if (damaged) {
            throw source.fault("it is a damaged workbook.");
        }
    }
}
