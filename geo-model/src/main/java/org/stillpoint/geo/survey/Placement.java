package org.stillpoint.geo.survey;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.estimators.Supervision;
import org.stillpoint.estimators.sight.Anchors;
import org.stillpoint.estimators.sight.LoosePoint;
import org.stillpoint.estimators.sight.Sight;
import org.stillpoint.estimators.sight.SightKind;
import org.stillpoint.estimators.sight.SightNetwork;
import org.stillpoint.estimators.sight.UndeterminedException;

/**
 * An epoch's start values, and the points that had to be left out because its sights don't determine them.
 *
 * @param startMm NaN for a coordinate on which nothing that is left depends
 */
record Placement(double[] startMm, BitSet observed, List<LoosePoint> loose) {
    /** A network of more rows is adjusted on trial only if some point has too few of them. */
    private static final int SMALL = 2000;

    /** The held coordinates are those that some frame may fix. Whether they are loose is for the frame to say. */
    static Placement of(SightNetwork network, Anchors anchors, BitSet held) {
        List<LoosePoint> loose = new ArrayList<>();
        SightNetwork rest = network;
        while (true) {
            Supervision.checkpoint();
            try {
                double[] startMm = rest.startValuesMm(anchors);
                if (rest.rows() <= SMALL || starved(rest, held)) {
                    tryOut(rest, startMm, held);
                }
                return new Placement(startMm, rest.observed(), List.copyOf(loose));
            } catch (UndeterminedException refusal) {
                loose.addAll(refusal.points());
                BitSet lost = rest.rowsOf(refusal.points());
                if (lost.isEmpty() || lost.cardinality() == rest.rows()) {
                    throw new BadInputException(
                            "Nothing is left without the points that the observations don't determine. "
                                    + reasons(loose));
                }
                rest = rest.without(lost::get);
            }
        }
    }

    /** What the first few points lack. */
    static String reasons(List<LoosePoint> loose) {
        return loose.stream().limit(5).map(LoosePoint::reason).collect(Collectors.joining(" "));
    }

    private static void tryOut(SightNetwork network, double[] startMm, BitSet held) {
        BitSet fixed = network.observed();
        fixed.and(held);
        try {
            network.solve(new Anchors(startMm, fixed, new BitSet()), startMm);
        } catch (UndeterminedException loose) {
            throw loose;
        } catch (BadInputException other) {
            // A blunder may keep it from settling, and the adjustment itself will name that.
        }
    }

    /** Whether some point has fewer than two observations of its plan, beside those that orient its sets. */
    private static boolean starved(SightNetwork network, BitSet held) {
        int[] counts = new int[network.ids().size()];
        BitSet oriented = new BitSet();
        BitSet planned = new BitSet();
        for (int row = 0; row < network.rows(); row++) {
            Sight sight = network.sight(row);
            if (sight.kind().horizontal()) {
                int worth = sight.kind() == SightKind.ZENITH ? 0 : 1;
                boolean orients = sight.set() >= 0 && !oriented.get(sight.set());
                planned.set(sight.to());
                counts[sight.to()] += worth;
                counts[sight.kind().absolute() ? sight.to() : sight.from()] +=
                        orients || sight.kind().absolute() ? 0 : worth;
                if (orients) {
                    oriented.set(sight.set());
                }
            }
        }
        return planned.stream().anyMatch(point -> counts[point] < 2 && !held.get(point * network.dimension()));
    }

    /** The same network without the rows that depend on what is loose. */
    SightNetwork pruned(SightNetwork network) {
        return loose.isEmpty() ? network : network.without(network.rowsOf(loose)::get);
    }
}
