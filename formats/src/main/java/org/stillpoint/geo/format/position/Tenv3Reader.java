package org.stillpoint.geo.format.position;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.stillpoint.geo.field.Wording;
import org.stillpoint.geo.format.Limits;
import org.stillpoint.geo.layout.GnssRun;
import org.stillpoint.geo.table.Table;

/** The Nevada Geodetic Laboratory's tenv3: a line for each station and day, with 20 columns or, with the position, 23. */
public final class Tenv3Reader {
    private static final Pattern SEPARATORS = Pattern.compile("[\\s,;\"\u00a0\u001a\ufeff]+");
    private static final Pattern DAY = Pattern.compile("\\d\\d[A-Za-z]{3}\\d\\d");
    private static final LocalDate FIRST_MODIFIED_JULIAN_DAY = LocalDate.of(1858, 11, 17);

    private final String name;
    private final Solutions solutions;
    private final Map<String, Station> stations = new LinkedHashMap<>();

    private static final class Station {
        final GnssRun run;
        final MeridianGrid grid;
        final List<String> changes = new ArrayList<>();
        double antennaM;

        Station(GnssRun run, MeridianGrid grid, double antennaM) {
            this.run = run;
            this.grid = grid;
            this.antennaM = antennaM;
        }
    }

    private Tenv3Reader(String name, Limits limits) {
        this.name = name;
        solutions = new Solutions(name, limits);
    }

    /** The laboratory's older tenv has the same dates, but fewer columns. */
    public static boolean recognises(String start) {
        return start.lines()
                .limit(5)
                .map(Tenv3Reader::words)
                .anyMatch(words -> words.length >= 20
                        && (header(words)
                                || (DAY.matcher(words[1]).matches()
                                        && words[2].matches("\\d{4}\\.\\d+")
                                        && words[3].matches("\\d{5}"))));
    }

    private static boolean header(String[] words) {
        return words.length > 1 && words[1].equalsIgnoreCase("YYMMMDD");
    }

    private static String[] words(String line) {
        return SEPARATORS
                .splitAsStream(line.indexOf('.') < 0 ? line.replace(',', '.') : line)
                .filter(word -> !word.isEmpty())
                .toArray(String[]::new);
    }

    public static Table read(String name, String text, Limits limits) {
        Tenv3Reader reader = new Tenv3Reader(name, limits);
        for (Iterator<String> lines = reader.solutions.linesOf(text); lines.hasNext(); ) {
            reader.solutions.nextLine();
            String[] words = words(lines.next());
            if (words.length == 0 || header(words) || words[0].startsWith("#")) {
                continue;
            }
            if (words.length == 20 || words.length == 23) {
                reader.day(words);
            } else if (!lines.hasNext() && words.length < 23 && !text.endsWith("\n")) {
                reader.solutions.noteCutOff();
            } else {
                throw reader.solutions.fault("tenv3 has 20 or 23 columns, but this has " + words.length + ".");
            }
        }
        reader.stations.forEach((id, station) -> {
            if (!station.changes.isEmpty()) {
                reader.solutions.note("the antenna height of " + id + " changes: " + Wording.list(station.changes)
                        + ". The heights allow for it already, but work on an antenna often leaves a step.");
            }
        });
        return reader.solutions.table();
    }

    private void day(String[] words) {
        LocalDate day = date(words);
        double meridian = solutions.within(words[6], "longitude", -360, 360);
        double[] wholeM = {
            solutions.within(words[7], "easting", -1e6, 1e6),
            solutions.within(words[9], "northing", -10_002_000, 10_002_000),
            solutions.within(words[11], "height", -25_000, 25_000)
        };
        double[] partM = new double[3];
        Arrays.setAll(partM, axis -> solutions.within(words[8 + 2 * axis], "fractional part", -1000, 1000));
        double antennaM = solutions.number(words[13], "antenna height");
        Station station = stations.computeIfAbsent(
                words[0],
                id -> new Station(
                        new GnssRun(name, id, "", false, new double[0], false, false, false),
                        grid(words, meridian, wholeM),
                        antennaM));
        if (antennaM != station.antennaM) {
            station.changes.add("to " + words[13] + " m on " + day);
            station.antennaM = antennaM;
        }
        double[] sigmasM = new double[3];
        Arrays.setAll(sigmasM, axis -> solutions.within(words[14 + axis], "standard deviation", 0, 1e3));
        double[] r = new double[3];
        Arrays.setAll(r, pair -> solutions.within(words[17 + pair], "correlation", -1, 1));
        solutions.add(
                new GnssRun.Solution(station.run, day, GnssRun.Quality.UNSTATED),
                station.grid.place(meridian, wholeM, partM),
                solutions.covariance(sigmasM, r[0], r[1], r[2]));
    }

    private MeridianGrid grid(String[] words, double meridian, double[] wholeM) {
        MeridianGrid grid = MeridianGrid.at(meridian, wholeM);
        return words.length == 20
                ? grid
                : grid.near(
                        solutions.within(words[21], "longitude", -360, 360),
                        solutions.within(words[20], "latitude", -90, 90));
    }

    /** The day's number settles the century. */
    private LocalDate date(String[] words) {
        LocalDate day = FIRST_MODIFIED_JULIAN_DAY.plusDays(solutions.whole(words[3], "modified Julian day", 0, 99_999));
        String spelt = String.format(
                Locale.ROOT, "%02d%.3s%02d", day.getYear() % 100, day.getMonth().name(), day.getDayOfMonth());
        if (!spelt.equalsIgnoreCase(words[1])) {
            throw solutions.fault("the date is " + Wording.shortened(words[1]) + ", but the modified Julian day "
                    + words[3] + " is " + spelt + ".");
        }
        return day;
    }
}
