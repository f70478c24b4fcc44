package org.stillpoint.geo.format;

import java.util.Iterator;
import java.util.List;
import java.util.stream.StreamSupport;
import org.stillpoint.estimators.BadInputException;

/**
 * The lines of an instrument's or a program's file, each paid for from the job's {@link Budget}. None is so long that
 * a pattern could be slow on it. The class is public only for the readers' packages.
 */
public final class Lines implements Iterable<String> {
    private static final int LONGEST = 4096;

    /** What a reader keeps of a line, besides its characters. */
    private static final int RECORD_BYTES = 160;

    private final String name;
    private final String text;
    private final Budget budget;

    public Lines(String name, String text, Budget budget) {
        this.name = name;
        this.text = text;
        this.budget = budget;
    }

    public List<String> toList() {
        return StreamSupport.stream(spliterator(), false).toList();
    }

    @Override
    public Iterator<String> iterator() {
        Iterator<String> lines = text.lines().iterator();
        return new Iterator<>() {
            private int number;

            @Override
            public boolean hasNext() {
                return lines.hasNext();
            }

            @Override
            public String next() {
                String line = lines.next();
                number++;
                if (line.length() > LONGEST) {
                    throw new BadInputException(name + ", line " + number + ": it has more than " + LONGEST
                            + " characters, which is the limit for a record.");
                }
                budget.take(name, RECORD_BYTES + (long) line.length());
                return line;
            }
        };
    }
}
