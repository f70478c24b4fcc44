package org.stillpoint.estimators.series;

import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import org.stillpoint.estimators.comparison.EpochPair;
import org.stillpoint.estimators.network.Adjustment;
import org.stillpoint.estimators.network.Defect;
import org.stillpoint.estimators.network.Estimate;
import org.stillpoint.estimators.network.Fit;
import org.stillpoint.estimators.problem.Solution;

/** Epochs on one list of points that can be paired and framed, whatever was measured in them. */
public interface EpochSeries {
    /** Brings two epochs together, by their places in the series. */
    @FunctionalInterface
    interface Pairing {
        EpochPair of(int initial, int current);
    }

    /** Free adjustments of measured differences, or given values. */
    static EpochSeries ofAdjustments(List<Adjustment> epochs, IntPredicate comparable) {
        epochs.forEach(epoch -> epochs.get(0).network().requireSamePoints(epoch.network()));
        return new AdjustedEpochs(List.copyOf(epochs), comparable);
    }

    /** Fits of any observations. They may lie in different systems, and differ in their points and defects. */
    static EpochSeries ofSolutions(List<Solution> epochs, IntPredicate comparable) {
        return SolvedEpochs.of(epochs, comparable);
    }

    /** The same for epochs that have a way of their own to be paired, as on fixed points. */
    static EpochSeries ofSolutions(List<Solution> epochs, IntPredicate comparable, Pairing pairing) {
        return SolvedEpochs.of(epochs, comparable).pairedBy(pairing);
    }

    List<? extends Fit> fits();

    /** Whether a point is the same mark in every epoch. */
    boolean comparable(int point);

    /** The motions that a frame must stop, at the places of all epochs' points. */
    Defect defect();

    /** One epoch, floating. Where it may turn, its values count from places that all epochs share, and so are small. */
    Estimate positions(int epoch);

    /** Current minus initial, floating. */
    Estimate change(int initial, int current);

    /** The two epochs, ready for a frame to be chosen or held. */
    EpochPair pair(int initial, int current);

    /** The cofactors of one epoch, with some marks held still. Its values mean nothing. */
    Estimate held(int epoch, BitSet marks);

    /** The epochs from one to another, both included. */
    EpochSeries between(int from, int to);

    /** The same epochs, each with an unknown scale that an elastic frame takes out. Measured differences keep theirs. */
    default EpochSeries withFreeScale() {
        return this;
    }

    default int count() {
        return fits().size();
    }

    /** Whether these marks are enough for a frame. */
    boolean fixedBy(BitSet marks);
}
