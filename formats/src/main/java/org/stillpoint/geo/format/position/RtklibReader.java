package org.stillpoint.geo.format.position;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.StringTokenizer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.stillpoint.estimators.network.Blocks;
import org.stillpoint.geo.crs.Ellipsoid;
import org.stillpoint.geo.format.Limits;
import org.stillpoint.geo.layout.GnssRun;
import org.stillpoint.geo.table.Table;

/** RTKLIB's solution files. Files that were joined end to end are read too: each header holds for the lines below it. */
public final class RtklibReader {
    private static final String SEPARATORS = " \t,;|\"\u00a0\u001a\ufeff";
    private static final Pattern ENTRY = Pattern.compile("%\\s*(program|inp file|ref pos|pos mode)\\s*:(.*)");
    private static final Pattern BETWEEN = Pattern.compile("\\bQ(\\W+)ns\\b");
    private static final Pattern CLOCK = Pattern.compile("\\b(GPST|UTC|JST)\\b");
    private static final Pattern CALENDAR =
            Pattern.compile("(\\d{4})[/-](\\d\\d?)[/-](\\d\\d?) (\\d\\d?):(\\d\\d):([0-6]\\d(?:\\.\\d*)?)");
    private static final LocalDateTime FIRST_WEEK = LocalDateTime.of(1980, 1, 6, 0, 0);

    /** A deviation that is written as 0.0000 is less than this. */
    private static final double ROUNDING_M = 5e-5;

    private final String name;
    private final Solutions solutions;
    private Header header = new Header();
    private @Nullable GnssRun run;
    private int columns;

    /** What the comments above some solutions say. */
    private static final class Header {
        @Nullable
        RtklibForm form;

        String separators = SEPARATORS;
        String clock = "GPST";
        String rover = "";
        double[] baseM = {};
        boolean geoid;
        boolean stationary;
    }

    private RtklibReader(String name, Limits limits) {
        this.name = name;
        solutions = new Solutions(name, limits);
    }

    public static boolean recognises(String text) {
        List<String> lines = text.substring(0, Math.min(text.length(), 100_000))
                .lines()
                .map(RtklibReader::bare)
                .filter(line -> !line.isEmpty())
                .limit(1000)
                .toList();
        return lines.stream().anyMatch(line -> RtklibForm.named(line).isPresent())
                || lines.stream()
                        .filter(line -> !line.startsWith("%"))
                        .limit(1)
                        .anyMatch(line -> RtklibForm.solution(words(line, SEPARATORS)));
    }

    public static Table read(String name, String text, Limits limits) {
        RtklibReader reader = new RtklibReader(name, limits);
        boolean closed = text.endsWith("\n") || text.endsWith("\r");
        for (Iterator<String> lines = reader.solutions.linesOf(text); lines.hasNext(); ) {
            reader.solutions.nextLine();
            String line = bare(lines.next());
            if (line.startsWith("%")) {
                reader.comment(line);
            } else if (!line.isEmpty()) {
                reader.solution(words(line, reader.header.separators), !closed && !lines.hasNext());
            }
        }
        return reader.solutions.table();
    }

    private static String bare(String line) {
        int start = 0;
        while (start < line.length() && SEPARATORS.indexOf(line.charAt(start)) >= 0) {
            start++;
        }
        return line.substring(start).strip();
    }

    /** Commas are decimal marks in a line that has no points and another separator. */
    private static String[] words(String line, String separators) {
        boolean commas = line.indexOf('.') < 0 && (line.indexOf(';') >= 0 || line.indexOf('\t') >= 0);
        StringTokenizer tokens = new StringTokenizer(commas ? line.replace(',', '.') : line, separators);
        String[] words = new String[tokens.countTokens()];
        Arrays.setAll(words, k -> tokens.nextToken());
        return words;
    }

    private void comment(String line) {
        Matcher entry = ENTRY.matcher(line);
        RtklibForm named = RtklibForm.named(line).orElse(null);
        boolean heights = line.contains("lat/lon/height=");
        if (run != null && (entry.matches() || named != null || heights)) {
            header = new Header();
            run = null;
        }
        if (entry.matches()) {
            String value = entry.group(2).strip();
            switch (entry.group(1)) {
                case "inp file" -> header.rover = header.rover.isEmpty() ? value : header.rover;
                case "ref pos" -> header.baseM = base(words(value.replaceAll("[^-\\d.,;\t]", " "), SEPARATORS));
                case "pos mode" -> header.stationary = value.matches("(?i)(ppp.)?static\\W*");
                default -> {}
            }
        } else if (named != null) {
            header.form = named;
            Matcher between = BETWEEN.matcher(line);
            header.separators = SEPARATORS + (between.find() ? between.group(1) : "");
            Matcher clock = CLOCK.matcher(line);
            header.clock = clock.find() ? clock.group() : header.clock;
        } else if (heights) {
            header.geoid = line.contains("/geodetic");
        }
    }

    /** Earth-centred; empty where RTKLIB wrote the centre of the Earth, as it does for a base that it doesn't know. */
    private double[] base(String[] words) {
        if (words.length != 3 && words.length != 7) {
            throw solutions.fault("the base's position (ref pos) needs three coordinates.");
        }
        double[] xyz = numbers(words, words.length - 3);
        if (words.length == 3 && RtklibForm.onEarth(xyz)) {
            return xyz;
        }
        return Math.abs(xyz[2]) > 1e6 || Blocks.length(xyz) == 0
                ? new double[0]
                : Ellipsoid.geocentric(degrees(words, 0, words.length == 7));
    }

    private double[] numbers(String[] words, int first) {
        double[] numbers = new double[3];
        Arrays.setAll(numbers, k -> solutions.number(words[first + k], "number"));
        return numbers;
    }

    private Coordinate degrees(String[] words, int first, boolean sexagesimal) {
        int width = sexagesimal ? 3 : 1;
        return new Coordinate(
                angle(words, first + width, sexagesimal, "longitude", 360),
                angle(words, first, sexagesimal, "latitude", 90),
                solutions.within(words[first + 2 * width], "height", -25_000, 25_000));
    }

    /** The sign stands with the degrees, even where they are -0. */
    private double angle(String[] words, int first, boolean sexagesimal, String what, int most) {
        if (!sexagesimal) {
            return solutions.within(words[first], what, -most, most);
        }
        double size = Math.abs(solutions.whole(words[first], what + " in whole degrees", -most, most))
                + solutions.whole(words[first + 1], "number of minutes", 0, 60) / 60.0
                + solutions.within(words[first + 2], "number of seconds", 0, 60) / 3600;
        return words[first].startsWith("-") ? -size : size;
    }

    private RtklibForm form(String[] words) {
        if (header.form == null) {
            header.form = RtklibForm.shown(words)
                    .orElseThrow(() -> solutions.fault("no header says whether these are degrees or a baseline in"
                            + " metres. Put RTKLIB's line with the names of the columns above them."));
            solutions.note(
                    "no header names the columns. They are read as RTKLIB's " + header.form.words + ", in GPS time.");
        }
        return header.form;
    }

    private void solution(String[] words, boolean open) {
        RtklibForm form = form(words);
        if (run == null) {
            columns = Math.max(words.length, form.needed());
            run = new GnssRun(
                    name,
                    "",
                    header.rover,
                    header.clock.equals("GPST"),
                    header.baseM,
                    form == RtklibForm.BASELINE,
                    header.geoid,
                    header.stationary);
        }
        if (open && words.length < columns) {
            solutions.noteCutOff();
            return;
        } else if (words.length != columns) {
            throw solutions.fault("a solution needs " + columns + " columns here, but this has " + words.length + ".");
        }
        GnssRun.Quality quality = quality(words[form.quality]);
        solutions.whole(words[form.quality + 1], "number of satellites", 0, 999);
        GnssRun.Solution solution = new GnssRun.Solution(run, time(words), quality);
        if (quality == GnssRun.Quality.NONE) {
            solutions.add(solution, new double[3], new double[9]);
        } else {
            place(solution, form, words);
        }
    }

    private GnssRun.Quality quality(String word) {
        return switch (solutions.whole(word, "quality Q from 0 to 7", 0, 7)) {
            case 1 -> GnssRun.Quality.FIXED;
            case 2 -> GnssRun.Quality.FLOAT;
            case 3 -> GnssRun.Quality.SBAS;
            case 4 -> GnssRun.Quality.DGPS;
            case 5 -> GnssRun.Quality.SINGLE;
            case 6 -> GnssRun.Quality.PPP;
            default -> GnssRun.Quality.NONE;
        };
    }

    private LocalDateTime time(String[] words) {
        Matcher parts = CALENDAR.matcher(words[0] + " " + words[1]);
        LocalDateTime start;
        double seconds;
        if (parts.matches()) {
            int[] at = new int[5];
            Arrays.setAll(at, k -> Integer.parseInt(parts.group(k + 1)));
            try {
                start = LocalDate.of(at[0], at[1], at[2]).atTime(at[3], at[4]);
            } catch (DateTimeException e) {
                throw solutions.notA(parts.group(), "date and time");
            }
            seconds = solutions.within(parts.group(6), "number of seconds", 0, 61);
        } else {
            start = FIRST_WEEK.plusWeeks(solutions.whole(words[0], "GPS week, nor a date before a time", 0, 9999));
            seconds = solutions.within(words[1], "second of the week", 0, 604_800);
        }
        return start.plusNanos(Math.round(seconds * 1000) * 1_000_000).minusHours(header.clock.equals("JST") ? 9 : 0);
    }

    private void place(GnssRun.Solution solution, RtklibForm form, String[] words) {
        double[] covariance = covariance(words, form);
        Coordinate place;
        if (form == RtklibForm.DEGREES || form == RtklibForm.DMS) {
            place = degrees(words, 2, form == RtklibForm.DMS);
        } else if (!solution.run().placed()) {
            solutions.add(solution, numbers(words, 2), covariance);
            return;
        } else {
            double[] xyz = numbers(words, 2);
            if (form == RtklibForm.BASELINE) {
                double[] r = Ellipsoid.eastNorthUp(Ellipsoid.geographic(header.baseM));
                double[] back = {r[0], r[3], r[6], r[1], r[4], r[7], r[2], r[5], r[8]};
                double[] baseline = Blocks.times(back, xyz);
                Arrays.setAll(xyz, axis -> header.baseM[axis] + baseline[axis]);
                covariance = Blocks.rotated(covariance, back);
            }
            if (!RtklibForm.onEarth(xyz)) {
                throw solutions.fault("this position is not on the surface of the Earth.");
            }
            place = Ellipsoid.geographic(xyz);
            covariance = Blocks.rotated(covariance, Ellipsoid.eastNorthUp(place));
        }
        solutions.add(solution, new double[] {place.x, place.y, place.getZ()}, covariance);
    }

    /**
     * On X, Y and Z, or on east, north and up. After the three deviations come the signed roots of the covariances of
     * the first with the second, the second with the third, and the third with the first. Beside a latitude the first
     * is north.
     */
    private double[] covariance(String[] words, RtklibForm form) {
        int first = form.quality + 2;
        double[] sigmas = new double[3];
        Arrays.setAll(sigmas, k -> solutions.within(words[first + k], "standard deviation", 0, 1e9));
        if (Blocks.length(sigmas) == 0) {
            return new double[9];
        }
        Arrays.setAll(sigmas, k -> Math.max(sigmas[k], ROUNDING_M));
        double[] r = numbers(words, first + 3);
        Arrays.setAll(r, k -> r[k] * Math.abs(r[k]) / (sigmas[k] * sigmas[(k + 1) % 3]));
        return form == RtklibForm.DEGREES || form == RtklibForm.DMS
                ? solutions.covariance(new double[] {sigmas[1], sigmas[0], sigmas[2]}, r[0], r[1], r[2])
                : solutions.covariance(sigmas, r[0], r[2], r[1]);
    }
}
