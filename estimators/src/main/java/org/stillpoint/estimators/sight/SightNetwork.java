package org.stillpoint.estimators.sight;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.estimators.network.Precision;
import org.stillpoint.estimators.problem.Problem;
import org.stillpoint.estimators.problem.Solution;

/** One epoch's angles, distances and other observations. Its rows are the observations of its solution. Immutable. */
public final class SightNetwork {
    private final List<String> ids;
    private final int dimension;
    private final Earth earth;
    private final Rows rows;
    private final Precision precision;
    private final Freed freed;

    /** What the observations are not trusted to give. */
    private record Freed(boolean scale, boolean shift) {
        static final Freed NOTHING = new Freed(false, false);
    }

    private SightNetwork(List<String> ids, int dimension, Earth earth, Rows rows, Precision precision, Freed freed) {
        this.ids = ids;
        this.dimension = dimension;
        this.earth = earth;
        this.rows = rows;
        this.precision = precision;
        this.freed = freed;
    }

    /** The dimension is 2 or 3. */
    public static Builder builder(List<String> ids, int dimension, Earth earth) {
        if (dimension != 2 && dimension != 3) {
            throw new IllegalArgumentException("A network of sights has 2 or 3 dimensions, not " + dimension);
        }
        return new Builder(ids, dimension, earth);
    }

    public List<String> ids() {
        return ids;
    }

    public int dimension() {
        return dimension;
    }

    public Earth earth() {
        return earth;
    }

    public int rows() {
        return rows.count();
    }

    public Sight sight(int row) {
        return rows.get(row);
    }

    /** A row's kind and ends, such as "direction A → B". */
    public String describe(int row) {
        return describe(ids, rows.get(row));
    }

    private static String describe(List<String> ids, Sight sight) {
        String target = ids.get(sight.to());
        if (sight.kind().absolute()) {
            return sight.kind().words() + " of " + target;
        }
        return sight.kind() == SightKind.ANGLE
                ? "angle at " + ids.get(sight.from()) + " from " + ids.get(sight.back()) + " to " + target
                : sight.kind().words() + " " + ids.get(sight.from()) + " → " + target;
    }

    Rows table() {
        return rows;
    }

    boolean freeScale() {
        return freed.scale;
    }

    boolean freeShift() {
        return freed.shift;
    }

    public Precision precision() {
        return precision;
    }

    /** Each row's standard deviation, in its own unit. */
    public double[] sigmas() {
        return precision.sigmas();
    }

    /** The points that some row names. */
    public BitSet reached() {
        BitSet points = new BitSet();
        observed().stream().forEach(entry -> points.set(entry / dimension));
        return points;
    }

    /** The coordinates that some row depends on, by point · dimension + axis. */
    public BitSet observed() {
        BitSet entries = new BitSet();
        for (int row = 0; row < rows.count(); row++) {
            for (int end = 0; end < rows.ends(row); end++) {
                int first = rows.end(row, end) * dimension + rows.kind[row].firstAxis();
                entries.set(first, first + rows.kind[row].axes());
            }
        }
        return entries;
    }

    /** The other rows, in their order. */
    public SightNetwork without(IntPredicate dropped) {
        Rows kept =
                rows.only(IntStream.range(0, rows()).filter(dropped.negate()).toArray());
        return new SightNetwork(ids, dimension, earth, kept, precision.changed(dropped.negate(), row -> 1), freed);
    }

    /** The same rows, each with its variance multiplied by a factor. */
    public SightNetwork reweighted(IntToDoubleFunction varianceFactor) {
        return new SightNetwork(ids, dimension, earth, rows, precision.changed(row -> true, varianceFactor), freed);
    }

    /** The same rows, with one unknown scale for all horizontal and slope distances of each connected part. */
    public SightNetwork withFreeScale() {
        return new SightNetwork(ids, dimension, earth, rows, precision, new Freed(true, freed.shift));
    }

    /** The same rows, with one unknown shift along each axis for all observed coordinates. */
    public SightNetwork withFreeShift() {
        return new SightNetwork(ids, dimension, earth, rows, precision, new Freed(freed.scale, true));
    }

    /**
     * The number by which a {@link Solution} knows a direction's orientation in microradians, or a distance's free scale in
     * ppm: how much longer the distances are than the coordinates say. {@link Sight#NONE} if the row has neither.
     */
    public int unknownOf(int row) {
        return new Extras(this).of(row);
    }

    /**
     * Rough coordinates of the points that it reaches, in the anchors' system or else in a local one. NaN for the others.
     *
     * <p>They come from the observations, of which a few may be grossly wrong. Given coordinates that are not fixed only
     * place the figure, and decide between mirror images. A coordinate that nothing observes is as given, or 0.
     *
     * <p>A local system has its origin at the station whose id sorts first, and north at the zero of that station's circle.
     * Further parts without coordinates lie to the east of it, on whole kilometres.
     *
     * @throws UndeterminedException if a point fits two places equally well
     */
    public double[] startValuesMm(Anchors anchors) {
        return StartValues.of(this, anchors).coordinatesMm();
    }

    /** Whether a part has only distances and next to no coordinates, so that its local system may be a mirror image. */
    public boolean mayBeMirrored(Anchors anchors) {
        return StartValues.of(this, anchors).mirrored();
    }

    /**
     * The rows that miss the start values by more than 10 cm, 2 % of their length and 10 sigmas together, while most rows at
     * each of their points fit. A wrong target id does that, and can keep the adjustment from converging.
     */
    public BitSet grossRows(double[] startMm) {
        return new Misses(this, startMm).gross();
    }

    /**
     * Adjusts the network, from start values that it finds itself.
     *
     * @throws UndeterminedException if the observations don't determine a point
     * @throws UnsettledException if it does not converge
     */
    public Solution solve(Anchors anchors) {
        return solve(anchors, startValuesMm(anchors));
    }

    /** The same from the given start values, such as an earlier solution's {@link Solution#coordinatesMm}. */
    public Solution solve(Anchors anchors, double[] startMm) {
        double[] fromMm = startMm.clone();
        anchors.fixed().stream()
                .filter(entry -> Double.isFinite(anchors.givenMm()[entry]))
                .forEach(entry -> fromMm[entry] = anchors.givenMm()[entry]);
        BitSet observed = observed();
        Arrays.setAll(fromMm, entry -> observed.get(entry) || Double.isFinite(fromMm[entry]) ? fromMm[entry] : 0);
        separate(fromMm, anchors);
        SightEquations equations = new SightEquations(this, fromMm);
        Solution solution = solve(anchors, fromMm, equations);
        double[] adjustedMm = solution.coordinatesMm();
        return equations.stretch.differsFrom(new Stretch(this, adjustedMm))
                ? solve(anchors, adjustedMm, new SightEquations(this, adjustedMm))
                : solution;
    }

    /** A point with only a zenith angle starts on its station. Anywhere else, the adjustment can say what it lacks. */
    private void separate(double[] startMm, Anchors anchors) {
        for (int row = 0; row < rows.count(); row++) {
            int from = rows.from[row] * dimension;
            int to = rows.to[row] * dimension;
            if (rows.kind[row] == SightKind.ZENITH
                    && !SightEquations.plumb(rows.value[row])
                    && !anchors.fixed().get(to)
                    && startMm[from] == startMm[to]
                    && startMm[from + 1] == startMm[to + 1]) {
                startMm[to] += 1000;
            }
        }
    }

    private Solution solve(Anchors anchors, double[] startMm, SightEquations equations) {
        Problem.Builder problem = Problem.builder(ids, dimension, startMm)
                .partial()
                .given(anchors.givenMm())
                .refusals(new Wording(this));
        anchors.fixed().stream()
                .filter(entry -> Double.isFinite(anchors.givenMm()[entry]))
                .forEach(entry -> problem.fix(entry / dimension, entry % dimension));
        anchors.datum().stream().forEach(entry -> problem.datum(entry / dimension, entry % dimension));
        equations.extras.addTo(problem, equations.withExtras(startMm));
        return problem.add(equations).build().solve();
    }

    /**
     * Adjusts what the observations determine. A loose point loses the rows that depend on its loose plan or height.
     *
     * @throws UndeterminedException if nothing would be left
     */
    public Determined determined(Anchors anchors) {
        return determined(network -> network.solve(anchors));
    }

    /** The same with the caller's own way to solve a network, which is called again after each loss. */
    public Determined determined(Function<SightNetwork, Solution> solver) {
        Map<Integer, LoosePoint> dropped = new LinkedHashMap<>();
        List<Sight> droppedSights = new ArrayList<>();
        SightNetwork rest = this;
        while (true) {
            try {
                return new Determined(
                        rest, solver.apply(rest), List.copyOf(dropped.values()), List.copyOf(droppedSights));
            } catch (UndeterminedException refusal) {
                BitSet lost = rest.rowsOf(refusal.points());
                refusal.points().forEach(loose -> dropped.merge(loose.point(), loose, LoosePoint::and));
                if (lost.isEmpty() || lost.cardinality() == rest.rows()) {
                    throw new UndeterminedException(ids, List.copyOf(dropped.values()));
                }
                lost.stream().mapToObj(rest::sight).forEach(droppedSights::add);
                rest = rest.without(lost::get);
            }
        }
    }

    /** The rows that depend on what is loose of these points. */
    public BitSet rowsOf(List<LoosePoint> loose) {
        BitSet plans = new BitSet();
        BitSet heights = new BitSet();
        loose.stream().filter(LoosePoint::plan).forEach(point -> plans.set(point.point()));
        loose.stream().filter(LoosePoint::height).forEach(point -> heights.set(point.point()));
        BitSet found = new BitSet();
        for (int row = 0; row < rows.count(); row++) {
            for (int end = 0; end < rows.ends(row); end++) {
                int point = rows.end(row, end);
                if ((rows.kind[row].horizontal() && plans.get(point))
                        || (rows.kind[row].vertical() && heights.get(point))) {
                    found.set(row);
                }
            }
        }
        return found;
    }

    /** The same sights with the values that these coordinates imply, as for a network that is only planned. */
    public SightNetwork simulated(double[] coordinatesMm) {
        // A right angle is no plumb sight, so every row has its plain equation.
        double blank = SightEquations.CIRCLE / 4;
        SightEquations equations = new SightEquations(
                new SightNetwork(ids, dimension, earth, rows.withValues(row -> blank), precision, Freed.NOTHING),
                coordinatesMm);
        double[] all = Arrays.copyOf(coordinatesMm, coordinatesMm.length + equations.extras.count());
        Rows implied = rows.withValues(row -> blank + equations.misclosure(row, all));
        return new SightNetwork(ids, dimension, earth, implied, precision, freed);
    }

    /** Collects the rows. */
    public static final class Builder {
        private final List<String> ids;
        private final int dimension;
        private final Earth earth;
        private final Precision.Builder precision = new Precision.Builder();
        private Rows rows = new Rows(16);
        private int count;

        private Builder(List<String> ids, int dimension, Earth earth) {
            this.ids = List.copyOf(ids);
            this.dimension = dimension;
            this.earth = earth;
        }

        /** The sigma is in the sight's own unit. */
        public Builder add(Sight sight, double sigma) {
            append(sight);
            if (!(sigma > 0 && Double.isFinite(sigma))) {
                throw refusal(sight, "needs a sigma above 0");
            }
            precision.add(sigma * sigma);
            return this;
        }

        /** The covariance is given row by row, in the sights' own units. */
        public Builder addCorrelated(List<Sight> cluster, double[] covariance) {
            if (covariance.length != cluster.size() * cluster.size()) {
                throw new IllegalArgumentException("The covariance needs a row and a column for each sight");
            }
            cluster.forEach(this::append);
            precision.add(covariance);
            return this;
        }

        private void append(Sight sight) {
            if (count == rows.count()) {
                rows = rows.resized(2 * count);
            }
            rows.set(count, sight);
            for (int end = 0; end < rows.ends(count); end++) {
                Objects.checkIndex(rows.end(count, end), ids.size());
            }
            if (sight.kind() == SightKind.DIRECTION && sight.set() < 0) {
                throw new IllegalArgumentException("A direction needs a set");
            }
            if (!Double.isFinite(sight.value() + sight.liftMm())) {
                throw refusal(sight, "has no value");
            }
            if (dimension == 2 && sight.kind().vertical()) {
                throw refusal(sight, "needs a network with heights");
            }
            if (rows.from[count] == sight.to() || (sight.kind() == SightKind.ANGLE && sight.back() == sight.from())) {
                throw refusal(sight, "starts and ends at the same point");
            }
            count++;
        }

        private BadInputException refusal(Sight sight, String fault) {
            return new BadInputException("observations", "The " + describe(ids, sight) + " " + fault + ".");
        }

        public SightNetwork build() {
            return new SightNetwork(ids, dimension, earth, rows.resized(count), precision.build(), Freed.NOTHING);
        }
    }
}
