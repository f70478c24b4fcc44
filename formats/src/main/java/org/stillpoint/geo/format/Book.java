package org.stillpoint.geo.format;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.stillpoint.estimators.BadInputException;

/**
 * The text of an instrument's file. Its table depends on the job's points and other files, so a site
 * keeps the text.
 *
 * @param fields the option fields, as it was when the file was given
 * @param began when a total station's work began; empty if that isn't known
 */
record Book(String name, String text, Kind kind, String fields, String began) {
    private static final Pattern LINE = Pattern.compile("line (\\d{1,9})$");

    /** The formats whose files are kept as text. */
    enum Kind {
        LEVEL,
        STATION,
        POSITION;

        /** What a site calls such a source. */
        String words() {
            return name().toLowerCase(Locale.ROOT) + " file";
        }

        static Optional<Kind> of(String words) {
            return Arrays.stream(values())
                    .filter(kind -> kind.words().equals(words))
                    .findFirst();
        }
    }

    static Book of(InputFile file, Kind kind, String began) {
        return new Book(file.source().name(), file.text(), kind, "", began);
    }

    /** The same without the lines that these origins of rows name. Only a file of positions has a row in each line. */
    Book without(List<String> origins) {
        Set<Integer> gone = origins.stream()
                .flatMap(origin -> LINE.matcher(origin).results())
                .map(found -> Integer.valueOf(found.group(1)))
                .collect(Collectors.toSet());
        if (kind != Kind.POSITION || gone.size() != origins.size()) {
            throw new BadInputException(
                    name + " can't be taken apart. Give its epochs again whole, or remove them all.");
        }
        List<String> lines = text.lines().toList();
        String rest = IntStream.range(0, lines.size())
                .filter(line -> !gone.contains(line + 1))
                .mapToObj(line -> lines.get(line) + "\n")
                .collect(Collectors.joining());
        return new Book(name, rest, kind, fields, began);
    }

    Book withFields(String mapping) {
        return new Book(name, text, kind, mapping, began);
    }

    /** Reads it again, as one of a job's files. */
    Content read(InputJob job) {
        InputFile file = InputFile.ofText(name, text, job);
        InputFormat format =
                switch (kind) {
                    case LEVEL -> new LevelFormat();
                    case STATION -> new StationFormat();
                    case POSITION -> new PositionFormat();
                };
        if (!format.probe(file)) {
            throw file.source().fault("the site's copy of this file is damaged.");
        }
        return format.read(file).get(0);
    }
}
