package org.stillpoint.geo.format.baseline;

import static org.stillpoint.geo.format.baseline.At.cut;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.stillpoint.estimators.Supervision;
import org.stillpoint.geo.format.Limits;
import org.stillpoint.geo.format.Lines;

/** Reads DynAdjust's DNA station and measurement files, whose fields have fixed columns. */
final class DnaReader {
    static final String MAGIC = "!#=DNA";

    private final NetworkFile file;
    private final List<String> lines;
    private final Widths widths;
    private final DynaRecords records;
    private int read = 1;

    /** The widths of a station's name, a coordinate, an entry of a covariance, the four scalars, and a frame or an epoch. */
    private record Widths(int name, int value, int entry, List<Integer> scalars, int frame) {
        static Widths of(At at, String version) {
            return switch (version) {
                case "1.00" -> new Widths(10, 14, 11, List.of(14, 11, 11, 11), 10);
                case "3.00" -> new Widths(20, 14, 14, List.of(7, 7, 7, 7), 14);
                case "3.01", "3.02" -> new Widths(20, 20, 20, List.of(10, 10, 10, 10), 20);
                default -> throw at.wrong("the DNA version", "1.00, 3.00, 3.01 or 3.02", version);
            };
        }

        /** Where a measurement's numbers start, after its type, its flag and three names. */
        int numbers() {
            return 2 + 3 * name;
        }
    }

    private DnaReader(NetworkFile file, List<String> lines) {
        this.file = file;
        this.lines = lines;
        String header = lines.get(0);
        widths = Widths.of(at(), cut(header, 6, 12));
        records = new DynaRecords(file, at(), cut(header, 29, 43), cut(header, 43, 57));
    }

    static NetworkFile read(String name, String text, Limits limits) {
        NetworkFile file = new NetworkFile(name, limits);
        DnaReader reader = new DnaReader(file, new Lines(name, text.stripLeading(), file.budget).toList());
        String kind = cut(reader.lines.get(0), 12, 15).toUpperCase(Locale.ROOT);
        if (!kind.equals("STN") && !kind.equals("MSR")) {
            throw reader.at().wrong("the kind of DNA file", "STN or MSR", kind);
        }
        while (reader.more()) {
            if (kind.equals("STN")) {
                reader.station(reader.next());
            } else {
                reader.measurement(reader.next());
            }
        }
        return reader.file.complete();
    }

    private At at() {
        return new At(file.name, read);
    }

    private boolean more() {
        while (read < lines.size()
                && (lines.get(read).isBlank() || lines.get(read).startsWith("*"))) {
            read++;
        }
        return read < lines.size();
    }

    private String next() {
        Supervision.checkpoint();
        if (!more()) {
            throw at().fault("the file ends within a measurement.");
        }
        return lines.get(read++);
    }

    private void station(String line) {
        int first = widths.name + 7;
        int zone = first + 3 * widths.value;
        records.station(
                at(),
                cut(line, 0, widths.name),
                cut(line, widths.name, widths.name + 3),
                cut(line, widths.name + 4, first),
                IntStream.range(0, 3)
                        .mapToDouble(k -> number("coordinate " + (k + 1), line, first + k * widths.value, widths.value))
                        .toArray(),
                cut(line, zone, zone + 3),
                cut(line, zone + 4, line.length()));
    }

    private double number(String what, String line, int start, int width) {
        return at().number(
                        what + " in columns " + (start + 1) + " to " + (start + width),
                        cut(line, start, start + width));
    }

    private String name(String line, int which) {
        return cut(line, 2 + which * widths.name, 2 + (which + 1) * widths.name);
    }

    private static String type(String line) {
        return cut(line, 0, 1).toUpperCase(Locale.ROOT);
    }

    private void measurement(String line) {
        At at = at();
        String type = type(line);
        // The further directions of a set name no first station.
        if (type.equals("D") && name(line, 0).isEmpty()) {
            return;
        }
        boolean skipped = records.skips(at, type, !cut(line, 1, 2).isEmpty());
        if (!DynaRecords.gnss(type)) {
            return;
        }
        int total = type.equals("G") ? 1 : at.count("the size of the cluster", name(line, 2));
        List<DynaRecords.Member> members = new ArrayList<>();
        for (int k = 0; k < total; k++) {
            members.add(member(k == 0 ? line : next(), type, total - k - 1));
        }
        if (!skipped) {
            records.measurement(head(at, line), members);
        }
    }

    private DynaRecords.Head head(At at, String line) {
        List<String> scalars = new ArrayList<>();
        int start = widths.numbers();
        for (int width : widths.scalars) {
            scalars.add(cut(line, start, start + width));
            start += width;
        }
        return new DynaRecords.Head(
                at,
                type(line).equals("Y") ? name(line, 1) : "",
                scalars,
                cut(line, start, start + widths.frame),
                cut(line, start + widths.frame, start + 2 * widths.frame));
    }

    private DynaRecords.Member member(String line, String type, int later) {
        At at = at();
        if (!type(line).equals(type)) {
            throw at.fault("the cluster's next member, of the type " + type + ", should start here.");
        }
        String first = at.name("the first station", name(line, 0));
        double[] values = new double[3];
        double[] own = new double[9];
        for (int axis = 0; axis < 3; axis++) {
            String row = numbers();
            values[axis] = number("XYZ".substring(axis, axis + 1), row, widths.numbers(), widths.value);
            for (int other = 0; other <= axis; other++) {
                own[3 * axis + other] = entry(row, other);
                own[3 * other + axis] = own[3 * axis + other];
            }
        }
        List<double[]> blocks = new ArrayList<>(List.of(own));
        for (int k = 0; k < later; k++) {
            double[] block = new double[9];
            for (int axis = 0; axis < 3; axis++) {
                String row = numbers();
                for (int other = 0; other < 3; other++) {
                    block[3 * axis + other] = entry(row, other);
                }
            }
            blocks.add(block);
        }
        return new DynaRecords.Member(
                type.equals("Y")
                        ? new Cluster.Vector(at, "", first, values)
                        : new Cluster.Vector(at, first, at.name("the second station", name(line, 1)), values),
                blocks);
    }

    /** A sign or a digit to the left of its field would be lost. */
    private String numbers() {
        String line = next();
        if (!cut(line, 2, widths.numbers()).isEmpty()) {
            throw at().fault("a line of the measurement's numbers should stand here, from column "
                    + (widths.numbers() + 1) + " on.");
        }
        return line;
    }

    private double entry(String line, int which) {
        return number("the covariance", line, widths.numbers() + widths.value + which * widths.entry, widths.entry);
    }
}
