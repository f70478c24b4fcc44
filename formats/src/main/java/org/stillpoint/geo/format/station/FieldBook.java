package org.stillpoint.geo.format.station;

import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.geo.format.Budget;
import org.stillpoint.geo.format.Limits;
import org.stillpoint.geo.format.Lines;
import org.stillpoint.geo.format.Marks;
import org.stillpoint.geo.table.Table;

/** What a total station recorded, whichever format held it: set-ups with their shots, and stored coordinates. */
public final class FieldBook {
    /** Readings of a backsight that differ by more than this were made on different settings of the circle. */
    private static final double SAME_CIRCLE_GON = 0.02;

    final Remarks remarks;
    final StoredPoints stored;

    /** The heights that hold for the next shot. */
    double instrumentM;

    double targetM;

    final Budget budget;
    private final List<Occupation> setups = new ArrayList<>();
    private final Map<String, Double> directionsGon = new HashMap<>();

    private @Nullable LocalDateTime clock;
    private @Nullable LocalDateTime first;
    private @Nullable LocalDateTime last;

    FieldBook(String name, Limits limits) {
        budget = Budget.of(limits);
        remarks = new Remarks(name);
        stored = new StoredPoints(remarks, limits, budget);
    }

    /** The lines of the book's file. */
    Lines linesOf(String text) {
        return new Lines(remarks.file, text, budget);
    }

    /** Begins a set-up. The name may be empty. */
    void occupy(int line, String station) {
        if (!setups.isEmpty() && setup().shots.isEmpty()) {
            setups.remove(setups.size() - 1);
        }
        setups.add(new Occupation(line, station));
        directionsGon.clear();
    }

    /** Begins a set-up if a record names another station than the present one. */
    void standAt(int line, String station) {
        if (setups.isEmpty() || (!station.isEmpty() && !station.equals(setup().station))) {
            occupy(line, station);
        }
    }

    private Occupation setup() {
        return setups.get(setups.size() - 1);
    }

    /** The directions that follow have an orientation of their own. */
    void newCircle() {
        if (!directionsGon.isEmpty()) {
            setup().circle++;
            directionsGon.clear();
        }
    }

    boolean sighted(String target) {
        return directionsGon.containsKey(target);
    }

    /** Whether the circle, as it is set now, has given this reading on the target. */
    boolean reads(String target, double gon) {
        return Math.abs(Math.IEEEremainder(directionsGon.getOrDefault(target, Double.NaN) - gon, 400))
                < SAME_CIRCLE_GON;
    }

    /** The circle's reading on the backsight, as a record of the orientation states it. */
    void backsight(int line, String target, double hzGon) {
        Shot stated = new Shot(line, target);
        stated.hzGon = Shot.wrapped(hzGon);
        stated.circle = setup().circle;
        if (!target.isEmpty() && !target.equals(setup().station) && !Double.isNaN(hzGon)) {
            setup().backsights.put(stated.circle, stated);
        }
    }

    void forgetBacksight() {
        setup().backsights.remove(setup().circle);
    }

    /** A shot with the present heights, to be filled in and added. */
    Shot shot(int line, String target) {
        Shot shot = new Shot(line, target);
        shot.instrumentM = instrumentM;
        shot.targetM = targetM;
        return shot;
    }

    /** A distance of zero is none. */
    void add(Shot shot) {
        standAt(shot.line, "");
        budget.takeRows(remarks.file, 1);
        if (shot.target.isEmpty()) {
            throw remarks.fault(shot.line, "the shot names no target.");
        } else if (shot.slopeM < 0 || shot.distM < 0) {
            throw remarks.fault(shot.line, "the distance is negative.");
        } else if (Math.abs(shot.hzGon) > 800 || Math.abs(shot.zenithGon) > 400) {
            throw remarks.fault(
                    shot.line, "an angle is larger than the full circle, in the unit that the file states.");
        }
        shot.slopeM = shot.slopeM > 0 ? shot.slopeM : Double.NaN;
        shot.distM = shot.distM > 0 && Double.isNaN(shot.slopeM) ? shot.distM : Double.NaN;
        shot.hzGon = Shot.wrapped(shot.hzGon);
        if (!shot.ranged() && Math.abs(Math.IEEEremainder(shot.zenithGon, 100)) < 1e-9) {
            remarks.say(
                    "these shots have no distance and a zenith angle of exactly 0° or 90°, which is taken as not measured",
                    shot.target,
                    shot.line);
            shot.hzGon = shot.directionGon();
            shot.zenithGon = Double.NaN;
        }
        shot.circle = setup().circle;
        if (shot.zenithGon < 0) {
            remarks.say(
                    "these shots have a negative zenith angle, so their records are damaged, and are not used",
                    shot.target,
                    shot.line);
        } else if (shot.target.equals(setup().station)) {
            remarks.say("these shots have their own station as the target, and are not used", shot.target, shot.line);
        } else if (!shot.ranged() && Double.isNaN(shot.hzGon) && Double.isNaN(shot.zenithGon)) {
            remarks.say("these shots hold no value", shot.target, shot.line);
        } else {
            setup().shots.add(shot);
            directionsGon.put(shot.target, shot.directionGon());
            first = first == null ? clock : first;
            last = clock;
        }
    }

    /** The time of what follows. One that is in no calendar, as that of a clock that was never set, is passed over. */
    void time(Supplier<LocalDateTime> time) {
        try {
            clock = time.get();
        } catch (DateTimeException impossible) {
            remarks.say("a date can't be read, and is not used");
        }
    }

    /** When the measurements began, if the file says. */
    public Optional<LocalDateTime> began() {
        return Optional.ofNullable(first == null ? clock : first);
    }

    /** The coordinates that the file holds, as a points layer. */
    public Table points() {
        if (stored.isEmpty()) {
            throw new BadInputException(remarks.file + " holds no coordinates, so it can't be the points layer.");
        }
        return stored.latest();
    }

    /**
     * A row for each pointing or, where the file has none, for each point with coordinates. To be called once.
     *
     * @param marks null without a points layer
     */
    public Table observations(@Nullable Marks marks) {
        Predicate<String> marked = id -> marks != null && marks.find(id).isPresent();
        if (marks != null) {
            respell(id -> marks.find(id)
                    .or(() -> marks.find(id.replaceFirst("^0+(?=.)", "")))
                    .orElse(id));
        }
        setups.removeIf(setup -> setup.shots.isEmpty());
        if (setups.isEmpty()) {
            Table coordinates = stored.measured();
            if (coordinates.size() == 0) {
                throw new BadInputException(
                        (remarks.file + " holds neither shots nor coordinates. " + String.join(" ", remarks.notes()))
                                .strip());
            }
            return coordinates.withNotes(remarks.notes());
        }
        if (stored.anyMeasured()) {
            remarks.unused("stored coordinates");
        }
        if (first != null && last != null && !first.toLocalDate().equals(last.toLocalDate())) {
            remarks.say(
                    "the shots from " + first.toLocalDate() + " to " + last.toLocalDate() + " are taken as one epoch");
        }
        new Namesakes(setups, marked, remarks).tellApart();
        return new ShotTable(setups, marked, remarks).table().withNotes(remarks.notes());
    }

    /** Instruments pad their names with zeros, so the points layer's spelling holds. */
    private void respell(UnaryOperator<String> spelling) {
        for (Occupation setup : setups) {
            setup.station = spelling.apply(setup.station);
            setup.shots.forEach(shot -> shot.target = spelling.apply(shot.target));
            setup.backsights.values().forEach(shot -> shot.target = spelling.apply(shot.target));
        }
        stored.respell(spelling);
    }
}
