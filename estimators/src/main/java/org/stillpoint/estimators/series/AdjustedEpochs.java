package org.stillpoint.estimators.series;

import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import org.stillpoint.estimators.comparison.CoordinateDifferences;
import org.stillpoint.estimators.frame.Framed;
import org.stillpoint.estimators.network.Adjustment;
import org.stillpoint.estimators.network.Defect;
import org.stillpoint.estimators.network.Estimate;

/** Epochs whose datum is at most a shift. */
record AdjustedEpochs(List<Adjustment> fits, IntPredicate marks) implements EpochSeries {
    @Override
    public boolean comparable(int point) {
        return marks.test(point);
    }

    @Override
    public Defect defect() {
        return Defect.shifts(fits.get(0).dimension());
    }

    @Override
    public boolean fixedBy(BitSet frame) {
        return !frame.isEmpty();
    }

    @Override
    public Estimate positions(int epoch) {
        return fits.get(epoch);
    }

    @Override
    public Estimate change(int initial, int current) {
        return pair(initial, current);
    }

    @Override
    public CoordinateDifferences pair(int initial, int current) {
        return new CoordinateDifferences(fits.get(initial), fits.get(current), marks);
    }

    @Override
    public Estimate held(int epoch, BitSet still) {
        Adjustment free = fits.get(epoch);
        return Framed.on(
                Adjustment.holding(free.network(), still, new double[free.size() * free.dimension()]), new BitSet());
    }

    @Override
    public EpochSeries between(int from, int to) {
        return new AdjustedEpochs(fits.subList(from, to + 1), marks);
    }
}
