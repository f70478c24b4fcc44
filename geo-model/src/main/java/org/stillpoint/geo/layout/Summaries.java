package org.stillpoint.geo.layout;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.geo.field.Field;
import org.stillpoint.geo.field.Vocabulary;
import org.stillpoint.geo.field.Wording;
import org.stillpoint.geo.table.Table;

/** Finds the rows of a wide or transposed table that are no measurements. */
final class Summaries {
    /** The name of a row or a column is written once, and then repeated for each of its cells. */
    private static final int LONGEST_NAME = 255;

    private Summaries() {}

    /** The parts without rows such as Mean and Total, whose name stands in the given field. Notes name them, and the empty rows. */
    static List<Part> dropped(List<Part> parts, Field name, List<String> notes) {
        Part first = parts.get(0);
        Table table = first.table();
        BitSet filled = new BitSet();
        parts.forEach(part -> Arrays.stream(part.rows()).forEach(filled::set));
        BitSet summary = new BitSet();
        filled.stream().filter(row -> summary(first.text(name, row))).forEach(summary::set);
        if (!summary.isEmpty()) {
            notes.add("These rows sum up or describe the others, and were not read: "
                    + Wording.list(
                            summary.stream().toArray(),
                            row -> first.text(name, row) + " (" + table.origin().apply(row) + ")")
                    + ".");
        }
        filled.stream()
                .filter(row -> !summary.get(row) && first.text(name, row).length() > LONGEST_NAME)
                .findFirst()
                .ifPresent(row -> {
                    throw table.fault(row, tooLong(first.text(name, row)));
                });
        for (Part part : parts) {
            String header = part.text(name == Field.ID ? Field.EPOCH : Field.ID, 0);
            if (header.length() > LONGEST_NAME) {
                throw new BadInputException(table.name() + ": the header " + tooLong(header));
            }
        }
        int[] blank =
                IntStream.range(0, table.size()).filter(row -> !filled.get(row)).toArray();
        if (blank.length > 0) {
            notes.add("These rows hold no measurement: " + Wording.list(blank, table.origin()) + ".");
        }
        return parts.stream()
                .map(part -> new Part(
                        table,
                        part.slots(),
                        Arrays.stream(part.rows())
                                .filter(row -> !summary.get(row))
                                .toArray()))
                .toList();
    }

    private static String tooLong(String name) {
        return "'" + Wording.shortened(name) + "' has more than " + LONGEST_NAME
                + " characters, which is the limit for a point or an epoch in a table of this layout. Shorten it.";
    }

    private static boolean summary(String name) {
        return name.length() > 2
                && name.chars().noneMatch(Character::isDigit)
                && (Vocabulary.of("derived").occursIn(name)
                        || Stream.of("housekeeping", "temperature", "epoch")
                                .anyMatch(group -> Vocabulary.of(group).names(name)));
    }
}
