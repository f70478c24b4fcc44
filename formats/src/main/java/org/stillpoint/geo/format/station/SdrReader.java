package org.stillpoint.geo.format.station;

import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.Month;
import java.time.format.TextStyle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.stillpoint.estimators.Supervision;
import org.stillpoint.geo.field.Wording;

/** Reads Sokkia's SDR33 and SDR2x, whose records differ in the widths of their fields. */
final class SdrReader {
    private static final Pattern START = Pattern.compile("[\\x02\\s]*+00[A-Z]{2}SDR[23]");
    private static final Pattern RECORD = Pattern.compile("\\d\\d[A-Z\\d ]{2}");
    private static final Pattern OPTIONS = Pattern.compile("([1-4])([1-3])\\d\\d([1-3])([12])$");
    private static final Pattern NAMED_MONTH =
            Pattern.compile("(\\d\\d?)-(\\p{L}{3})-(\\d{4}|\\d\\d) +(\\d\\d?):(\\d\\d)");
    private static final Pattern NUMBERED_MONTH =
            Pattern.compile("Date (\\d\\d)/(\\d\\d)/(\\d{4}) Time (\\d\\d):(\\d\\d)");
    private static final double[] UNITS_M = {1, StationFiles.FOOT_M, StationFiles.US_FOOT_M};

    private final FieldBook book;
    private final List<String> lines;
    private final boolean ended;

    /** The targets that have raw shots from the present station, whose corrected means would count twice. */
    private final Set<List<String>> rawTargets = new HashSet<>();

    private String record = "";
    private int line;
    private int at;
    private int nameWidth;
    private int numberWidth;
    private double unitGon;
    private double unitM;
    private boolean eastFirst;
    private boolean anticlockwise;

    /** Nikon's instruments write their raw shots as MC records, and no blank after SDR33. */
    private boolean nikon;

    private boolean fromHorizon;
    private boolean curvatureApplied;
    private double indexGon;
    private double collimationGon;
    private double orientationGon;
    private int badShots;
    private int shotLength;

    private SdrReader(String text, FieldBook book) {
        this.book = book;
        lines = new ArrayList<>(book.linesOf(text).toList());
        lines.replaceAll(each -> each.replace("\u0002", "").stripLeading());
        ended = StationFiles.endsWithLine(text);
    }

    static boolean recognises(String start) {
        return START.matcher(start).lookingAt();
    }

    static void read(String text, FieldBook book) {
        SdrReader reader = new SdrReader(text, book);
        for (String record : reader.lines) {
            reader.record(record);
        }
    }

    private void record(String text) {
        Supervision.checkpoint();
        line++;
        record = text;
        at = 4;
        if (Wording.trimmed(text).isEmpty() || text.charAt(0) == 3) {
            return;
        } else if (text.startsWith("DD")) {
            book.remarks.say("these records are marked as deleted, and are not used", "line " + line);
            return;
        } else if (!RECORD.matcher(text).lookingAt()) {
            throw book.remarks.fault(line, "'" + Wording.shortened(text.strip()) + "' is no SDR record.");
        }
        switch (text.substring(0, 2)) {
            case "00" -> header();
            case "01" -> instrument();
            case "02" -> station();
            case "03" -> book.targetM = orZero(length("the target's height"));
            case "04" -> {
                indexGon = orZero(angle("the vertical collimation"));
                collimationGon = orZero(angle("the horizontal collimation"));
            }
            case "05" ->
                book.remarks.say("the pressure and temperature (record 05) are taken to be in the distances already");
            case "06" -> book.remarks.scale(number("the scale factor"));
            case "07" -> orientation();
            case "08" -> store(field(nameWidth), false);
            case "09" -> observation(text.substring(2, 4));
            case "10" -> {
                curvatureApplied = text.startsWith("2", 23);
                indexGon = 0;
                collimationGon = 0;
            }
            case "12" -> set();
            case "13" -> note();
            default -> book.remarks.unused(text.substring(0, 2));
        }
    }

    private String field(int width) {
        at += width;
        return record.substring(Math.min(at - width, record.length()), Math.min(at, record.length()))
                .strip();
    }

    private double number(String what) {
        return book.remarks.number(line, what, field(numberWidth));
    }

    private double length(String what) {
        return unitM * number(what);
    }

    private double angle(String what) {
        return unitGon * number(what);
    }

    private double direction() {
        return (anticlockwise ? -1 : 1) * angle("the horizontal angle");
    }

    private static double orZero(double value) {
        return Double.isNaN(value) ? 0 : value;
    }

    private void header() {
        Matcher options = OPTIONS.matcher(record.strip());
        if (!options.find()) {
            throw book.remarks.fault(line, "the header does not end in the six digits that give the units.");
        }
        nameWidth = record.startsWith("SDR33", 4) ? 16 : 4;
        numberWidth = record.startsWith("SDR33", 4) ? 16 : 10;
        nikon = record.startsWith("V", 9);
        unitGon = switch (options.group(1)) {
            case "2" -> 1;
            case "3" -> 1 / 16.0;
            case "4" -> nikon ? 1 / 16.0 : 1 / 0.9;
            default -> 1 / 0.9;
        };
        unitM = UNITS_M[Integer.parseInt(options.group(2)) - 1];
        eastFirst = !options.group(3).equals("1");
        anticlockwise = options.group(4).equals("2");
    }

    private void instrument() {
        at = 50;
        fromHorizon = field(1).equals("2");
        if (orZero(number("the EDM's offset")) != 0 || orZero(number("the reflector's offset")) != 0) {
            throw book.remarks.fault(
                    line,
                    "the EDM or the reflector is off the telescope's axis, which Stillpoint can't reduce."
                            + " Export the shots as a table, with that reduction made.");
        }
        double prismMm = orZero(number("the prism constant"));
        if (prismMm != 0) {
            book.remarks.say("the prism constant is taken to be in the distances already", Wording.mm(prismMm));
        }
    }

    private void station() {
        String name = field(nameWidth);
        book.occupy(line, name);
        store(name, true);
        book.instrumentM = orZero(length("the instrument's height"));
        orientationGon = 0;
        badShots = 0;
        rawTargets.clear();
        int start = 4 + nameWidth;
        for (int k = line; k < lines.size() && !lines.get(k).startsWith("02"); k++) {
            String later = lines.get(k);
            if (later.startsWith("09") && !later.startsWith("09MC") && later.length() >= start + nameWidth) {
                rawTargets.add(List.of(
                        later.substring(4, start).strip(),
                        later.substring(start, start + nameWidth).strip()));
            }
        }
    }

    private void store(String name, boolean station) {
        double first = length("a coordinate");
        double second = length("a coordinate");
        book.stored.add(new StoredPoints.Place(
                line, name, eastFirst ? first : second, eastFirst ? second : first, length("the height"), station));
    }

    private void orientation() {
        book.standAt(line, field(nameWidth));
        String back = field(nameWidth);
        double azimuthGon = angle("the azimuth");
        double hzGon = direction();
        orientationGon = orZero(azimuthGon - hzGon);
        // That of a set of rounds follows the shots that it orients.
        if (!record.startsWith("SC", 2) && !book.reads(back, hzGon)) {
            book.newCircle();
        }
        book.backsight(line, back, hzGon);
    }

    private void set() {
        field(nameWidth);
        double count = book.remarks.number(line, "the number of shots", field(3));
        field(3);
        badShots = !field(1).equals("2") ? 0 : Double.isNaN(count) ? Integer.MAX_VALUE : (int) count;
    }

    private void observation(String kind) {
        String station = field(nameWidth);
        String target = field(nameWidth);
        int length = record.substring(0, Math.min(record.length(), at + 3 * numberWidth))
                .stripTrailing()
                .length();
        if (line == lines.size() && !ended && record.length() < Math.max(shotLength, at + 2 * numberWidth + 1)) {
            throw book.remarks.cutShort(line);
        }
        shotLength = length;
        boolean corrected = kind.equals("MC") && !nikon;
        if (!Set.of("F1", "F2", "MD", "MC").contains(kind)
                || (kind.equals("MC") && rawTargets.contains(List.of(station, target)))) {
            book.remarks.unused("09" + kind);
            return;
        } else if (badShots > 0 && !corrected) {
            badShots--;
            book.remarks.say("these shots belong to a set that is marked as bad, and are not used", target, line);
            return;
        }
        book.standAt(line, station);
        Shot shot = book.shot(line, target);
        shot.slopeM = length("the distance");
        double verticalGon = angle("the vertical angle");
        shot.zenithGon = fromHorizon && !corrected ? Shot.wrapped(100 - verticalGon) : verticalGon;
        shot.hzGon = direction();
        if (corrected) {
            takeAsCorrected(shot);
        } else {
            boolean second = shot.faceTwo() || kind.equals("F2");
            shot.hzGon += (second ? -collimationGon : collimationGon) - (second && Double.isNaN(verticalGon) ? 200 : 0);
            // Face II reads 400 gon less the zenith angle, so the same index error has the same sign in both.
            shot.zenithGon += indexGon;
        }
        book.add(shot);
    }

    /** An MC record runs from mark to mark, and has an azimuth in place of the circle's reading. */
    private void takeAsCorrected(Shot shot) {
        if (curvatureApplied) {
            throw book.remarks.fault(
                    line,
                    "this shot is corrected for curvature and refraction, which would be done twice."
                            + " Export the job in the view OBS.");
        }
        book.remarks.say("corrected shots (09MC) that have no raw shot are taken as running from mark to mark");
        shot.instrumentM = 0;
        shot.targetM = 0;
        shot.hzGon -= orientationGon;
    }

    private void note() {
        Matcher named = NAMED_MONTH.matcher(record);
        Matcher numbered = NUMBERED_MONTH.matcher(record);
        if (record.startsWith("13DU")) {
            int unit = List.of("1", "2", "3").indexOf(field(1));
            if (unit < 0) {
                throw book.remarks.fault(line, "the note names no known unit of length.");
            }
            unitM = UNITS_M[unit];
        } else if (record.startsWith("13TS") && named.find()) {
            book.time(() -> time(named, month(named.group(2)), Integer.parseInt(named.group(1))));
        } else if (record.startsWith("13TS") && numbered.find()) {
            book.time(() -> time(numbered, Integer.parseInt(numbered.group(1)), Integer.parseInt(numbered.group(2))));
        } else {
            book.remarks.unused("notes (13)");
        }
    }

    private static LocalDateTime time(Matcher stamp, int month, int day) {
        return LocalDateTime.of(
                StationFiles.fullYear(Integer.parseInt(stamp.group(3))),
                month,
                day,
                Integer.parseInt(stamp.group(4)),
                Integer.parseInt(stamp.group(5)));
    }

    /** The controller writes the first three letters in its own language. */
    private static int month(String letters) {
        return Stream.of("en", "de", "es", "it", "pt", "nl", "ru")
                .map(Locale::forLanguageTag)
                .flatMap(locale -> Arrays.stream(Month.values())
                        .filter(month -> month.getDisplayName(TextStyle.FULL_STANDALONE, locale)
                                .regionMatches(true, 0, letters, 0, 3)))
                .findFirst()
                .orElseThrow(() -> new DateTimeException(letters))
                .getValue();
    }
}
