package org.stillpoint.geo.format.baseline;

import static org.stillpoint.geo.format.baseline.At.cut;

import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.geo.field.Wording;
import org.stillpoint.geo.format.Limits;
import org.stillpoint.geo.format.Lines;

/** Reads the stations' coordinates of a SINEX solution, with their covariance. */
final class SinexReader {
    static final String MAGIC = "%=SNX";

    private static final Pattern TIME = Pattern.compile("(\\d{2}|\\d{4}):(\\d{3}):(\\d{5})");
    private static final List<String> AXES = List.of("STAX", "STAY", "STAZ");
    private static final Duration WHOLE_DAY = Duration.ofHours(20);

    private final NetworkFile file;
    private final SinexMatrix matrix;

    /** Each point's solutions, by their numbers. */
    private final Map<String, Map<String, Solution>> points = new LinkedHashMap<>();

    private final Map<Integer, At> parameters = new HashMap<>();

    /** One position of a point. An index is 0 until its estimate is read. */
    private record Solution(
            At at,
            String id,
            String number,
            @Nullable LocalDateTime time,
            int[] indices,
            double[] metres,
            double[] sigmasM) {}

    private SinexReader(NetworkFile file) {
        this.file = file;
        matrix = new SinexMatrix(file);
    }

    static NetworkFile read(String name, String text, Limits limits) {
        SinexReader reader = new SinexReader(new NetworkFile(name, limits));
        String block = "";
        At at = new At(name, 0);
        for (String line : new Lines(name, text, reader.file.budget)) {
            at = new At(name, at.line() + 1);
            if (line.startsWith("+") && !block.equals("FILE/COMMENT")) {
                block = line.substring(1).strip().toUpperCase(Locale.ROOT);
                if (block.startsWith(SinexMatrix.BLOCK)) {
                    reader.matrix.begin(at, block);
                }
            } else if (line.startsWith("-") && (!block.equals("FILE/COMMENT") || line.startsWith("-FILE/COMMENT"))) {
                block = "";
            } else if (!line.isBlank() && !line.startsWith("*")) {
                reader.data(at, block, line);
            }
        }
        if (!block.isEmpty()) {
            throw at.fault("the file ends within the block " + Wording.shortened(block) + ".");
        } else if (!text.contains("%ENDSNX")) {
            reader.file.note("it may be cut short, as its last line, %ENDSNX, is missing.");
        }
        reader.finish(text.stripLeading().lines().findFirst().orElse(""));
        return reader.file.complete();
    }

    private void data(At at, String block, String line) {
        if (block.equals("SOLUTION/ESTIMATE")) {
            estimate(at, line);
        } else if (block.startsWith(SinexMatrix.BLOCK)) {
            matrix.add(at, line);
        }
    }

    private void estimate(At at, String line) {
        int index = at.count("the parameter's index", cut(line, 0, 6));
        At earlier = parameters.put(index, at);
        String type = cut(line, 7, 13);
        int axis = AXES.indexOf(type);
        if (earlier != null) {
            throw at.fault("parameter " + index + " is already in line " + earlier.line() + ".");
        } else if (axis < 0) {
            file.skip(type.startsWith("VEL") ? "velocities (VELX, VELY, VELZ)" : "parameters " + type, 1);
            return;
        }
        String mark = cut(line, 19, 21);
        String id = at.name("the site's code", cut(line, 14, 18)) + (mark.matches("A|-*") ? "" : "_" + mark);
        // Fields are parted by spaces from here on, as a year may have four digits.
        String[] rest = cut(line, 27, line.length()).split("\\s+", -1);
        if (rest.length < 5) {
            throw at.fault("an estimate needs its epoch, unit, constraint, value and standard deviation.");
        } else if (!rest[1].equalsIgnoreCase("m")) {
            throw at.wrong("the unit of " + type, "m", rest[1]);
        }
        Solution solution = points.computeIfAbsent(id, key -> new HashMap<>())
                .computeIfAbsent(
                        cut(line, 22, 26),
                        number -> new Solution(
                                at, id, number, time(at, rest[0]), new int[3], new double[3], new double[3]));
        if (solution.indices[axis] != 0) {
            throw at.fault(type + " of " + id + " is given twice in solution " + solution.number + ".");
        }
        solution.indices[axis] = index;
        solution.metres[axis] = at.number("the estimate", rest[3]);
        solution.sigmasM[axis] = at.number("the standard deviation", rest[4]);
    }

    /** Null for 00:000:00000, which stands for none. */
    private static @Nullable LocalDateTime time(At at, String text) {
        Matcher parts = TIME.matcher(text);
        if (!parts.matches() || Integer.parseInt(parts.group(2)) > 366 || Integer.parseInt(parts.group(3)) > 86_400) {
            throw at.wrong("the time", "year:day:second", text);
        }
        int year = Integer.parseInt(parts.group(1));
        int day = Integer.parseInt(parts.group(2));
        return year == 0 && day == 0
                ? null
                : LocalDate.of(year > 99 ? year : year <= 50 ? 2000 + year : 1900 + year, 1, 1)
                        .plusDays(day - 1L)
                        .atStartOfDay()
                        .plusSeconds(Integer.parseInt(parts.group(3)));
    }

    private void finish(String header) {
        if (points.isEmpty()) {
            throw new BadInputException(
                    file.name + " has no coordinates (STAX, STAY, STAZ) in a block SOLUTION/ESTIMATE.");
        }
        List<Solution> chosen = latest();
        List<Cluster.Vector> vectors = new ArrayList<>();
        for (Solution solution : chosen) {
            if (Arrays.stream(solution.indices).anyMatch(index -> index == 0)) {
                throw solution.at.fault(solution.id + " needs all of STAX, STAY and STAZ.");
            }
            vectors.add(new Cluster.Vector(solution.at, "", solution.id, Places.onEarth(solution.at, solution.metres)));
        }
        date(chosen, header);
        int[] indices = chosen.stream()
                .flatMapToInt(solution -> Arrays.stream(solution.indices))
                .toArray();
        double[] sigmasM = chosen.stream()
                .flatMapToDouble(solution -> Arrays.stream(solution.sigmasM))
                .toArray();
        if (matrix.present()) {
            file.add(Cluster.unscaled(vectors, matrix.covariance(parameters.keySet(), indices, sigmasM), null));
        } else {
            file.note(
                    "it has no covariance matrix, so the coordinates are taken as uncorrelated, with their standard deviations.");
            IntStream.range(0, vectors.size())
                    .forEach(k -> file.add(
                            Cluster.unscaled(List.of(vectors.get(k)), matrix.diagonal(chosen.get(k).sigmasM), null)));
        }
    }

    /** A site gets a new solution, with a higher number, after each break in its history. */
    private List<Solution> latest() {
        List<Solution> chosen = points.values().stream()
                .map(solutions -> solutions.values().stream()
                        .max(Comparator.comparingInt((Solution solution) -> solution.number.length())
                                .thenComparing(Solution::number))
                        .orElseThrow())
                .toList();
        List<String> several = chosen.stream()
                .filter(solution -> points.getOrDefault(solution.id, Map.of()).size() > 1)
                .map(solution -> solution.id + " (" + solution.number + ")")
                .toList();
        if (!several.isEmpty()) {
            file.note("of these sites' several solutions, that with the highest number is used: "
                    + Wording.list(several) + ".");
            file.skip(
                    "earlier solutions",
                    points.values().stream().mapToInt(Map::size).sum() - chosen.size());
        }
        return chosen;
    }

    /** The epoch is the median of the times for which the estimates hold. */
    private void date(List<Solution> chosen, String header) {
        List<LocalDateTime> times = new ArrayList<>();
        for (Solution solution : chosen) {
            if (solution.time != null) {
                times.add(solution.time);
            }
        }
        if (times.isEmpty()) {
            return;
        }
        times.sort(Comparator.naturalOrder());
        LocalDateTime middle = times.get(times.size() / 2);
        file.epoch = brief(header)
                ? middle.toString().replace('T', ' ')
                : middle.toLocalDate().toString();
        LocalDate first = times.get(0).toLocalDate();
        LocalDate last = times.get(times.size() - 1).toLocalDate();
        file.notes.add(
                "A SINEX file is one epoch, dated by the time for which its estimates hold. It names no reference"
                        + " frame, so they are taken as they stand.");
        if (!first.equals(last)) {
            file.note("its estimates hold for days from " + first + " to " + last + ", and all are taken for "
                    + file.epoch + ".");
        }
    }

    /** Whether the data span less than a day, so that the day alone would not tell solutions apart. */
    private boolean brief(String header) {
        List<String> times =
                TIME.matcher(header).results().map(found -> found.group()).toList();
        At at = new At(file.name, 1);
        LocalDateTime start = times.size() < 3 ? null : time(at, times.get(1));
        LocalDateTime end = times.size() < 3 ? null : time(at, times.get(2));
        return start != null
                && end != null
                && end.isAfter(start)
                && Duration.between(start, end).compareTo(WHOLE_DAY) < 0;
    }
}
