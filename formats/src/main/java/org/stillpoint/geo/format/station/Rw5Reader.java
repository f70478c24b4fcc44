package org.stillpoint.geo.format.station;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.stillpoint.estimators.Supervision;
import org.stillpoint.geo.field.Wording;

/** Reads the raw files of Carlson's SurvCE and of TDS's Survey Pro. */
final class Rw5Reader {
    private static final Pattern START = Pattern.compile("(?m)^(--)?(JB,NM|MO,AD\\d|OC,OP)");
    private static final Pattern RECORD = Pattern.compile("[A-Z][A-Z\\d]{1,2}");
    private static final Pattern BEARING = Pattern.compile("([NS]) *([\\d.]+) *([EW])");
    private static final DateTimeFormatter DATE = DateTimeFormatter.ofPattern("M-d-uuuu");
    private static final List<String> HORIZONTAL = List.of("AR", "AL", "DR", "DL", "AZ", "BR");

    private final FieldBook book;
    private final Map<String, String> fields = new HashMap<>();

    /** The targets of TDS's repetitions, whose mean follows as a shot of its own. */
    private final Set<String> repeated = new HashSet<>();

    private int line;
    private double unitM = Double.NaN;
    private boolean inGon;
    private boolean fromSouth;
    private String date = "";
    private double backCircleGon;
    private double backAzimuthGon = Double.NaN;
    private boolean onAzimuths;
    private int decimals;

    private Rw5Reader(FieldBook book) {
        this.book = book;
    }

    static boolean recognises(String start) {
        return START.matcher(start).find();
    }

    static void read(String text, FieldBook book) {
        Rw5Reader reader = new Rw5Reader(book);
        List<String> lines = book.linesOf(text).toList();
        for (int k = 0; k < lines.size(); k++) {
            reader.line = k + 1;
            Supervision.checkpoint();
            reader.record(Wording.trimmed(lines.get(k)), k + 1 == lines.size() && !StationFiles.endsWithLine(text));
        }
    }

    private void record(String text, boolean unended) {
        // SurvCE writes its job, its mode and its times as comments.
        String record = text.replaceFirst("^--(?=JB,|MO,)", "").replaceFirst("^--(?=(DT|TM)\\d)", "JB,");
        if (record.isEmpty() || record.startsWith("--")) {
            return;
        }
        int described = record.indexOf(",--");
        String[] parts = (described < 0 ? record : record.substring(0, described)).split(",", -1);
        if (!RECORD.matcher(parts[0]).matches()) {
            throw book.remarks.fault(line, "'" + Wording.shortened(text) + "' is no RW5 record.");
        }
        fields.clear();
        for (int k = 1; k < parts.length; k++) {
            String part = parts[k].strip();
            int tag = Math.min(part.length(), part.matches("[NE][ \\d.+-].*") ? 1 : 2);
            fields.put(part.substring(0, tag), part.substring(tag).strip());
        }
        switch (parts[0]) {
            case "JB" -> time();
            case "MO" -> mode();
            case "OC" -> station();
            case "BK" -> orientation();
            case "LS" -> heights();
            case "SP", "AP", "GS" -> store("PN", false);
            case "SS", "TR", "OB", "BD", "BR", "FD", "FR", "RB", "RF" -> {
                checkWhole(parts, unended && described < 0);
                shot(parts[0]);
            }
            default -> book.remarks.unused(parts[0]);
        }
    }

    /** A number that is cut short is still a number, but has fewer decimals than the one before. */
    private void checkWhole(String[] parts, boolean doubtful) {
        String last = parts[parts.length - 1];
        int found = last.contains(".") ? last.length() - last.indexOf('.') - 1 : 0;
        if (doubtful && (found == 0 || found < decimals)) {
            throw book.remarks.cutShort(line);
        }
        decimals = found;
    }

    private String text(String tag) {
        return fields.getOrDefault(tag, "");
    }

    private boolean has(String tag) {
        return !text(tag).isEmpty();
    }

    private double number(String tag) {
        return book.remarks.number(line, tag, text(tag));
    }

    private double length(String tag) {
        if (Double.isNaN(unitM) && has(tag)) {
            throw book.remarks.fault(
                    line, "no MO record has given the units. For metres and degrees, put MO,AD0,UN1,AU0 first.");
        }
        return unitM * number(tag);
    }

    private double angle(String tag) {
        return gon(tag, text(tag));
    }

    /** Degrees are packed as DDD.MMSS. */
    private double gon(String tag, String text) {
        double value = book.remarks.number(line, tag, text);
        if (inGon || Double.isNaN(value)) {
            return value;
        }
        double packed = BigDecimal.valueOf(Math.abs(value)).movePointRight(4).doubleValue();
        double minutes = Math.floor(packed / 100) % 100;
        double seconds = packed % 100;
        if (minutes > 59 || seconds > 60) {
            throw book.remarks.fault(line, tag + text + " is no angle in degrees, minutes and seconds (DDD.MMSS).");
        }
        return Math.copySign(Math.floor(packed / 10_000) + minutes / 60 + seconds / 3600, value) / 0.9;
    }

    private void time() {
        date = has("DT") ? text("DT") : date;
        if (!date.isEmpty()) {
            book.time(() -> LocalDate.parse(date, DATE)
                    .atTime(
                            text("TM").matches("\\d\\d:\\d\\d:\\d\\d")
                                    ? LocalTime.parse(text("TM"))
                                    : LocalTime.MIDNIGHT));
        }
    }

    private void mode() {
        unitM = switch (text("UN")) {
            case "0" -> StationFiles.FOOT_M;
            case "1" -> 1;
            case "2" -> StationFiles.US_FOOT_M;
            default -> throw book.remarks.fault(line, "UN" + text("UN") + " is no known unit of length.");
        };
        if (!text("AU").matches("[01]?")) {
            throw book.remarks.fault(line, "AU" + text("AU") + " is no known unit of angle.");
        } else if (Math.abs(number("EO")) > 0) {
            throw book.remarks.fault(
                    line,
                    "the EDM has an offset, and the file does not say whether its distances hold it."
                            + " If they do, change EO" + text("EO") + " to EO0.");
        }
        inGon = text("AU").equals("1");
        fromSouth = text("AD").equals("1");
        book.remarks.scale(number("SF"));
    }

    private void station() {
        book.occupy(line, text("OP"));
        store("OP", true);
        backCircleGon = 0;
        backAzimuthGon = Double.NaN;
        repeated.clear();
    }

    private void store(String tag, boolean station) {
        book.stored.add(new StoredPoints.Place(line, text(tag), length("E"), length("N"), length("EL"), station));
    }

    private void orientation() {
        book.standAt(line, text("OP"));
        book.newCircle();
        onAzimuths = false;
        backCircleGon = has("BC") ? angle("BC") : 0;
        backAzimuthGon = angle("BS");
        book.backsight(line, text("BP"), backCircleGon);
    }

    private void heights() {
        book.instrumentM = has("HI") ? length("HI") : book.instrumentM;
        book.targetM = has("HR") ? length("HR") : book.targetM;
    }

    private void shot(String kind) {
        String target = has("FP") ? text("FP") : text("BP");
        if (kind.startsWith("R")) {
            repeated.add(target);
        } else if (repeated.remove(target) && (kind.equals("SS") || kind.equals("TR"))) {
            book.remarks.unused("means of repetitions");
            return;
        }
        book.standAt(line, text("OP"));
        heights();
        Shot shot = book.shot(line, target);
        shot.slopeM = length("SD");
        shot.distM = length("HD");
        shot.zenithGon = has("ZE") ? angle("ZE") : Shot.wrapped(100 - angle("VA"));
        if (Double.isNaN(shot.zenithGon) && has("CE") && shot.ranged()) {
            book.remarks.say("changes of elevation (CE) are taken as running from the instrument to the prism");
            double riseM = length("CE");
            if (Math.abs(riseM) > shot.slopeM && shot.slopeM > 0) {
                throw book.remarks.fault(line, "the change of elevation is larger than the slope distance.");
            }
            shot.zenithGon =
                    (shot.slopeM > 0 ? Math.acos(riseM / shot.slopeM) : Math.atan2(shot.distM, riseM)) * 200 / Math.PI;
        }
        boolean reversed = kind.equals("BR") || kind.equals("FR");
        shot.hzGon = HORIZONTAL.stream()
                        .filter(this::has)
                        .findFirst()
                        .map(this::direction)
                        .orElse(Double.NaN)
                - (reversed && Double.isNaN(shot.zenithGon) ? 200 : 0);
        book.add(shot);
    }

    /** The reading of a clockwise circle. An azimuth is one too, as it rests on the backsight and not on north. */
    private double direction(String tag) {
        boolean azimuth = tag.equals("AZ") || tag.equals("BR");
        boolean unrelated = azimuth && Double.isNaN(backAzimuthGon);
        if (unrelated != onAzimuths) {
            book.newCircle();
            onAzimuths = unrelated;
        }
        if (unrelated) {
            book.forgetBacksight();
        }
        if (azimuth) {
            return (tag.equals("AZ") ? angle(tag) : bearing()) + (unrelated ? 0 : backCircleGon - backAzimuthGon);
        } else if (!tag.equals("AR") && backCircleGon != 0) {
            throw book.remarks.fault(
                    line,
                    "the backsight's circle is not zero, so " + tag
                            + " may count from the backsight or from the circle's zero. Export angles to the right.");
        }
        return switch (tag) {
            case "AL" -> -angle(tag);
            case "DR" -> 200 + angle(tag);
            case "DL" -> 200 - angle(tag);
            default -> angle(tag);
        };
    }

    /** As an azimuth of the file's own kind. */
    private double bearing() {
        Matcher bearing = BEARING.matcher(text("BR"));
        if (!bearing.matches()) {
            throw book.remarks.fault(line, "BR" + Wording.shortened(text("BR")) + " is no bearing such as N12.3456E.");
        }
        double gon = gon("BR", bearing.group(2));
        double eastwards = bearing.group(1).equals("N") ? gon : 200 - gon;
        return (bearing.group(3).equals("E") ? eastwards : -eastwards) + (fromSouth ? 200 : 0);
    }
}
