package org.stillpoint.geo.format.text;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.estimators.Supervision;
import org.stillpoint.geo.format.Budget;
import org.stillpoint.geo.format.ReadOptions;
import org.stillpoint.geo.format.xml.Element;
import org.stillpoint.geo.format.xml.Xml;

/** Reads the sheets of an OpenDocument spreadsheet (ODS), zipped or flat. Formulas give their stored values. */
public final class OpenDocumentReader {
    public static final String MEDIA_TYPE = "application/vnd.oasis.opendocument.spreadsheet";

    /** A few bytes may repeat a filled cell over the whole sheet. No real table has so many cells for each byte. */
    private static final int CELLS_FOR_EACH_CHARACTER = 20;

    private static final int ROW_BYTES = 40;
    private static final int CELL_BYTES = 32;

    private final String name;
    private final Map<String, List<Sheet.Row>> sheets = new LinkedHashMap<>();
    private final Budget budget;
    private long room;
    private int rowNumber;

    private OpenDocumentReader(String name, long room, Budget budget) {
        this.budget = budget;
        this.name = name;
        this.room = room;
    }

    /** The content is the document's XML. */
    public static Sheets open(String name, String content, ReadOptions options) {
        OpenDocumentReader document = new OpenDocumentReader(
                name, (long) CELLS_FOR_EACH_CHARACTER * content.length(), Budget.of(options.limits()));
        Xml.read(name, content, options.limits(), document::walk);
        return new Sheets(
                List.copyOf(document.sheets.keySet()),
                sheet -> Sheet.read(
                        name + " (" + sheet + ")",
                        "ODS",
                        document.sheets.getOrDefault(sheet, List.of()).iterator(),
                        true,
                        options));
    }

    private OpenDocumentReader walk(XMLStreamReader reader) throws XMLStreamException {
        String sheet = "";
        while (reader.hasNext()) {
            if (reader.next() == XMLStreamConstants.START_ELEMENT) {
                if (reader.getLocalName().equals("table")) {
                    sheet = Objects.requireNonNullElse(reader.getAttributeValue(null, "name"), "");
                    rowNumber = 0;
                } else if (reader.getLocalName().equals("table-row")) {
                    Supervision.checkpoint();
                    addRow(sheet, Xml.element(reader));
                }
            }
        }
        return this;
    }

    private void addRow(String sheet, Element row) {
        List<String> cells = new ArrayList<>();
        long blank = 0;
        for (Element cell : row.children()) {
            String text = cell.name().equals("table-cell") ? text(cell) : "";
            int repeats = count(cell, "number-columns-repeated");
            if (text.isEmpty()) {
                blank += repeats;
            } else if (cells.size() + blank + repeats > Heading.MOST_COLUMNS) {
                throw new BadInputException(name + " has more than " + Heading.MOST_COLUMNS + " fields.");
            } else {
                cells.addAll(Collections.nCopies((int) blank, ""));
                cells.addAll(Collections.nCopies(repeats, text));
                blank = 0;
            }
        }
        int repeats = count(row, "number-rows-repeated");
        room -= repeats
                * cells.stream().mapToLong(cell -> 1 + cell.length() / 8).sum();
        if (room < 0) {
            throw new BadInputException(name + " repeats its cells to more than " + CELLS_FOR_EACH_CHARACTER
                    + " for each character of the file, which is the limit.");
        }
        if (!cells.isEmpty()) {
            budget.take(name, (long) ROW_BYTES * (repeats + 1L) + (long) CELL_BYTES * cells.size());
        }
        for (int k = 1; k <= repeats && !cells.isEmpty(); k++) {
            sheets.computeIfAbsent(sheet, key -> new ArrayList<>()).add(new Sheet.Row(rowNumber + k, cells));
        }
        rowNumber = (int) Math.min(Integer.MAX_VALUE / 2, (long) rowNumber + repeats);
    }

    private int count(Element element, String attribute) {
        String text = element.attribute(attribute);
        if (!text.matches("([1-9]\\d{0,7})?")) {
            throw new BadInputException(name + ", line " + element.line() + ": " + attribute + " is no count.");
        }
        return text.isEmpty() ? 1 : Integer.parseInt(text);
    }

    private static String text(Element cell) {
        String shown =
                cell.children("p").stream().map(OpenDocumentReader::paragraph).collect(Collectors.joining(" "));
        String value = cell.attribute("value");
        if (cell.attribute("value-type").equals("date")) {
            return cell.attribute("date-value").replace("T00:00:00", "");
        } else if (cell.attribute("value-type").equals("time")) {
            return cell.attribute("time-value")
                    .replaceFirst("^PT(\\d\\d?)H(\\d\\d)M(\\d\\d)(?:\\.\\d+)?S$", "$1:$2:$3");
        } else if (value.isEmpty() || shown.startsWith("#") || shown.startsWith("Err:")) {
            return shown;
        }
        // What is shown may be rounded. Where it is not, its zeros tell the marks 1.10 and 007 from 1.1 and 7.
        String plain = shown.replace(',', '.');
        return plain.matches("0\\d{1,18}|\\d{1,9}\\.\\d{0,8}[1-9]0{1,8}")
                        && Heading.number(plain) == Heading.number(value)
                ? plain
                : value;
    }

    /** The tree keeps no order between a paragraph's own text and that of its spans, so they are parted by a space. */
    private static String paragraph(Element paragraph) {
        return Stream.concat(
                        Stream.of(paragraph.text()),
                        paragraph.children().stream().map(OpenDocumentReader::paragraph))
                .filter(text -> !text.isBlank())
                .collect(Collectors.joining(" "));
    }
}
