package org.stillpoint.geo.survey;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.estimators.Remedy;
import org.stillpoint.estimators.frame.FrameChoice;
import org.stillpoint.estimators.network.Adjustment;
import org.stillpoint.estimators.network.Blocks;
import org.stillpoint.estimators.network.Network;
import org.stillpoint.geo.field.Fields;
import org.stillpoint.geo.result.Code;
import org.stillpoint.geo.result.Finding;
import org.stillpoint.geo.table.Column;
import org.stillpoint.geo.table.Table;

/** Earth-centred baselines and coordinates from the files of GNSS software, in one reference frame. */
final class GnssNetwork extends Baselines {
    private final Table table;
    private final Points points;
    private final Positions positions;
    private final List<Column> scales;
    private final PartlyHeld held;

    private GnssNetwork(Fields fields, Points points, SurveyOptions options, List<Finding> findings) {
        super(fields, points, options, false, findings);
        table = fields.table();
        this.points = points;
        scales = GnssColumns.SCALES.stream()
                .map(name -> GnssColumns.optional(table, name))
                .toList();
        held = new PartlyHeld(table);
        CommonFrame frame = new CommonFrame(table, points);
        for (int row = 0; row < table.size(); row++) {
            if (!held.states(row)) {
                System.arraycopy(frame.vectorMm(row, vectorMm(row), from(row) >= 0), 0, valuesMm, 3 * row, 3);
            }
        }
        frame.notes().forEach(note -> findings.add(note(note)));
        positions = placed();
    }

    /** The measurements may name points that the layer lacks, as they can place them. */
    static GnssNetwork of(Fields fields, Points points, Epochs epochs, SurveyOptions options, List<Finding> findings) {
        if (options.axes() == Axes.Choice.LOCAL) {
            throw new BadInputException(
                            "axes", fields.table().name() + " holds Earth-centred vectors. Leave the option axes out.")
                    .offering(Remedy.of("Read them as Earth-centred", "axes", "auto"));
        }
        int listed = points.count();
        points.admitOthers();
        GnssNetwork network = new GnssNetwork(fields, points, options, findings);
        if (listed > 0 && points.count() > listed) {
            findings.add(note("These stations are measured but not listed among the points, and are added: "
                    + points.list(IntStream.range(listed, points.count()).toArray()) + "."));
        }
        if (epochs.count() > 1) {
            network.explainCoordinates(epochs, findings);
        }
        return network;
    }

    private static Finding note(String sentence) {
        return Finding.of(Code.READING_NOTE).showing("note", sentence);
    }

    private void explainCoordinates(Epochs epochs, List<Finding> findings) {
        int beside = 0;
        int alone = 0;
        for (int epoch = 0; epoch < epochs.count(); epoch++) {
            int[] rows = measured(epochs.rows(epoch));
            int coordinates = rows.length - baselines(rows).length;
            beside += coordinates < rows.length ? coordinates : 0;
            alone += coordinates < rows.length ? 0 : coordinates;
        }
        if (beside > 0) {
            findings.add(note("Observed coordinates beside baselines, " + beside
                    + " in all, count only in adjust and in the"
                    + " frame given. In another comparison they would decide in advance which points stood still."));
        }
        if (alone > 0) {
            findings.add(
                    note(
                            "Between epochs, only the differences of the stations' coordinates count, with their full"
                                    + " covariance. To keep the solutions' own datum, use displacements or series with the frame given."));
        }
    }

    private int[] baselines(int[] rows) {
        return Arrays.stream(rows).filter(row -> from(row) >= 0).toArray();
    }

    /** A point without a position gets its observed coordinates, or else is reached along the baselines. */
    private Positions placed() {
        Positions given = points.positions();
        if (IntStream.range(0, points.count()).allMatch(given::has)
                || (given.any() && !given.crs().earthBound())) {
            return given;
        }
        Map<Integer, double[]> centredM = new HashMap<>();
        Map<Integer, List<Integer>> rowsAt = new HashMap<>();
        IntStream.range(0, points.count())
                .filter(given::has)
                .forEach(point -> centredM.put(point, given.geocentricM(point)));
        for (int row = 0; row < table.size(); row++) {
            if (from(row) < 0) {
                centredM.putIfAbsent(to(row), stepped(new double[3], row, 1));
            } else {
                rowsAt.computeIfAbsent(from(row), point -> new ArrayList<>()).add(row);
                rowsAt.computeIfAbsent(to(row), point -> new ArrayList<>()).add(row);
            }
        }
        Deque<Map.Entry<Integer, double[]>> open = new ArrayDeque<>();
        centredM.forEach((point, place) -> open.add(Map.entry(point, place)));
        while (!open.isEmpty()) {
            Map.Entry<Integer, double[]> known = open.remove();
            for (int row : rowsAt.getOrDefault(known.getKey(), List.of())) {
                boolean forward = from(row) == known.getKey();
                Map.Entry<Integer, double[]> other =
                        Map.entry(forward ? to(row) : from(row), stepped(known.getValue(), row, forward ? 1 : -1));
                if (centredM.putIfAbsent(other.getKey(), other.getValue()) == null) {
                    open.add(other);
                }
            }
        }
        return centredM.isEmpty() ? given : given.completedOnEarth(points.count(), centredM::get);
    }

    private double[] stepped(double[] startM, int row, int sense) {
        double[] endM = new double[3];
        Arrays.setAll(endM, axis -> startM[axis] + sense * valuesMm[3 * row + axis] / 1000);
        return endM;
    }

    Positions positions() {
        return positions;
    }

    /** The variance scalars act on east, north and up at the start of each baseline. */
    @Override
    double[] scaled(int[] rows, double[] covariance) {
        if (Arrays.stream(rows).allMatch(row -> IntStream.range(0, 3).allMatch(axis -> scale(row, axis) == 1))) {
            return covariance;
        }
        return Blocks.rotatedByBlocks(
                covariance, Arrays.stream(rows).mapToObj(this::stretch).toList());
    }

    private double scale(int row, int axis) {
        double factor = scales.get(axis).number(row);
        return Double.isNaN(factor) ? 1 : factor;
    }

    private double[] stretch(int row) {
        int point = from(row) < 0 ? to(row) : from(row);
        if (!positions.has(point) || !positions.crs().earthBound()) {
            throw new BadInputException("Pscale, Lscale and Hscale need the position of station " + points.id(point)
                    + ". Give the station file too.");
        }
        return positions.alongLocalAxes(point, axis -> Math.sqrt(scale(row, axis)));
    }

    private int[] measured(int[] rows) {
        return Arrays.stream(rows).filter(row -> !held.states(row)).toArray();
    }

    /** Every measurement, for the adjustment of one epoch. */
    Network whole(int[] rows) {
        return super.network(measured(rows));
    }

    /** The same with the stations that are held on some of their axes. */
    Network constrained(int[] rows, Function<Network, Adjustment> adjuster) {
        return held.addedTo(whole(rows), rows, this, adjuster);
    }

    /** The same, for a comparison in the datum of the observed coordinates. */
    Network inOwnDatum(int[] rows) {
        if (baselines(rows).length == measured(rows).length) {
            throw FrameChoice.noDatum();
        }
        return whole(rows);
    }

    /** Differences only, as a comparison needs them: the baselines or, where there are none, those between the coordinates. */
    @Override
    public Network network(int[] rows) {
        int[] baselines = baselines(rows);
        return baselines.length > 0 ? whole(baselines) : differences(whole(rows));
    }

    /** A single station has none, and stays as it is. */
    private Network differences(Network coordinates) {
        int[] visits = new int[points.count()];
        IntStream.range(0, coordinates.lines()).forEach(line -> visits[coordinates.to(line)]++);
        int origin = IntStream.range(0, coordinates.lines())
                .boxed()
                .min(Comparator.comparingInt((Integer line) -> visits[coordinates.to(line)])
                        .thenComparingInt(coordinates::to))
                .orElseThrow();
        return visits[coordinates.to(origin)] == coordinates.lines()
                ? coordinates
                : coordinates.differencedFrom(origin);
    }
}
