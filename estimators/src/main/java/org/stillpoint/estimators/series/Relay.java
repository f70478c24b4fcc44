package org.stillpoint.estimators.series;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.stillpoint.estimators.Supervision;
import org.stillpoint.estimators.frame.Framed;
import org.stillpoint.estimators.network.Blocks;
import org.stillpoint.estimators.network.Combination;
import org.stillpoint.estimators.network.Defect;
import org.stillpoint.estimators.network.Estimate;
import org.stillpoint.estimators.network.PointValues;

/**
 * Carries a frame from one epoch to later ones that have too few of its frame points, through the epochs between.
 *
 * <p>Each link rests on the mean of the frame points that its two epochs share. A displacement is then the point against
 * the last link's mean, less the point against the first link's mean, plus the step from mean to mean in each epoch at
 * which two links meet. Those terms come from different epochs, so their cofactors add up.
 * Where a frame may turn, the motion that fits the points best stands for their mean. It serves one thread.
 */
final class Relay {
    private final EpochSeries epochs;
    private final Defect defect;
    private final BitSet frame;
    private final int base;

    /** The epochs that have been reached, in order. */
    private final List<Station> stations = new ArrayList<>();

    private int next;

    /**
     * An epoch that the frame has reached.
     *
     * @param marks its frame points
     * @param firstLink the frame points on which the way here left the base
     * @param lastLink those on which it arrived
     * @param step the sum of the steps on the way, as an amount of each free motion
     */
    private record Station(
            int epoch, BitSet marks, BitSet firstLink, BitSet lastLink, double[] step, double[] stepCofactor) {}

    /** The displacements from the base to one epoch. */
    record Carried(Estimate before, Estimate after, Defect defect, double[] step, double[] stepCofactor)
            implements PointValues {
        @Override
        public int size() {
            return before.size();
        }

        @Override
        public int dimension() {
            return before.dimension();
        }

        @Override
        public boolean has(int point) {
            return before.has(point) && after.has(point) && knownAxes(point) > 0;
        }

        @Override
        public boolean knows(int point, int axis) {
            return before.knows(point, axis) && after.knows(point, axis);
        }

        @Override
        public double valueMm(int point, int axis) {
            return after.valueMm(point, axis) - before.valueMm(point, axis) + defect.spread(point, axis, step, 0);
        }

        @Override
        public double[] cofactor(int point) {
            double[] rows = new double[dimension() * step.length];
            for (int axis = 0; axis < dimension(); axis++) {
                defect.gather(point, axis, 1, rows, axis * step.length);
            }
            return Blocks.sum(
                    Blocks.sum(before.cofactor(point), after.cofactor(point)), Blocks.rotated(stepCofactor, rows));
        }
    }

    Relay(EpochSeries epochs, BitSet frame, int base) {
        this.epochs = epochs;
        this.frame = frame;
        this.base = base;
        defect = epochs.defect();
        stations.add(new Station(
                base,
                marks(base),
                new BitSet(),
                new BitSet(),
                new double[defect.size()],
                new double[defect.size() * defect.size()]));
        next = base + 1;
    }

    /** Nothing if no chain of shared frame points leads there. Epochs are asked for in ascending order. */
    Optional<Carried> to(int epoch) {
        for (; next <= epoch; next++) {
            Supervision.checkpoint();
            BitSet marks = marks(next);
            stations.stream()
                    .filter(from -> from.marks.intersects(marks) && epochs.fixedBy(shared(from, marks)))
                    .findFirst()
                    .map(from -> link(from, next, marks))
                    .ifPresent(stations::add);
        }
        Station last = stations.get(stations.size() - 1);
        return last.epoch != epoch
                ? Optional.empty()
                : Optional.of(new Carried(
                        Framed.on(positions(base), last.firstLink),
                        Framed.on(positions(epoch), last.lastLink),
                        defect,
                        last.step,
                        last.stepCofactor));
    }

    /** Every link leaves the same motions free, also in an epoch that fixes some of them. */
    private Estimate positions(int epoch) {
        return Restated.freed(epochs.positions(epoch), defect);
    }

    private static BitSet shared(Station from, BitSet marks) {
        BitSet shared = (BitSet) marks.clone();
        shared.and(from.marks);
        return shared;
    }

    private Station link(Station from, int epoch, BitSet marks) {
        BitSet shared = shared(from, marks);
        if (from.epoch == base) {
            return new Station(epoch, marks, shared, shared, from.step, from.stepCofactor);
        }
        Estimate junction = epochs.positions(from.epoch);
        double[][] rows = new double[defect.size()][junction.size() * junction.dimension()];
        addFit(rows, from.lastLink, -1);
        addFit(rows, shared, 1);
        Combination step = Combination.of(junction, rows);
        return new Station(
                epoch,
                marks,
                from.firstLink,
                shared,
                Blocks.sum(from.step, step.values()),
                Blocks.sum(from.stepCofactor, step.cofactor()));
    }

    /** Adds a multiple of (GᵀG)⁻¹Gᵀ, which gives the amounts of the motions that fit some marks best. */
    private void addFit(double[][] rows, BitSet marks, double factor) {
        int[] entries = defect.entries(marks.stream().toArray());
        DMatrixRMaj design =
                new DMatrixRMaj(Arrays.stream(entries).mapToObj(defect::row).toArray(double[][]::new));
        DMatrixRMaj fit = new DMatrixRMaj(rows.length, entries.length);
        CommonOps_DDRM.pinv(design, fit);
        for (int motion = 0; motion < rows.length; motion++) {
            for (int k = 0; k < entries.length; k++) {
                rows[motion][entries[k]] += factor * fit.get(motion, k);
            }
        }
    }

    /** An epoch's frame points that it knows on all axes, in that part of its network which has the most. */
    private BitSet marks(int epoch) {
        BitSet marks = new BitSet();
        Estimate positions = epochs.positions(epoch);
        Arrays.stream(positions.parts().members())
                .map(part -> Arrays.stream(part)
                        .filter(point -> frame.get(point) && positions.knownAxes(point) == positions.dimension())
                        .toArray())
                .max(Comparator.comparingInt(points -> points.length))
                .ifPresent(points -> Arrays.stream(points).forEach(marks::set));
        return marks;
    }
}
