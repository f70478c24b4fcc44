package org.stillpoint.estimators.problem;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.estimators.network.Blocks;
import org.stillpoint.estimators.network.Defect;
import org.stillpoint.estimators.network.Motion;
import org.stillpoint.estimators.network.Parts;

/** Where the floating parts of a problem come to lie: as close as they can to the given values of their datum points. */
final class Datum {
    /** The weight of the points that settle only what the datum points leave free, against that of the datum points. */
    private static final double MAKESHIFT = 1e-6;

    /** A turn of up to so many radians may follow its tangent. */
    private static final double LINEAR = 1e-5;

    final Parts parts;

    /** 1 for each coordinate that belongs to its part's datum, and otherwise 0 or next to it. */
    final double[] weights;

    private final Problem problem;
    private final int[][] members;

    Datum(Problem problem, Parts parts) {
        this.problem = problem;
        this.parts = parts;
        members = parts.members();
        weights = new double[problem.coordinates()];
        Arrays.stream(floating()).forEach(this::weigh);
    }

    private void weigh(int part) {
        Defect defect = parts.defect(part);
        int[] entries = Arrays.stream(defect.entries(members[part]))
                .filter(entry -> parts.knows(entry / problem.dimension, entry % problem.dimension))
                .toArray();
        BitSet given = problem.given;
        List<IntPredicate> ranks = given == null
                ? List.of(problem.datum::get, entry -> true)
                : List.of(problem.datum::get, given::get, entry -> true);
        int[] chosen = {};
        for (IntPredicate rank : ranks) {
            int[] own = Arrays.stream(entries).filter(rank).toArray();
            double weight = chosen.length == 0 ? 1 : MAKESHIFT * chosen.length / Math.max(chosen.length, own.length);
            Arrays.stream(own).forEach(entry -> weights[entry] = weights[entry] == 1 ? 1 : weight);
            chosen = chosen.length == 0 ? own : chosen;
            if (own.length > 0
                    && defect.over(members[part], entry -> weights[entry]).size() == defect.size()) {
                return;
            }
            if (own.length > 0 && given == null) {
                break;
            }
        }
        throw new BadInputException("The part of the network with point " + problem.ids.get(members[part][0])
                + " could still move without moving its datum points. Mark more of them, well apart, or none.");
    }

    boolean floats() {
        return floating().length > 0;
    }

    private int[] floating() {
        return IntStream.range(0, parts.count()).filter(parts::floating).toArray();
    }

    /** The unknowns that are left to solve for, once just enough coordinates are held to stop the free motions. */
    BitSet solvable(Equations equations) {
        BitSet unknowns = (BitSet) equations.reached.clone();
        unknowns.andNot(problem.fixed);
        for (int part : floating()) {
            Arrays.stream(parts.defect(part).base(members[part])).forEach(unknowns::clear);
        }
        return unknowns;
    }

    boolean sameDefects(Datum other) {
        return parts.count() == other.parts.count()
                && IntStream.range(0, parts.count())
                        .allMatch(part -> parts.defect(part).size()
                                == other.parts.defect(part).size());
    }

    /** The free motion of the points that best undoes their whole correction so far, with this step. */
    double[] restoring(Linearised at, double[] step) {
        double[] positionsMm = at.positionsMm();
        double[] move = new double[positionsMm.length];
        for (int part : floating()) {
            Defect defect = parts.defect(part).at(positionsMm);
            Motion back = back(defect, part, entry -> positionsMm[entry] + step[entry]);
            for (int entry : defect.entries(members[part])) {
                move[entry] = problem.fixed.get(entry) ? 0 : defect.movedMm(back, entry);
            }
        }
        return move;
    }

    private Motion back(Defect defect, int part, IntToDoubleFunction fromMm) {
        return defect.fit(
                members[part], entry -> weights[entry], entry -> problem.targetMm[entry] - fromMm.applyAsDouble(entry));
    }

    /** The values after a turn towards the datum that is too large for a linear step; empty if none is needed. */
    Optional<double[]> approached(Normals others) {
        double[] positionsMm = others.linearised.positionsMm();
        Carriage carriage = new Carriage(others.linearised);
        boolean far = false;
        for (int part : floating()) {
            Defect defect = parts.defect(part).at(positionsMm);
            Motion back = back(defect, part, entry -> positionsMm[entry]);
            if (back.angle() > LINEAR) {
                far = true;
                carriage.move(defect, Carriage.shortened(back), members[part]);
            }
        }
        return far ? Optional.of(carriage.values(others)) : Optional.empty();
    }

    /** The linear function of all unknowns that gives one of them in this datum, where it is no coordinate. */
    double[] function(int unknown, Normals others) {
        double[] function = new double[problem.start.length];
        function[unknown] = 1;
        // How the unknown follows each coordinate.
        double[] following = others.linearised.gathered(others.linearised.times(others.solve(function)));
        for (int part : floating()) {
            Defect defect = parts.defect(part).over(members[part], entry -> weights[entry]);
            double total = defect.total(members[part], entry -> weights[entry]);
            int[] entries = defect.entries(members[part]);
            double[] amounts = new double[defect.size()];
            for (int entry : entries) {
                defect.gather(entry / problem.dimension, entry % problem.dimension, following[entry], amounts, 0);
            }
            for (int entry : entries) {
                function[entry] = weights[entry] / total * Blocks.dot(defect.row(entry), amounts);
            }
        }
        return function;
    }
}
