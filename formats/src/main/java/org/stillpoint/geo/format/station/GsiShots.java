package org.stillpoint.geo.format.station;

import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.stillpoint.estimators.Supervision;
import org.stillpoint.geo.field.Wording;
import org.stillpoint.geo.format.gsi.GsiBlock;

/** Reads a total station's GSI-8 or GSI-16. Its distances hold the prism constant and the ppm already. */
final class GsiShots {
    private static final Pattern START = Pattern.compile("\\*?\\d\\d[\\d.]{4}[+-][^,;\t]{8}");
    private static final Pattern OWN_WORD = Pattern.compile("[\\s*](2[12]|31|8[1245])\\.[\\d.]{3}[+-]");
    private static final Pattern STAFF_WORD = Pattern.compile(" 33[0-6][\\d.]{3}[+-]");
    private static final Pattern STATION_CODE =
            Pattern.compile("(?i)2|2[01]|ST|STN|STA|STAT\\w*|STAND\\w*|STPKT|SETUP");

    /** The words that are read, or that the instrument has applied or worked out from those. */
    private static final Set<String> UNDERSTOOD = Set.of(
            "11", "12", "13", "17", "18", "19", "21", "22", "25", "31", "32", "51", "58", "59", "81", "82", "83", "84",
            "85", "86", "87", "88");

    private static final double HIGHEST_TRIPOD_M = 5;

    /** All blocks are kept, word by word. */
    private static final int CHARACTER_BYTES = 10;

    private final FieldBook book;
    private final List<GsiBlock> blocks = new ArrayList<>();

    /** The names of the points that have coordinates, for shots that give their station by those alone. */
    private final Map<List<Double>, String> namesByPlace = new HashMap<>();

    private List<Double> stationPlace = List.of();
    private String stationCode = "";
    private boolean recordsSetups;
    private boolean statesHeights;
    private double codeUnitM = 1e-3;
    private int year;

    private GsiShots(FieldBook book) {
        this.book = book;
    }

    static boolean recognises(String start, String text) {
        return START.matcher(start).lookingAt()
                && OWN_WORD.matcher(text).find()
                && !STAFF_WORD.matcher(text).find();
    }

    static void read(String text, FieldBook book) {
        GsiShots reader = new GsiShots(book);
        book.linesOf(text).forEach(written -> {
            String line = Wording.trimmed(written);
            book.budget.take(book.remarks.file, (long) CHARACTER_BYTES * line.length());
            int number = reader.blocks.size() + 1;
            reader.blocks.add(new GsiBlock(line, problem -> book.remarks.fault(number, problem)));
        });
        reader.findConventions();
        for (int k = 0; k < reader.blocks.size(); k++) {
            reader.block(k + 1, reader.blocks.get(k));
        }
    }

    private static boolean isShot(GsiBlock block) {
        return block.has("22") || block.has("31") || block.has("32") || (block.has("21") && !block.has("84"));
    }

    private static boolean isStation(GsiBlock block) {
        return !isShot(block)
                && (block.has("84")
                        || block.has("85")
                        || block.has("86")
                        || (block.has("11") && block.has("88") && !(block.has("81") && block.has("87"))));
    }

    /** Codes are the user's own. That of a set-up is told by standing before the first shot, and before few others. */
    private void findConventions() {
        List<GsiBlock> shots = blocks.stream().filter(GsiShots::isShot).toList();
        recordsSetups = blocks.stream().anyMatch(GsiShots::isStation);
        statesHeights = shots.stream().anyMatch(shot -> shot.filled("88"));
        if (shots.stream().anyMatch(shot -> shot.filled("31") && shot.statesUnit("31") && inFeet(shot.unitM("31")))) {
            codeUnitM = 0.3048e-3;
        }
        if (recordsSetups) {
            return;
        }
        stationCode = IntStream.range(0, shots.isEmpty() ? 0 : blocks.indexOf(shots.get(0)))
                .mapToObj(blocks::get)
                .filter(block -> block.has("41") && block.has("42") && (block.has("43") || usualCode(block)))
                .reduce((a, b) -> Comparator.comparing(GsiShots::usualCode).compare(a, b) > 0 ? a : b)
                .map(block -> block.text("41"))
                .orElse("");
        long coded = blocks.stream().filter(this::isStationCode).count();
        if (coded > 2 && 3 * coded > 2L * shots.size()) {
            stationCode = "";
        }
        recordsSetups = !stationCode.isEmpty();
    }

    private static boolean inFeet(double unitM) {
        return unitM == 0.3048e-3 || unitM == 0.3048e-4;
    }

    private static boolean usualCode(GsiBlock block) {
        return STATION_CODE.matcher(block.text("41")).matches();
    }

    private boolean isStationCode(GsiBlock block) {
        return !stationCode.isEmpty()
                && block.has("41")
                && block.has("42")
                && block.text("41").equals(stationCode);
    }

    private void block(int line, GsiBlock block) {
        Supervision.checkpoint();
        time(block);
        if (isStationCode(block)) {
            book.remarks.say("the code lines " + stationCode
                    + " are taken as set-ups, with the station in word 42 and the instrument's height in word 43");
            book.occupy(line, block.text("42"));
            book.instrumentM = block.filled("43") && !statesHeights ? codedHeightM(line, block) : 0;
            return;
        } else if (block.has("41") && !isShot(block) && !isStation(block)) {
            book.remarks.unused("code " + block.text("41"));
            return;
        }
        block.indices().stream()
                .filter(index -> !UNDERSTOOD.contains(index) && !(index.equals("33") && block.has("22")))
                .forEach(index -> book.remarks.unused("word " + index));
        String name = block.has("11") ? block.text("11") : "";
        if (isStation(block)) {
            book.occupy(line, name.equals("0") ? "" : name);
            book.instrumentM = 0;
            stationPlace = place(block, "84", "85", "86");
            store(line, name, stationPlace, true);
        } else if (isShot(block)) {
            followStation(line, block);
        }
        book.instrumentM = block.filled("88") ? block.metres("88") : book.instrumentM;
        book.targetM = block.filled("87") ? block.metres("87") : book.targetM;
        if (isShot(block)) {
            Shot shot = book.shot(line, name);
            shot.hzGon = block.filled("21") ? block.gon("21") : Double.NaN;
            shot.zenithGon = block.filled("22") ? block.gon("22") : Double.NaN;
            shot.slopeM = length(block, "31");
            shot.distM = length(block, "32");
            book.add(shot);
        }
        store(line, name, place(block, "81", "82", "83"), false);
    }

    /** A shot may repeat its station's coordinates or height. Where they change, the instrument has moved. */
    private void followStation(int line, GsiBlock block) {
        List<Double> place = place(block, "84", "85", "86");
        if (!place.isEmpty()) {
            if (stationPlace.isEmpty() ? !recordsSetups : stationCode.isEmpty() && !place.equals(stationPlace)) {
                book.occupy(line, namesByPlace.getOrDefault(place, ""));
            }
            stationPlace = place;
        }
        if (!recordsSetups && block.filled("88") && block.metres("88") != book.instrumentM) {
            book.occupy(line, namesByPlace.getOrDefault(place, ""));
        }
    }

    private double codedHeightM(int line, GsiBlock block) {
        String text = block.text("43");
        double heightM = text.contains(".")
                ? book.remarks.number(line, "word 43", text) * codeUnitM * 1000
                : block.statesUnit("43") ? block.metres("43") : block.number("43") * codeUnitM;
        if (Math.abs(heightM) > HIGHEST_TRIPOD_M) {
            throw book.remarks.fault(
                    line,
                    "code " + stationCode + " looks like a set-up, but its word 43 would put the instrument "
                            + Wording.fixed(heightM, 3) + " m high. Give the height in mm, or delete the line.");
        }
        return heightM;
    }

    private static double length(GsiBlock block, String index) {
        return block.filled(index) ? block.metres(index) : Double.NaN;
    }

    private static List<Double> place(GsiBlock block, String east, String north, String height) {
        return block.filled(east) && block.filled(north)
                ? List.of(block.metres(east), block.metres(north), length(block, height))
                : List.of();
    }

    private void store(int line, String name, List<Double> place, boolean station) {
        if (!place.isEmpty()) {
            namesByPlace.put(place, name);
            book.stored.add(new StoredPoints.Place(line, name, place.get(0), place.get(1), place.get(2), station));
        }
    }

    /** Word 17 is DDMMYYYY, 18 begins with YY, and 19 is MMDDhhmm. */
    private void time(GsiBlock block) {
        int date = digits(block, "17");
        int stamp = digits(block, "19");
        if (date > 0) {
            year = date % 10_000;
        } else if (digits(block, "18") > 0) {
            year = StationFiles.fullYear(digits(block, "18") / 1_000_000);
        }
        if (stamp > 0 && year > 0) {
            book.time(() ->
                    LocalDateTime.of(year, stamp / 1_000_000, stamp / 10_000 % 100, stamp / 100 % 100, stamp % 100));
        } else if (date > 0) {
            book.time(() -> LocalDateTime.of(year, date / 10_000 % 100, date / 1_000_000, 0, 0));
        }
    }

    private static int digits(GsiBlock block, String index) {
        return block.has(index) && block.text(index).matches("\\d{1,8}") ? Integer.parseInt(block.text(index)) : 0;
    }
}
