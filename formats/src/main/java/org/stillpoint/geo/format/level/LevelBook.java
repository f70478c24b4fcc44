package org.stillpoint.geo.format.level;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.geo.field.Wording;
import org.stillpoint.geo.format.Budget;
import org.stillpoint.geo.format.Limits;
import org.stillpoint.geo.format.Lines;
import org.stillpoint.geo.format.Marks;
import org.stillpoint.geo.table.Table;

/** The sights of a digital level, gathered into set-ups and lines in whatever order they were read. */
public final class LevelBook {
    /** The id of a point that was given none. */
    static final String NAMELESS = "0";

    private static final String STRAY = "these readings belong to no line, and are not used";
    private static final String REPEATED = "these readings repeat earlier ones, and replace them";

    private final String name;
    private final Budget budget;
    private final List<List<Setup>> lines = new ArrayList<>();
    private final Map<String, List<Setup>> numbered = new HashMap<>();
    private final Map<String, List<String>> remarks = new LinkedHashMap<>();
    private final List<String> assumptions = new ArrayList<>();
    private List<Setup> line = new ArrayList<>();
    private Setup open = new Setup(1);

    /** A set-up outside the lines, which has a backsight and intermediate sights only. */
    private @Nullable Setup station;

    private int readingsEach = 1;
    private boolean alternating;
    private boolean inLine;
    private boolean ended;
    private boolean repeating;

    /** Whether the latest set-up was lost to a flagged reading. */
    private boolean gap;

    /** Whether it ended at the id that it began with, as nameless turning points do. */
    private boolean gapUnseen;

    private double statedHeightM = Double.NaN;

    /**
     * One reading of a staff; that of an inverted staff is negative, and one that the instrument flagged is NaN. The
     * distance is NaN if none was recorded.
     */
    record Sight(int row, String id, double readingM, double distanceM) {
        boolean flagged() {
            return Double.isNaN(readingM);
        }
    }

    LevelBook(String name, Limits limits) {
        this.name = name;
        budget = Budget.of(limits);
        lines.add(line);
    }

    String name() {
        return name;
    }

    /** The lines of the book's file. */
    Lines linesOf(String text) {
        return new Lines(name, text, budget);
    }

    BadInputException fault(int row, String problem) {
        return new BadInputException(name + ", line " + row + ": " + problem);
    }

    /** Collects the rows that a sentence is about. */
    void remark(String sentence, int row) {
        remark(sentence, String.valueOf(row));
    }

    private void remark(String sentence, String row) {
        remarks.computeIfAbsent(sentence, key -> new ArrayList<>()).add(row);
    }

    /** Says something about the whole file. */
    void note(String sentence) {
        assumptions.add(name + ": " + sentence);
    }

    void stray(int row) {
        remark(STRAY, row);
    }

    /** A new line, with one or two readings each way. */
    void start(String number, int each, boolean alternates) {
        alternating = alternates;
        List<Setup> fresh = new ArrayList<>();
        enter(fresh, each);
        lines.add(fresh);
        numbered.put(number, fresh);
    }

    /** Goes on with an earlier line. */
    void resume(String number) {
        List<Setup> earlier = numbered.get(number);
        if (earlier == null || earlier.isEmpty()) {
            start(number, readingsEach, alternating);
        } else {
            enter(earlier, earlier.get(0).each);
        }
    }

    private void enter(List<Setup> setups, int each) {
        close();
        leaveStation();
        line = setups;
        readingsEach = each;
        open = new Setup(each);
        statedHeightM = Double.NaN;
        inLine = true;
        gap = false;
        ended = false;
    }

    void end() {
        close();
        inLine = false;
        ended = true;
    }

    /** The instrument says that the next reading repeats one of the latest set-up. */
    void repeat() {
        repeating = true;
    }

    private void count() {
        budget.takeRows(name, 1);
    }

    /** The turn is 0 or 1 for the first or second reading that way, or negative where the file doesn't say. */
    void sight(boolean back, int turn, Sight sight) {
        count();
        leaveStation();
        ended = false;
        if (open.empty() && !line.isEmpty() && repeatsLast(back, turn, sight)) {
            open = line.remove(line.size() - 1);
            statedHeightM = open.statedBackM;
        } else if (turn < 1 && (back ? backBeginsSetup(sight) : foreBeginsSetup(sight))) {
            close();
        }
        repeating = false;
        if (open.add(back, turn, sight)) {
            remark(REPEATED, sight.row);
        }
    }

    /** Whether a sight belongs to the set-up before, although the instrument has stated its result already. */
    private boolean repeatsLast(boolean back, int turn, Sight sight) {
        Setup last = line.get(line.size() - 1);
        boolean samePoint = sight.id.equals(back ? last.backId() : last.foreId());
        return !gap
                && last.hasFore()
                && (back
                        ? samePoint && (repeating || turn == 1)
                        : repeating || (samePoint && !(alternating && sight.id.equals(last.backId()))));
    }

    private boolean backBeginsSetup(Sight sight) {
        if (!open.hasBack()) {
            return open.hasFore() && !alternating && sight.id.equals(open.foreId());
        }
        // A second backsight after intermediate sights may have another horizon, so it must not replace theirs.
        return !sight.id.equals(open.backId())
                || (open.complete() && sight.id.equals(open.foreId()))
                || (open.hasAllBacks() && !open.intermediates.isEmpty() && !repeating);
    }

    private boolean foreBeginsSetup(Sight sight) {
        return open.complete()
                && !repeating
                && (!sight.id.equals(open.foreId()) || (alternating && sight.id.equals(open.backId())));
    }

    /** A reading that is neither backsight nor foresight. Outside a line, or with a height, intermediate sights may follow. */
    void single(Sight sight, double heightM) {
        count();
        if (inLine && Double.isNaN(heightM)) {
            stray(sight.row);
            return;
        }
        leaveStation();
        station = new Setup(1);
        station.add(true, 0, sight);
        station.statedBackM = heightM;
    }

    private void leaveStation() {
        if (station != null && station.intermediates.isEmpty()) {
            stray(station.row());
        } else if (station != null) {
            lines.add(List.of(station));
        }
        station = null;
    }

    /** An intermediate sight belongs to the latest backsight. The height that the instrument gave it may be NaN. */
    void intermediate(Sight sight, double heightM, double resolutionM) {
        count();
        if (station == null && !open.hasBack() && line.isEmpty() && !gap) {
            throw fault(sight.row, "an intermediate sight comes before any backsight.");
        }
        Setup setup = station != null ? station : gap || !open.empty() ? open : line.get(line.size() - 1);
        double backHeightM = setup.equals(open) ? statedHeightM : setup.statedBackM;
        double excessM = heightM - (backHeightM + setup.backM() - sight.readingM);
        // After the end of a line the level may stand anywhere, unless its own height shows that it stayed.
        if (Double.isNaN(setup.backM()) || (ended && station == null && !(Math.abs(excessM) <= 2.5 * resolutionM))) {
            remark("these intermediate sights have no backsight, and are not used", sight.row);
            return;
        }
        compare(sight.row, excessM, resolutionM);
        int last = setup.intermediates.size() - 1;
        if (repeating && last >= 0 && setup.intermediates.get(last).id.equals(sight.id)) {
            setup.intermediates.remove(last);
            remark(REPEATED, sight.row);
        }
        repeating = false;
        setup.intermediates.add(sight);
    }

    /** A height that the instrument states for a point. It ends the set-up, and checks our reading of the file. */
    void height(int row, String id, double heightM, double resolutionM) {
        if (open.hasBack() && open.hasFore() && id.equals(open.foreId())) {
            Setup setup = open;
            close();
            compare(row, heightM - setup.statedBackM - setup.dhM(), resolutionM);
            statedHeightM = heightM;
        } else if (line.isEmpty() && !open.hasBack()) {
            statedHeightM = heightM;
        }
    }

    private void compare(int row, double excessM, double resolutionM) {
        // Two heights and two readings are each rounded by up to half a step.
        if (Math.abs(excessM) > 2.5 * resolutionM) {
            remark(
                    "the readings, which were used, disagree with the instrument's heights",
                    row + " (by " + Wording.mm(1000 * excessM) + ")");
        }
    }

    private void close() {
        if (open.empty()) {
            return;
        }
        int row = open.row();
        boolean lost = Double.isNaN(open.dhM());
        gapUnseen |= lost && open.hasBack() && open.backId().equals(open.foreId());
        open.dropFlagged();
        if (open.hasBack() && (open.hasFore() || !open.intermediates.isEmpty())) {
            replaceRepeatedSetup();
            open.statedBackM = statedHeightM;
            open.afterGap = gap && gapUnseen;
            line.add(open);
            statedHeightM = open.hasFore() ? Double.NaN : statedHeightM;
            gap = false;
            gapUnseen &= lost;
        } else {
            remark("these set-ups were never finished, and are not used", row);
        }
        if (lost) {
            gap = true;
            statedHeightM = Double.NaN;
        }
        open = new Setup(readingsEach);
    }

    private void replaceRepeatedSetup() {
        Setup last = line.isEmpty() ? null : line.get(line.size() - 1);
        if (last != null
                && !last.foreId().equals(open.backId())
                && last.backId().equals(open.backId())) {
            if (!open.hasFore() || !last.foreId().equals(open.foreId())) {
                statedHeightM = last.statedBackM;
                return;
            }
            // Its intermediate sights still count, with their own backsight.
            last.dropFores();
            if (last.intermediates.isEmpty()) {
                line.remove(line.size() - 1);
            }
            statedHeightM = last.statedBackM;
            remark("these set-ups repeat the one before, and replace it", open.row());
        }
    }

    /** The lines that have a set-up, once the whole file is read. */
    List<List<Setup>> lines() {
        close();
        leaveStation();
        lines.removeIf(List::isEmpty);
        if (lines.isEmpty()) {
            throw refusal("holds no levelling line: no set-up has both a backsight and a foresight.");
        }
        return lines;
    }

    /** A fault of the whole file. What was left out may be its cause. */
    BadInputException refusal(String problem) {
        return new BadInputException((name + " " + problem + " " + String.join(" ", notes())).strip());
    }

    List<String> notes() {
        List<String> notes = new ArrayList<>(assumptions);
        remarks.forEach((sentence, rows) -> notes.add(name + ": " + sentence + ": line " + Wording.list(rows) + "."));
        return notes;
    }

    /** The height differences between the marks, for a job that has only this file; see {@link LevelFiles#reduced}. */
    public Table reduced(@Nullable Marks marks) {
        return LevelFiles.reduced(List.of(this), marks).get(0);
    }
}
