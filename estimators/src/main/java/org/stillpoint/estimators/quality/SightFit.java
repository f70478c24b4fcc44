package org.stillpoint.estimators.quality;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.estimators.network.Lazy;
import org.stillpoint.estimators.problem.Solution;
import org.stillpoint.estimators.sight.Anchors;
import org.stillpoint.estimators.sight.Sight;
import org.stillpoint.estimators.sight.SightKind;
import org.stillpoint.estimators.sight.SightNetwork;
import org.stillpoint.estimators.sight.UndeterminedException;

/** The adjustment of a network of sights without some of them. Rows keep their numbers in the whole network. Immutable. */
public final class SightFit {
    private final SightNetwork whole;
    private final Anchors anchors;
    private final double[] startMm;
    private final BitSet aside;
    private final SightNetwork network;
    private final Solution solution;
    private final int[] rows;

    private SightFit(SightNetwork whole, Anchors anchors, double[] startMm, BitSet aside) {
        this.whole = whole;
        this.anchors = anchors;
        this.startMm = startMm;
        this.aside = aside;
        network = aside.isEmpty() ? whole : whole.without(aside::get);
        solution = network.solve(anchors, startMm);
        rows = IntStream.range(0, whole.rows()).filter(row -> !aside.get(row)).toArray();
    }

    /** @throws BadInputException if the other rows can't be adjusted */
    static SightFit of(SightNetwork whole, Anchors anchors, double[] startMm, BitSet aside) {
        return new SightFit(whole, anchors, startMm, (BitSet) aside.clone());
    }

    /** Nothing, where the adjustment is refused. */
    static Optional<SightFit> attempt(Supplier<SightFit> adjustment) {
        try {
            return Optional.of(adjustment.get());
        } catch (BadInputException refused) {
            return Optional.empty();
        }
    }

    static BitSet bits(int... numbers) {
        BitSet bits = new BitSet();
        Arrays.stream(numbers).forEach(bits::set);
        return bits;
    }

    /** The station, the target and any backsight. */
    public static IntStream ends(Sight sight) {
        return IntStream.of(sight.from(), sight.to(), sight.kind() == SightKind.ANGLE ? sight.back() : Sight.NONE)
                .filter(point -> point != Sight.NONE);
    }

    /** With the rows that are set aside. */
    public SightNetwork whole() {
        return whole;
    }

    public SightNetwork network() {
        return network;
    }

    public Solution solution() {
        return solution;
    }

    Anchors anchors() {
        return anchors;
    }

    BitSet aside() {
        return (BitSet) aside.clone();
    }

    /** A row's number in the solution; negative if it is set aside. */
    public int place(int row) {
        return aside.isEmpty() ? row : Arrays.binarySearch(rows, row);
    }

    int row(int place) {
        return rows[place];
    }

    boolean checks(int row) {
        return place(row) >= 0 && solution.reliability().checked(place(row));
    }

    /** The adjusted coordinates, and the start values where there are none. */
    double[] coordinatesMm() {
        int dimension = whole.dimension();
        double[] all = startMm.clone();
        Arrays.setAll(
                all,
                k -> solution.knows(k / dimension, k % dimension)
                        ? solution.valueMm(k / dimension, k % dimension)
                        : all[k]);
        return all;
    }

    /** The same with other anchors, and with exactly these rows set aside. */
    SightFit with(Anchors others, BitSet gone) {
        return others.fixed().equals(anchors.fixed()) && gone.equals(aside) ? this : of(whole, others, startMm, gone);
    }

    SightFit without(BitSet more) {
        BitSet gone = aside();
        gone.or(more);
        return with(anchors, gone);
    }

    /** The same, but points that this leaves undetermined are left out with their rows, if they are not most of them. */
    SightFit withoutLoosened(BitSet more) {
        try {
            return without(more);
        } catch (UndeterminedException loose) {
            BitSet gone = whole.rowsOf(loose.points());
            gone.or(more);
            if (gone.equals(more) || 2 * gone.cardinality() > whole.rows()) {
                throw loose;
            }
            return withoutLoosened(gone);
        }
    }

    SightFit reweighted(IntToDoubleFunction varianceFactor) {
        return new SightFit(whole.reweighted(varianceFactor), anchors, coordinatesMm(), aside);
    }

    /** What the adjusted points say of rows that are set aside: computed less observed. NaN where they say nothing. */
    public IntToDoubleFunction residualsAside() {
        Lazy<Discrepancies> misses = new Lazy<>(() -> Discrepancies.at(this));
        return row ->
                ends(whole.sight(row)).allMatch(solution::has) ? misses.get().of(row) : Double.NaN;
    }
}
