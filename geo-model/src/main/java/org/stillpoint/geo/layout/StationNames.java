package org.stillpoint.geo.layout;

import java.time.Duration;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.estimators.Supervision;
import org.stillpoint.geo.field.Ids;
import org.stillpoint.geo.field.Wording;

/** Which station each GNSS run belongs to: by the names of its files, checked against where and when it was. */
final class StationNames {
    private static final String ADVICE =
            " Name each file after its station, with or without a date, as in" + " P1.pos or P1_2025-03-01.pos.";
    private static final String NAMELESS = "rover";
    private static final Pattern SAYS_NOTHING = Pattern.compile("(?i)(?:rover|solutions?|sol|results?|output|out|pos"
            + "|positions?|observations|obs|data|day|doy|daily|raw|rtk|ppk|ppp|static|kinematic|[-_. ])*+");
    private static final Pattern LONG_RINEX = Pattern.compile("(\\w{4})\\d\\d[A-Z]{3}_[RSU]_\\d{11}_.*");
    private static final String TIME_OF_DAY = "(?:[-_T ]?\\d\\d[-_:]?\\d\\d(?:[-_:]?\\d\\d)?)?(?!\\d)";
    private static final List<DateTimeFormatter> DATES = Stream.of(
                    "yyyy~MM~dd", "dd~MM~yyyy", "yyyy~DDD", "yy~MM~dd", "yyDDD", "yyyy~MM")
            .map(pattern -> DateTimeFormatter.ofPattern(pattern, Locale.ROOT))
            .toList();

    /** Runs further apart than this are not of one mark, whatever their quality and their base. */
    private static final double APART_M = 30;

    /** No two antennas stand as close as this. */
    private static final double SAME_M = 0.25;

    /** No file system allows more, and the search for a date in a name takes the square of its length. */
    private static final int LONGEST_NAME = 255;

    private StationNames() {}

    /** Each station's runs, in the order of time. */
    static Map<String, List<Track>> of(List<Track> tracks, List<String> notes) {
        // P_001 of 1 January is a station's number if P_002 is of that day too.
        boolean dayNumbers = tracks.stream()
                .allMatch(track -> !stem(track.run.file()).matches(".*\\D\\d{3}")
                        || !undated(stem(track.run.file()), track, true).equals(stem(track.run.file())));
        Map<String, List<Track>> stations = new LinkedHashMap<>();
        grouped(tracks, track -> name(track, dayNumbers))
                .forEach((id, runs) -> toldApart(id, runs)
                        .forEach((name, own) -> stations.computeIfAbsent(name, key -> new ArrayList<>())
                                .addAll(own)));
        joinNamesakes(stations, notes);
        stations.values().forEach(runs -> runs.sort(Comparator.comparing(track -> track.start)));
        return stations;
    }

    private static Map<String, List<Track>> grouped(List<Track> tracks, Function<Track, String> name) {
        Map<String, String> spellings = new LinkedHashMap<>();
        return tracks.stream()
                .collect(Collectors.groupingBy(
                        name.andThen(id -> spellings.computeIfAbsent(Ids.loose(id), key -> id)),
                        LinkedHashMap::new,
                        Collectors.toList()));
    }

    private static String name(Track track, boolean dayNumbers) {
        return !track.run.id().isEmpty()
                ? track.run.id()
                : telling(undated(stem(track.run.file()), track, dayNumbers)).orElseGet(() -> rover(track));
    }

    private static String rover(Track track) {
        return telling(undated(stem(track.run.rover()), track, true)).orElse(NAMELESS);
    }

    private static String folder(Track track) {
        String[] parts = track.run.file().split("[/\\\\]", -1);
        return parts.length < 2 ? NAMELESS : parts[parts.length - 2];
    }

    private static Optional<String> telling(String name) {
        return Optional.of(name).filter(SAYS_NOTHING.asMatchPredicate().negate());
    }

    private static String stem(String path) {
        String name = path.substring(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
        if (name.length() > LONGEST_NAME) {
            throw new BadInputException("The file name '" + Wording.shortened(name) + "' has more than " + LONGEST_NAME
                    + " characters." + ADVICE);
        }
        return name.replaceFirst("(?i)(\\.\\d\\d[od])?\\.[^.]*$", "");
    }

    /** Only a date on which the run began or ended is taken for one, so that a station's number stays. */
    private static String undated(String name, Track track, boolean dayNumbers) {

        Supervision.checkpoint();
        Matcher rinex = LONG_RINEX.matcher(name);
        if (rinex.matches()) {
            return rinex.group(1);
        }
        List<LocalDate> days = Stream.of(track.start, track.end, track.start.plusHours(12), track.start.minusHours(12))
                .map(LocalDate::from)
                .distinct()
                .toList();
        LocalDate middle = track.start
                .plus(Duration.between(track.start, track.end).dividedBy(2))
                .toLocalDate();
        List<String> dates = new ArrayList<>();
        DATES.forEach(format ->
                days.forEach(day -> dates.add("(?<!\\d)" + format.format(day).replace("~", "[-_.]?") + TIME_OF_DAY)));
        for (LocalDate day : days) {
            String number = String.format(Locale.ROOT, "%03d", day.getDayOfYear());
            dates.add("(?<=^\\w{4})" + number + "[0a-x]$");
            if (dayNumbers && day.equals(middle) && track.end.isBefore(track.start.plusDays(2))) {
                dates.add("(?<=^|[-_. ]|day|doy)" + number + "0?$");
            }
            dates.add("(?<=[-_. ])" + day.getYear() + "$");
        }
        return dates.stream()
                .map(date -> name.replaceFirst("[-_. ]*" + date, ""))
                .filter(rest -> !rest.equals(name))
                .findFirst()
                .map(rest -> rest.replaceFirst("^[-_. ]+", ""))
                .orElse(name);
    }

    private static Optional<Track> stranger(List<Track> runs) {
        Track first =
                runs.stream().min(Comparator.comparing(track -> track.best)).orElseThrow();
        return runs.stream()
                .filter(other -> other.best == first.best && other.run.id().isEmpty())
                .filter(other -> other.run.geoid() == first.run.geoid())
                .filter(other -> first.distanceM(other)
                        > (first.best == GnssRun.Quality.FIXED && first.overlaps(other) ? SAME_M : APART_M))
                .findFirst();
    }

    private static Map<String, List<Track>> toldApart(String id, List<Track> runs) {
        Track stranger = stranger(runs).orElse(null);
        if (stranger == null) {
            return Map.of(id, runs);
        }
        return Stream.<Function<Track, String>>of(StationNames::rover, StationNames::folder)
                .map(name -> grouped(runs, name))
                .filter(groups -> groups.values().stream()
                        .allMatch(group -> stranger(group).isEmpty()))
                .findFirst()
                .orElseThrow(() -> new BadInputException(runs.get(0).run.file() + " and " + stranger.run.file()
                        + " both seem to be of station " + id + ", but lie "
                        + Wording.fixed(runs.get(0).distanceM(stranger), 1) + " m apart. Are they two stations?"
                        + ADVICE));
    }

    /** Files such as before.pos and after.pos, at one place and at different times, are of one station. */
    private static void joinNamesakes(Map<String, List<Track>> stations, List<String> notes) {
        Map<String, List<String>> places = new LinkedHashMap<>();
        Map<String, List<Track>> runsAt = new LinkedHashMap<>();
        stations.forEach((id, runs) -> {
            Supervision.checkpoint();
            String place = runsAt.entrySet().stream()
                    .filter(entry -> continues(entry.getValue(), runs))
                    .map(Map.Entry::getKey)
                    .findFirst()
                    .orElse(id);
            places.computeIfAbsent(place, key -> new ArrayList<>()).add(id);
            runsAt.computeIfAbsent(place, key -> new ArrayList<>()).addAll(runs);
        });
        runsAt.forEach((first, runs) -> {
            List<String> names = places.getOrDefault(first, List.of());
            if (names.size() > 1) {
                names.forEach(stations::remove);
                String id = common(names, runs);
                id = stations.containsKey(id) ? first : id;
                stations.put(id, runs);
                notes.add("The files named " + Wording.list(names) + " are at one place at different times, and are"
                        + " read as one station, " + id + ".");
            }
        });
    }

    private static boolean continues(List<Track> earlier, List<Track> later) {
        Track one = earlier.get(0);
        Track other = later.get(0);
        boolean precise = one.best == other.best && one.best.compareTo(GnssRun.Quality.PPP) <= 0;
        return one.run.id().isEmpty()
                && other.run.id().isEmpty()
                && one.distanceM(other) < (precise ? SAME_M : 8 * SAME_M)
                && earlier.stream().noneMatch(run -> later.stream().anyMatch(run::overlaps));
    }

    /** The name that the headers agree on; else what the files' names share; else the first. */
    private static String common(List<String> names, List<Track> runs) {
        List<String> rovers = List.copyOf(grouped(runs, StationNames::rover).keySet());
        if (rovers.size() == 1 && !rovers.contains(NAMELESS)) {
            return rovers.get(0);
        }
        List<String> starts = names.stream()
                .map(name -> name.replaceFirst("[-_. ][^-_. ]*$", ""))
                .distinct()
                .toList();
        return starts.size() == 1 && !starts.get(0).isEmpty() ? starts.get(0) : names.get(0);
    }
}
