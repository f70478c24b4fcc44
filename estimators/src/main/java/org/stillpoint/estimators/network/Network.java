package org.stillpoint.estimators.network;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stillpoint.estimators.BadInputException;

/**
 * One epoch's observed differences between points, in millimetres: heights (dimension 1), plane coordinates (2) or baselines (3).
 *
 * <p>Points are indices into a list of ids that the epochs of a survey share. Lines come in clusters with a joint
 * covariance matrix; ordinarily each line is a cluster of its own. Immutable.
 */
public final class Network {
    /** The start of a line that observes a point's coordinates directly. */
    public static final int GROUND = -1;

    final int[] from;
    final int[] to;
    final double[] valuesMm;
    final int[] clusterStart;
    final int[] matrixStart;
    final double[] covariances;
    final double[] weights;
    final int[] links;
    private final int[] tags;
    private final List<String> ids;
    private final int dimension;
    private final Centring centring;
    private final Map<Integer, Double> idleAxes;

    private Network(Builder builder) {
        ids = builder.ids;
        dimension = builder.dimension;
        from = builder.from.build().toArray();
        to = builder.to.build().toArray();
        tags = builder.tags.build().toArray();
        valuesMm = builder.values.build().toArray();
        clusterStart = builder.clusterStart.add(builder.lines).build().toArray();
        matrixStart = builder.matrixStart.add(builder.entries).build().toArray();
        covariances = builder.covariances.build().toArray();
        weights = builder.weights.build().toArray();
        links = new int[0];
        centring = Centring.NONE;
        idleAxes = Map.copyOf(builder.idleAxes);
    }

    private Network(Network geometry, double[] valuesMm, int[] links, double factor, Centring centring) {
        ids = geometry.ids;
        dimension = geometry.dimension;
        from = geometry.from;
        to = geometry.to;
        tags = geometry.tags;
        idleAxes = geometry.idleAxes;
        clusterStart = geometry.clusterStart;
        matrixStart = geometry.matrixStart;
        covariances = factor == 1
                ? geometry.covariances
                : Arrays.stream(geometry.covariances)
                        .map(entry -> entry * factor)
                        .toArray();
        weights = factor == 1
                ? geometry.weights
                : Arrays.stream(geometry.weights).map(entry -> entry / factor).toArray();
        this.valuesMm = valuesMm;
        this.links = links;
        this.centring = centring;
    }

    public static Builder builder(List<String> ids, int dimension) {
        return new Builder(ids, dimension);
    }

    public List<String> ids() {
        return ids;
    }

    public int dimension() {
        return dimension;
    }

    public int lines() {
        return from.length;
    }

    public int from(int line) {
        return from[line];
    }

    public int to(int line) {
        return to[line];
    }

    /** The caller's own number for a line, such as its row. It survives {@link #without}. */
    public int tag(int line) {
        return tags[line];
    }

    public double valueMm(int line, int axis) {
        return valuesMm[line * dimension + axis];
    }

    /** The line's own covariance block in mm², leaving aside its correlation with other lines. */
    public double[] covariance(int line) {
        int cluster = clusterOf(line);
        int[] one = {line - clusterStart[cluster]};
        return subMatrix(cluster, one);
    }

    /** Whether any two lines are correlated. */
    public boolean correlated() {
        return clusters() < lines();
    }

    /** Whether both networks have the same lines with the same precision, in the same order. */
    public boolean sameGeometry(Network other) {
        return ids.equals(other.ids)
                && Arrays.equals(from, other.from)
                && Arrays.equals(to, other.to)
                && Arrays.equals(clusterStart, other.clusterStart)
                && Arrays.equals(covariances, other.covariances)
                && Arrays.equals(links, other.links);
    }

    /** Refuses a network in which a point's number would mean another point. */
    public void requireSamePoints(Network other) {
        if (dimension != other.dimension) {
            throw new BadInputException("A network of dimension " + dimension
                    + " can't be compared with one of dimension " + other.dimension + ".");
        } else if (!ids.equals(other.ids)) {
            throw new BadInputException(
                    "The networks don't list the same point ids in the same order. Build them on one list of ids, or renumber them with Network.including and Network.on.");
        }
    }

    /** The same network, whose list of ids goes on with those that only the other has. */
    public Network including(Network other) {
        return ids.equals(other.ids)
                ? this
                : on(Stream.concat(ids.stream(), other.ids.stream()).distinct().toList());
    }

    /** The same lines, with the points numbered by another list that holds all their ids. */
    public Network on(List<String> newIds) {
        if (ids.equals(newIds)) {
            return this;
        }
        Map<String, Integer> numbers = new HashMap<>();
        newIds.forEach(id -> numbers.put(id, numbers.size()));
        if (numbers.size() < newIds.size()
                || new HashSet<>(ids).size() < ids.size()
                || !numbers.keySet().containsAll(ids)) {
            throw new BadInputException("The points can't be matched by their ids: an id is missing or occurs twice.");
        }
        IntUnaryOperator renumber = point -> Objects.requireNonNull(numbers.get(ids.get(point)));
        return builder(newIds, dimension)
                .addAll(this, renumber, line -> 1)
                .build()
                .withLinks(Arrays.stream(links).map(renumber).toArray())
                .withCentring(centring.at(renumber));
    }

    public Network withValues(double[] newValuesMm) {
        if (newValuesMm.length != valuesMm.length) {
            throw new IllegalArgumentException("Expected " + valuesMm.length + " values");
        }
        return new Network(this, newValuesMm.clone(), links, 1, centring);
    }

    /** The changes since an earlier epoch of the same geometry. */
    public Network since(Network earlier) {
        requireSamePoints(earlier);
        if (!Arrays.equals(from, earlier.from) || !Arrays.equals(to, earlier.to)) {
            throw new BadInputException("The two networks don't have the same lines in the same order.");
        }
        double[] changes = new double[valuesMm.length];
        Arrays.setAll(changes, k -> valuesMm[k] - earlier.valuesMm[k]);
        return new Network(this, changes, new int[0], 2, centring.plus(earlier.centring));
    }

    /** The same lines, each with its variance multiplied by a factor. A factor of 0 leaves a line out. */
    public Network reweighted(IntToDoubleFunction varianceFactor) {
        return builder(ids, dimension)
                .addAll(this, point -> point, varianceFactor)
                .build()
                .withLinks(links)
                .withCentring(centring);
    }

    /** Of observed coordinates: the lines from one of them to those of all other points, with their joint covariance. */
    public Network differencedFrom(int origin) {
        return Differencing.from(this, origin);
    }

    /** The points that a line reaches. */
    public BitSet reached() {
        BitSet reached = new BitSet();
        Arrays.stream(from).filter(point -> point != GROUND).forEach(reached::set);
        Arrays.stream(to).forEach(reached::set);
        return reached;
    }

    /** Names pairs of points, two entries each, whose mutual cofactor will be asked for although no line joins them. */
    public Network withLinks(int[] pairs) {
        return new Network(this, valuesMm, pairs.clone(), 1, centring);
    }

    /** The same lines, between marks that have this error. Check the lines for blunders before adding it. */
    public Network withCentring(Centring error) {
        return new Network(this, valuesMm, links, 1, error);
    }

    public Centring centring() {
        return centring;
    }

    /** The same lines, and after them one that ties each of the marks to its given place within its centring error. */
    Network tiedDown(BitSet marks, double[] givenMm) {
        Builder tied = builder(ids, dimension).addAll(this, point -> point, line -> 1);
        marks.stream()
                .forEach(point ->
                        tied.addTie(GROUND, point, Blocks.slice(givenMm, point, dimension), centring.cofactor(point)));
        return tied.build().withLinks(links).withCentring(centring.at(point -> marks.get(point) ? -1 : point));
    }

    public Network without(IntPredicate dropped) {
        return reweighted(line -> dropped.test(line) ? 0 : 1);
    }

    /** The lines as observations that can be adjusted together with other kinds, with a row for each axis of each. */
    public Observations asObservations() {
        return new Differences(this);
    }

    /** How many of the lines' axes observe nothing. */
    int idleAxes() {
        return idleAxes.isEmpty()
                ? 0
                : (int) Math.round(Arrays.stream(tags)
                        .mapToDouble(tag -> idleAxes.getOrDefault(tag, 0.0))
                        .sum());
    }

    int clusters() {
        return clusterStart.length - 1;
    }

    int clusterOf(int line) {
        if (!correlated()) {
            return line;
        }
        int found = Arrays.binarySearch(clusterStart, line);
        return found >= 0 ? found : -found - 2;
    }

    /** The number of rows of a cluster's matrices. */
    int side(int cluster) {
        return (clusterStart[cluster + 1] - clusterStart[cluster]) * dimension;
    }

    private double[] subMatrix(int cluster, int[] members) {
        int size = members.length * dimension;
        double[] matrix = new double[size * size];
        for (int r = 0; r < size; r++) {
            int row = matrixStart[cluster] + (members[r / dimension] * dimension + r % dimension) * side(cluster);
            for (int c = 0; c < size; c++) {
                matrix[r * size + c] = covariances[row + members[c / dimension] * dimension + c % dimension];
            }
        }
        return matrix;
    }

    Precision precision() {
        return new Precision(dimension, clusterStart, matrixStart, covariances, weights);
    }

    /** Collects lines. It builds one network only. */
    public static final class Builder {
        private final List<String> ids;
        private final int dimension;
        private final IntStream.Builder from = IntStream.builder();
        private final IntStream.Builder to = IntStream.builder();
        private final IntStream.Builder tags = IntStream.builder();
        private final IntStream.Builder clusterStart = IntStream.builder();
        private final IntStream.Builder matrixStart = IntStream.builder();
        private final DoubleStream.Builder values = DoubleStream.builder();
        private final DoubleStream.Builder covariances = DoubleStream.builder();
        private final DoubleStream.Builder weights = DoubleStream.builder();
        private final Map<Integer, Double> idleAxes = new HashMap<>();
        private int lines;
        private int entries;

        private Builder(List<String> ids, int dimension) {
            this.ids = ids;
            this.dimension = dimension;
        }

        /** Adds a levelling line: the height of {@code end} minus that of {@code start}. */
        public Builder add(int start, int end, double dhMm, double sigmaMm) {
            return add(
                    lines, start, end, new double[] {dhMm}, new double[] {Math.copySign(sigmaMm * sigmaMm, sigmaMm)});
        }

        public Builder add(int tag, int start, int end, double[] valueMm, double[] covariance) {
            return addCorrelated(new int[] {tag}, new int[] {start}, new int[] {end}, valueMm, covariance);
        }

        /** Adds a line that nobody measured, with the same variance on each axis. Its tag is −1. */
        public Builder addTie(int start, int end, double[] valueMm, double varianceMm2) {
            return add(-1, start, end, valueMm, Blocks.addToDiagonal(new double[dimension * dimension], varianceMm2));
        }

        /** Adds lines that share one covariance matrix, given row by row in mm². */
        public Builder addCorrelated(int[] lineTags, int[] starts, int[] ends, double[] valuesMm, double[] covariance) {
            if (valuesMm.length != ends.length * dimension || covariance.length != valuesMm.length * valuesMm.length) {
                throw new IllegalArgumentException("The values or their covariance have the wrong size");
            }
            double[] weight = Blocks.inverse(covariance)
                    .orElseThrow(() -> new BadInputException("The covariance of " + describe(starts[0], ends[0])
                            + " is not positive definite; check its sigmas and correlations."));
            clusterStart.add(lines);
            matrixStart.add(entries);
            for (int k = 0; k < ends.length; k++) {
                if (starts[k] == ends[k]) {
                    throw new BadInputException("A line runs from point " + ids.get(ends[k]) + " to itself.");
                }
                from.add(starts[k]);
                to.add(ends[k]);
                tags.add(lineTags[k]);
            }
            for (double value : valuesMm) {
                if (!Double.isFinite(value)) {
                    throw new BadInputException("The value of " + describe(starts[0], ends[0]) + " is not a number.");
                }
                values.add(value);
            }
            for (int k = 0; k < weight.length; k++) {
                covariances.add(covariance[k]);
                weights.add(weight[k]);
            }
            lines += ends.length;
            entries += weight.length;
            return this;
        }

        /** Adds another network's lines with renumbered points and scaled variances. A factor of 0 leaves a line out. */
        public Builder addAll(Network other, IntUnaryOperator renumber, IntToDoubleFunction varianceFactor) {
            idleAxes.putAll(other.idleAxes);
            for (int cluster = 0; cluster < other.clusters(); cluster++) {
                int first = other.clusterStart[cluster];
                int[] kept = new int[other.clusterStart[cluster + 1] - first];
                int count = 0;
                for (int k = 0; k < kept.length; k++) {
                    if (varianceFactor.applyAsDouble(first + k) > 0) {
                        kept[count++] = k;
                    }
                }
                if (count > 0) {
                    addCluster(other, cluster, Arrays.copyOf(kept, count), renumber, varianceFactor);
                }
            }
            return this;
        }

        private void addCluster(
                Network other, int cluster, int[] kept, IntUnaryOperator renumber, IntToDoubleFunction factor) {
            int side = kept.length * dimension;
            int[] lineTags = new int[kept.length];
            int[] starts = new int[kept.length];
            int[] ends = new int[kept.length];
            double[] observed = new double[side];
            double[] scale = new double[side];
            for (int k = 0; k < kept.length; k++) {
                int line = other.clusterStart[cluster] + kept[k];
                lineTags[k] = other.tags[line];
                starts[k] = other.from[line] == GROUND ? GROUND : renumber.applyAsInt(other.from[line]);
                ends[k] = renumber.applyAsInt(other.to[line]);
                System.arraycopy(other.valuesMm, line * dimension, observed, k * dimension, dimension);
                Arrays.fill(scale, k * dimension, (k + 1) * dimension, Math.sqrt(factor.applyAsDouble(line)));
            }
            double[] covariance = other.subMatrix(cluster, kept);
            for (int k = 0; k < covariance.length; k++) {
                covariance[k] *= scale[k / side] * scale[k % side];
            }
            addCorrelated(lineTags, starts, ends, observed, covariance);
        }

        private String describe(int start, int end) {
            return start == GROUND ? "point " + ids.get(end) : "line " + ids.get(start) + " → " + ids.get(end);
        }

        /** Says, by the lines' tags, how many of their axes are so weak that they add no degree of freedom. */
        public Builder withIdleAxes(Map<Integer, Double> byTag) {
            idleAxes.putAll(byTag);
            return this;
        }

        public Network build() {
            return new Network(this);
        }
    }
}
