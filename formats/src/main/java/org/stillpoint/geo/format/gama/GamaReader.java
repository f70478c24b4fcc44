package org.stillpoint.geo.format.gama;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.geo.field.Wording;
import org.stillpoint.geo.format.Intake;
import org.stillpoint.geo.format.Limits;
import org.stillpoint.geo.table.Table;

/**
 * Reads GNU Gama's XML input, with its points, its frame and its options. A network of height differences alone
 * becomes a table of levelling lines, one of vectors alone a table of baselines, and any other a table of shots.
 */
public final class GamaReader {
    private GamaReader() {}

    public static Intake read(String name, String text, Limits limits) {
        GamaFile file = GamaFile.read(name, text, limits);
        Revision revision = new Revision(file);
        if (revision.kinds.isEmpty() && !revision.notes().isEmpty()) {
            throw new BadInputException(String.join(" ", revision.notes()) + " No observation is left.");
        }
        GamaPoints points = new GamaPoints(file);
        boolean levelling = only(Kind.HEIGHT, revision, points);
        boolean shots = !levelling && !only(Kind.VECTOR, revision, points);
        boolean earthCentred = !shots && points.earthCentred();
        Conventions conventions = Conventions.of(file.network(), earthCentred);
        if (shots && !file.network().text("angles").matches("|(left|right)-handed")) {
            throw file.network().fault("angles of <network> is neither left-handed nor right-handed.");
        }
        GamaLines lines = new GamaLines(file, revision, conventions);
        Table observations = shots ? lines.shots() : levelling ? lines.levelling() : lines.baselines();
        return new Intake(
                shots
                        ? points.ofShots(conventions)
                        : points.ofDifferences(levelling ? GamaPoint.HEIGHT : GamaPoint.SPACE, conventions),
                observations.withNotes(revision.notes()).withNotes(unapplied(file, revision, lines)),
                implied(file, earthCentred));
    }

    /** Whether the network has no other kind, but for observed coordinates on the same axes. */
    private static boolean only(Kind kind, Revision revision, GamaPoints points) {
        return EnumSet.of(kind, Kind.COORDINATE).containsAll(revision.kinds)
                && (kind == Kind.HEIGHT || revision.kinds.contains(kind))
                && revision.allOn(kind.axes)
                && points.uniformOn(kind.axes);
    }

    /** What the file says that has no effect, although its author may think so. */
    private static List<String> unapplied(GamaFile file, Revision revision, GamaLines lines) {
        List<String> notes = new ArrayList<>();
        if (!file.strangeAttributes.isEmpty()) {
            notes.add(file.name + ": GNU Gama has no such attributes, and they were not read: "
                    + Wording.list(file.strangeAttributes.entrySet().stream()
                            .map(entry -> entry.getKey() + " (line " + entry.getValue() + ")")
                            .toList())
                    + ".");
        }
        List<String> raised = lines.raisedVectors();
        if (!raised.isEmpty()) {
            notes.add(file.name + ": as in GNU Gama, from_dh and to_dh of <vec> are not applied, in line "
                    + Wording.list(raised) + ". If these vectors run between antennas, reduce them to the marks.");
        }
        if (revision.kinds.contains(Kind.ZENITH)
                && !(file.parameter("latitude") + file.parameter("ellipsoid")).isEmpty()) {
            notes.add(file.name + ": latitude and ellipsoid of <parameters> are not applied, so all verticals are"
                    + " parallel. GNU Gama would tilt them, by 3 seconds of arc for each 100 m from the centre.");
        }
        return notes;
    }

    private static Map<String, String> implied(GamaFile file, boolean earthCentred) {
        boolean placed = file.points.stream().anyMatch(point -> !Double.isNaN(point.coordinatesM[0]));
        Map<String, String> options = new HashMap<>(Map.of(
                "variance", file.parameter("sigma-act"), "axes", earthCentred ? "geocentric" : placed ? "local" : ""));
        String confidence = file.parameter("conf-pr");
        if (confidence.matches("0?\\.\\d{1,20}")) {
            options.put(
                    "alpha", BigDecimal.ONE.subtract(new BigDecimal(confidence)).toPlainString());
        }
        return options;
    }
}
