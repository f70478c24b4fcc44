package org.stillpoint.estimators.sight;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.stillpoint.estimators.sight.Piece.Move;
import org.stillpoint.estimators.sight.Section.Place;

/**
 * Fits a piece onto a sketch with which it shares too few points, by the ties between them: a traverse that starts on a known
 * point, say, and sights a tower later on. For each turn of the piece, those ties are loci of its shift.
 */
final class Docking {
    private static final int TURNS = 360;
    private static final int REFINED = 8;
    private static final int HALVINGS = 20;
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

    private Trial refined(Trial start) {
        Trial best = start;
        for (int halving = 1; halving <= HALVINGS; halving++) {
            double step = Math.scalb(Sheaves.CIRCLE / TURNS, -halving);
            for (Trial near : List.of(at(best.turn() - step), at(best.turn() + step))) {
                best = near.place().cost() < best.place().cost() ? near : best;
            }
        }
        return best;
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
