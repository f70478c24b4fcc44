package org.stillpoint.estimators.sight;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.stillpoint.estimators.network.Blocks;
import org.stillpoint.estimators.sight.Piece.Move;
import org.stillpoint.estimators.sight.Section.Place;

/**
 * Fits a piece onto a sketch with which it shares too few points, by the ties between them: a traverse that starts on a known
 * point, say, and sights a tower later on. For each turn of the piece, those ties are loci of its shift.
 */
final class Docking {
    private static final int TURNS = 360;
    private static final int REFINED = 8;
    private static final int REFINEMENTS = 10;
    private static final double NUDGE = 1e-6;
    private static final int MOST_LINKS = 12;

    /** A piece in a place, and how badly it fits there. */
    record Berth(Piece piece, double cost) {}

    private record Trial(double turn, Place place) {}

    private final Sketch loose;
    private final Sketch firm;
    private final List<Integer> common = new ArrayList<>();
    private final List<Integer> links = new ArrayList<>();

    private Docking(Sketch loose, Sketch firm) {
        this.loose = loose;
        this.firm = firm;
        Ties ties = loose.ties;
        for (int index = 0; index < loose.size() && common.size() + links.size() < MOST_LINKS; index++) {
            int point = loose.point(index);
            if (firm.has(point)) {
                common.add(point);
            }
            for (int k = ties.atPoints.start[point]; !firm.has(point) && k < ties.atPoints.start[point + 1]; k++) {
                int other = ties.across(ties.atPoints.items[k]);
                if (firm.has(other) && !loose.has(other)) {
                    links.add(ties.atPoints.items[k]);
                }
            }
        }
    }

    /** The distinct places where all ties hold. The first sketch must hold the piece and nothing else. */
    static List<Berth> berths(Piece piece, Sketch loose, Sketch firm) {
        Docking docking = new Docking(loose, firm);
        int loci = docking.loci(0).size();
        if (docking.links.isEmpty() || loci < (piece.oriented() ? 2 : 3)) {
            return List.of();
        }
        List<Trial> trials = piece.oriented() ? List.of(docking.at(0)) : docking.scan();
        List<Trial> distinct = new ArrayList<>();
        for (Trial trial : trials) {
            if (trial.place().agreeing() == loci
                    && distinct.stream()
                            .allMatch(other -> Math.abs(Votes.wrapped(other.turn() - trial.turn(), Sheaves.CIRCLE))
                                    > Tolerance.GROSS)) {
                distinct.add(trial);
            }
        }
        return distinct.stream()
                .map(trial -> new Berth(
                        piece.moved(Move.turn(trial.turn())
                                .taking(0, 0, trial.place().x(), trial.place().y())),
                        trial.place().cost()))
                .toList();
    }

    private List<Trial> scan() {
        List<Trial> coarse = IntStream.range(0, TURNS)
                .mapToObj(k -> at(k * Sheaves.CIRCLE / TURNS))
                .toList();
        Comparator<Trial> byCost =
                Comparator.comparingDouble(trial -> trial.place().cost());
        return IntStream.range(0, TURNS)
                .filter(k -> byCost.compare(coarse.get(k), coarse.get((k + 1) % TURNS)) <= 0
                        && byCost.compare(coarse.get(k), coarse.get((k + TURNS - 1) % TURNS)) < 0)
                .mapToObj(coarse::get)
                .sorted(byCost)
                .limit(REFINED)
                .map(this::refined)
                .sorted(byCost)
                .toList();
    }

    /** Gauss-Newton steps in the shift and the turn together. */
    private Trial refined(Trial start) {
        double[] values = {start.place().x(), start.place().y(), start.turn()};
        Locus.Probe probe = new Locus.Probe();
        for (int step = 0; step < REFINEMENTS; step++) {
            List<Locus> loci = loci(values[2]);
            List<Locus> turned = loci(values[2] + NUDGE);
            double[] normals = new double[9];
            double[] load = new double[3];
            for (int k = 0; k < loci.size(); k++) {
                turned.get(k).probe(values[0], values[1], probe);
                double turnedMm = probe.missMm;
                loci.get(k).probe(values[0], values[1], probe);
                double[] row = {probe.east, probe.north, (turnedMm - probe.missMm) / NUDGE};
                double weight = 1 / (probe.usualMm() * probe.usualMm());
                Arrays.setAll(normals, e -> normals[e] + weight * row[e / 3] * row[e % 3]);
                Arrays.setAll(load, e -> load[e] - weight * row[e] * probe.missMm);
            }
            values = Blocks.sum(values, Blocks.times(Blocks.inverse(normals).orElse(new double[9]), load));
        }
        return new Trial(values[2], new Section(loci(values[2])).at(values[0], values[1]));
    }

    private Trial at(double turn) {
        Section section = new Section(loci(turn));
        section.solve();
        return new Trial(turn, section.best);
    }

    /** The loci of the piece's origin. */
    private List<Locus> loci(double turn) {
        Move move = Move.turn(turn);
        Ties ties = loose.ties;
        List<Locus> loci = new ArrayList<>();
        for (int point : common) {
            Sketch.addPlace(
                    firm.x[point] - move.x(loose.x[point], loose.y[point]),
                    firm.y[point] - move.y(loose.x[point], loose.y[point]),
                    1,
                    loci);
        }
        for (int item : links) {
            int own = ties.across(item ^ 1);
            int sheaf = ties.sheaf[item / 2];
            firm.addLoci(
                    item,
                    firm.x[ties.across(item)] - move.x(loose.x[own], loose.y[own]),
                    firm.y[ties.across(item)] - move.y(loose.x[own], loose.y[own]),
                    Double.isNaN(loose.turn(sheaf)) ? firm.turn(sheaf) : loose.turn(sheaf) + turn,
                    loci);
        }
        return loci;
    }
}
