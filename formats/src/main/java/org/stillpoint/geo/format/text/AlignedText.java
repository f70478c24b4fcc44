package org.stillpoint.geo.format.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stillpoint.geo.field.FieldMapping;

/** Splits text whose columns are parted by spaces. In a row with gaps, each value belongs to the header above it. */
final class AlignedText {
    /** Cells that may hold single spaces. */
    static final Pattern WIDE_GAPS = Pattern.compile("\\S++(?: \\S++){0,20}+");

    /** Cells without spaces, apart from quotes, a unit in brackets or a time of day. */
    static final Pattern ANY_GAPS =
            Pattern.compile("\"[^\"]{0,500}\"|\\S++(?: ?[\\[(][^\\s\\])]{1,6}[\\])]| \\d\\d?:\\d\\d\\S*+)?");

    private static final Pattern RULER = Pattern.compile("[-=_+\\s]*+");

    private AlignedText() {}

    static Iterator<Sheet.Row> rows(String text, Pattern cell, FieldMapping mapping) {
        List<Sheet.Row> preview = Sheet.preview(split(lines(text), cell, List.of(), -1, ""));
        if (preview.isEmpty()) {
            return preview.iterator();
        }
        Heading heading = Heading.among(preview, mapping);
        int line = preview.get(heading.index()).number() - 1;
        // A header may be written as a comment, whose mark is no column.
        String written = lines(text).skip(line).findFirst().orElseThrow();
        String header = heading.named() ? written.replaceFirst("^(\\s*+)[#%](?=\\s)", "$1 ") : written;
        return split(lines(text), cell, cells(header, cell), line, header);
    }

    private static Stream<String> lines(String text) {
        return text.lines().map(line -> RULER.matcher(line).matches() ? "" : line);
    }

    /** A line with more than a table may have is refused by its width, so the rest of it is not needed. */
    private static List<MatchResult> cells(String line, Pattern cell) {
        return cell.matcher(line).results().limit(Heading.MOST_COLUMNS + 1L).toList();
    }

    /** The header's text takes the place of its line, which counts from 0. */
    private static Iterator<Sheet.Row> split(
            Stream<String> text, Pattern cell, List<MatchResult> header, int headerLine, String headerText) {
        Iterator<String> lines = text.iterator();
        int[] starts = header.stream().mapToInt(MatchResult::start).toArray();
        int[] ends = header.stream().mapToInt(MatchResult::end).toArray();
        return new Iterator<>() {
            private int number;

            @Override
            public boolean hasNext() {
                return lines.hasNext();
            }

            @Override
            public Sheet.Row next() {
                String line = lines.next();
                List<MatchResult> values = cells(number++ == headerLine ? headerText : line, cell);
                return new Sheet.Row(number, placed(values, starts, ends));
            }
        };
    }

    private static List<String> placed(List<MatchResult> values, int[] starts, int[] ends) {
        List<String> plain = values.stream()
                .map(value -> value.group().replaceAll("^\"(.*)\"$", "$1"))
                .toList();
        if (values.isEmpty() || values.size() >= starts.length) {
            return plain;
        }
        List<String> cells = new ArrayList<>(Collections.nCopies(starts.length, ""));
        for (int k = 0; k < values.size(); k++) {
            MatchResult value = values.get(k);
            int[] above = IntStream.of(
                            Arrays.binarySearch(starts, value.start()), Arrays.binarySearch(ends, value.end()))
                    .filter(column -> column >= 0)
                    .distinct()
                    .toArray();
            if (above.length != 1 || !cells.set(above[0], plain.get(k)).isEmpty()) {
                return plain;
            }
        }
        return cells;
    }
}
