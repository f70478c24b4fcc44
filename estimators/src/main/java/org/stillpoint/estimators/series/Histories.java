package org.stillpoint.estimators.series;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.stillpoint.estimators.Supervision;
import org.stillpoint.estimators.frame.Framed;
import org.stillpoint.estimators.network.Adjustment;
import org.stillpoint.estimators.network.Blocks;
import org.stillpoint.estimators.network.Estimate;
import org.stillpoint.estimators.network.PointValues;
import org.stillpoint.estimators.statistics.Variance;

/**
 * Each point's displacement in every epoch since the one in which it was first tied to the frame.
 *
 * <p>An epoch that lacks some of the frame's points uses those that it shares with the point's first epoch. If it
 * shares too few, the frame is carried to it through the epochs between. Immutable.
 */
public final class Histories {
    private final int size;
    private final int[] first;
    private final int[] last;
    private final double[][] valuesMm;
    private final double[][] cofactors;
    private final double[][] ownCofactors;
    private final double[] frameShare;

    /** For each epoch, the coordinates of its points that it or their first epoch lacks. */
    private final BitSet[] unknown;

    final EpochSeries series;
    final int dimension;

    /** Gives one epoch's positions in the frame. */
    final IntFunction<Estimate> alone;

    /** Only points that are {@code comparable} get a history. In a fixed frame, the frame's points are held still. */
    public Histories(List<Adjustment> epochs, BitSet frame, boolean fixed, IntPredicate comparable) {
        this(EpochSeries.ofAdjustments(epochs, comparable), frame, fixed);
    }

    /** The same for epochs of any kind. */
    public Histories(EpochSeries epochs, BitSet frame, boolean fixed) {
        series = epochs;
        size = epochs.fits().get(0).size();
        dimension = epochs.fits().get(0).dimension();
        first = new int[size];
        Arrays.fill(first, -1);
        last = first.clone();
        frameShare = new double[size];
        valuesMm = new double[epochs.count()][size * dimension];
        cofactors = new double[epochs.count()][size * dimension * dimension];
        ownCofactors = new double[epochs.count()][size * dimension * dimension];
        unknown = new BitSet[epochs.count()];
        Arrays.setAll(unknown, epoch -> new BitSet());
        BitSet marks = (BitSet) frame.clone();
        alone = epoch -> fixed ? epochs.held(epoch, marks) : Framed.on(epochs.positions(epoch), marks);
        Map<Integer, Relay> relays = new HashMap<>();
        for (int epoch = 0; epoch < epochs.count(); epoch++) {
            Supervision.checkpoint();
            Arrays.fill(valuesMm[epoch], Double.NaN);
            Estimate own = alone.apply(epoch);
            Map<Integer, Estimate> sinceBase = new HashMap<>();
            Map<Integer, Optional<Relay.Carried>> carried = new HashMap<>();
            int current = epoch;
            for (int point :
                    own.parts().points().stream().filter(epochs::comparable).toArray()) {
                System.arraycopy(
                        own.cofactor(point),
                        0,
                        ownCofactors[epoch],
                        point * dimension * dimension,
                        dimension * dimension);
                if (first[point] < 0) {
                    first[point] = epoch;
                    Arrays.fill(valuesMm[epoch], point * dimension, (point + 1) * dimension, 0);
                    noteUnknown(epoch, point, own);
                } else {
                    Estimate direct = sinceBase.computeIfAbsent(
                            first[point],
                            base -> fixed
                                    ? epochs.pair(base, current)
                                            .holdStill(frame)
                                            .displacements()
                                    : Framed.on(epochs.change(base, current), frame));
                    if (direct.has(point)) {
                        record(epoch, point, direct);
                    } else {
                        carried.computeIfAbsent(
                                        first[point],
                                        base -> relays.computeIfAbsent(base, unused -> new Relay(epochs, frame, base))
                                                .to(current))
                                .filter(since -> since.has(point))
                                .ifPresent(since -> record(current, point, since));
                    }
                }
            }
        }
    }

    private Histories(Histories from) {
        size = from.size;
        first = from.first;
        last = from.last.clone();
        valuesMm = Arrays.stream(from.valuesMm).map(double[]::clone).toArray(double[][]::new);
        cofactors = Arrays.stream(from.cofactors).map(double[]::clone).toArray(double[][]::new);
        ownCofactors = from.ownCofactors;
        frameShare = from.frameShare;
        unknown = from.unknown;
        series = from.series;
        dimension = from.dimension;
        alone = from.alone;
    }

    /** The same without the offsets of reset marks. A history that can't be joined ends before its reset. */
    public Histories joined(List<Joins.Join> joins) {
        if (joins.isEmpty()) {
            return this;
        }
        Histories joined = new Histories(this);
        int block = dimension * dimension;
        for (Joins.Join join : joins) {
            Supervision.checkpoint();
            int point = join.point();
            for (int epoch = join.epoch(); epoch < epochs(); epoch++) {
                for (int axis = 0; axis < dimension; axis++) {
                    joined.valuesMm[epoch][point * dimension + axis] -= join.offsetMm()[axis];
                }
                for (int k = 0; k < block; k++) {
                    joined.cofactors[epoch][point * block + k] += join.cofactor()[k];
                }
            }
            joined.last[point] = IntStream.range(first[point] + 1, epochs())
                    .filter(epoch -> joined.has(epoch, point))
                    .max()
                    .orElse(-1);
        }
        return joined;
    }

    private void record(int epoch, int point, PointValues since) {
        System.arraycopy(since.vectorMm(point), 0, valuesMm[epoch], point * dimension, dimension);
        System.arraycopy(
                since.cofactor(point), 0, cofactors[epoch], point * dimension * dimension, dimension * dimension);
        noteUnknown(epoch, point, since);
        last[point] = epoch;
        frameShare[point] = since instanceof Framed framed
                        && IntStream.range(0, dimension).anyMatch(axis -> framed.weight(point, axis) > 0)
                ? framed.share(point)
                : 0;
    }

    private void noteUnknown(int epoch, int point, PointValues values) {
        for (int axis = 0; axis < dimension; axis++) {
            if (!values.knows(point, axis)) {
                unknown[epoch].set(point * dimension + axis);
                valuesMm[epoch][point * dimension + axis] = 0;
                for (int other = 0; other < dimension; other++) {
                    ownCofactors[epoch][(point * dimension + axis) * dimension + other] = 0;
                    ownCofactors[epoch][(point * dimension + other) * dimension + axis] = 0;
                }
            }
        }
    }

    /** The histories of an elastic frame, except that its marks are taken to have stood still. */
    public static Histories holding(EpochSeries epochs, BitSet frame) {
        Histories histories = new Histories(epochs, frame, false);
        int dimension = histories.dimension;
        for (int epoch = 0; epoch < histories.epochs(); epoch++) {
            for (int mark : frame.stream().toArray()) {
                if (histories.has(epoch, mark)) {
                    int block = dimension * dimension;
                    Arrays.fill(histories.valuesMm[epoch], mark * dimension, (mark + 1) * dimension, 0);
                    Arrays.fill(histories.cofactors[epoch], mark * block, (mark + 1) * block, 0);
                    Arrays.fill(histories.ownCofactors[epoch], mark * block, (mark + 1) * block, 0);
                }
            }
        }
        return histories;
    }

    public int epochs() {
        return valuesMm.length;
    }

    public boolean has(int epoch, int point) {
        return !Double.isNaN(valuesMm[epoch][point * dimension]);
    }

    /** The epoch from which a point's displacements count; negative if it never had one. */
    public int first(int point) {
        return first[point];
    }

    /** The last epoch in which a point was compared with its first; negative if there is none. */
    public int last(int point) {
        return last[point];
    }

    public double frameShare(int point) {
        return frameShare[point];
    }

    /** The cofactor of a point's position in one epoch alone. Unlike the displacements, these are independent. */
    public double[] ownCofactor(int epoch, int point) {
        return Blocks.slice(ownCofactors[epoch], point, dimension * dimension);
    }

    public PointValues at(int epoch) {
        return view(point -> epoch);
    }

    /** Each point as it was last seen. */
    public PointValues latest() {
        return view(this::last);
    }

    private PointValues view(IntUnaryOperator epochOf) {
        return new PointValues() {
            @Override
            public int size() {
                return size;
            }

            @Override
            public int dimension() {
                return dimension;
            }

            @Override
            public boolean has(int point) {
                return epochOf.applyAsInt(point) >= 0 && Histories.this.has(epochOf.applyAsInt(point), point);
            }

            @Override
            public boolean knows(int point, int axis) {
                int epoch = epochOf.applyAsInt(point);
                return epoch < 0 || !unknown[epoch].get(point * dimension + axis);
            }

            @Override
            public double valueMm(int point, int axis) {
                return valuesMm[epochOf.applyAsInt(point)][point * dimension + axis];
            }

            @Override
            public double[] cofactor(int point) {
                return Blocks.slice(cofactors[epochOf.applyAsInt(point)], point, dimension * dimension);
            }
        };
    }

    /** The F-statistic of a point's scatter about its mean position; NaN if it has none. */
    public double constancy(int point, Variance variance) {
        return Constancy.of(this, point, variance).statistic();
    }

    double[] vectorMm(int epoch, int point) {
        return Blocks.slice(valuesMm[epoch], point, dimension);
    }

    /** In how many epochs a point has a value. */
    public int count(int point) {
        return (int)
                IntStream.range(0, epochs()).filter(epoch -> has(epoch, point)).count();
    }
}
