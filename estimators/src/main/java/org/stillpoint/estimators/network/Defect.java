package org.stillpoint.estimators.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The free motions of one part of a network: those shifts, turns and changes of scale that no observation notices.
 *
 * <p>They are the columns of a matrix G, whose rows are the entries: point · dimension + axis. A coordinate that
 * nothing observes has a row of zeros. Immutable.
 */
public final class Defect {
    /** A motion that moves the points by less than this, where it once moved them by 1, adds nothing to the others. */
    private static final double DEPENDENT = 1e-6;

    private static final double[] NOWHERE = {};

    private final int dimension;
    private final double[] positionsMm;
    private final Motion[] motions;
    private final boolean shift;

    private final BitSet unobserved;

    private Defect(int dimension, double[] positionsMm, List<Motion> motions, boolean shift, BitSet unobserved) {
        this.unobserved = unobserved;
        this.dimension = dimension;
        this.positionsMm = positionsMm;
        this.motions = motions.toArray(Motion[]::new);
        this.shift = shift;
    }

    /** The defect of a part that is tied down. */
    public static Defect none(int dimension) {
        return new Defect(dimension, NOWHERE, List.of(), true, new BitSet());
    }

    /** The defect of measured differences: a shift along each axis. */
    public static Defect shifts(int dimension) {
        return new Defect(
                dimension,
                NOWHERE,
                IntStream.range(0, dimension).mapToObj(Motion::shift).toList(),
                true,
                new BitSet());
    }

    /** Every shift, turn and change of scale that moves these points, with the shifts first. */
    public static Defect similarity(int dimension, double[] positionsMm, int[] points) {
        return similarity(dimension, positionsMm, points, new BitSet(), false);
    }

    /**
     * The same for points that lack some coordinates. The set is not copied.
     *
     * @param upright whether nothing ties the plan to the heights, so that it has a scale of its own and can't tilt
     */
    public static Defect similarity(
            int dimension, double[] positionsMm, int[] points, BitSet unobserved, boolean upright) {
        Defect place = new Defect(dimension, positionsMm, List.of(), false, unobserved);
        double[] centre = place.centre(points, entry -> 1);
        double extentMm = 1;
        for (int entry : place.entries(points)) {
            if (!unobserved.get(entry)) {
                extentMm = Math.max(extentMm, Math.abs(positionsMm[entry] - centre[entry % dimension]));
            }
        }
        List<Motion> all = Motion.elementary(centre, extentMm);
        List<Motion> tried =
                upright ? IntStream.of(0, 1, 2, 5, 7).mapToObj(all::get).toList() : all.subList(0, 7);
        return new Defect(dimension, positionsMm, tried, false, unobserved).over(points, entry -> 1);
    }

    /** What is left of a {@link #similarity} when only these orthonormal combinations of its motions are free. */
    public Defect restrictedTo(List<double[]> combinations, int[] points) {
        if (combinations.isEmpty()) {
            return none(dimension);
        }
        Stream<Motion> shifts = IntStream.range(0, size())
                .filter(k -> motions[k].angle() == 0
                        && combinations.stream()
                                        .mapToDouble(amounts -> amounts[k] * amounts[k])
                                        .sum()
                                > 1 - DEPENDENT * DEPENDENT)
                .mapToObj(k -> motions[k]);
        return spanning(
                Stream.concat(shifts, combinations.stream().map(this::motion)), positionsMm, points, unobserved);
    }

    /** The motions that are free in either defect, for points at the given positions that lack the given entries. */
    Defect with(Defect other, double[] atMm, int[] points, BitSet lacking) {
        return spanning(Stream.concat(Arrays.stream(motions), Arrays.stream(other.motions)), atMm, points, lacking);
    }

    private Defect spanning(Stream<Motion> candidates, double[] atMm, int[] points, BitSet lacking) {
        List<Motion> shiftsFirst = candidates
                .sorted(Comparator.comparing(motion -> motion.angle() > 0))
                .toList();
        Defect span = new Defect(dimension, atMm, shiftsFirst, false, lacking).over(points, entry -> 1);
        if (span.size() == 0) {
            return none(dimension);
        }
        return span.size() == dimension
                        && Arrays.stream(span.motions).allMatch(motion -> motion.angle() == 0)
                        && Arrays.stream(entries(points)).noneMatch(lacking::get)
                ? shifts(dimension)
                : span;
    }

    /** The same motions, acting on points that lie elsewhere. */
    public Defect at(double[] otherPositionsMm) {
        return new Defect(dimension, otherPositionsMm, List.of(motions), shift, unobserved);
    }

    /** The number of free motions. */
    public int size() {
        return motions.length;
    }

    /** Whether the part is tied down, or else free to shift along every axis and no more. */
    public boolean plain() {
        return shift;
    }

    /** Whether a free motion changes differences of height. */
    public boolean tilts() {
        return dimension != 2 && Arrays.stream(motions).anyMatch(motion -> motion.tilts(dimension - 1));
    }

    /** Whether no free motion can leave all these points in place. */
    public boolean fixedBy(int[] points) {
        return size() == 0
                || (points.length > 0 && (shift || over(points, entry -> 1).size() == size()));
    }

    /**
     * The same motions, combined so that GᵀWG = I, where W holds the weights of these points' entries over their sum along
     * one axis. Motions that the weighted points can't tell from the others are left out.
     */
    public Defect over(int[] points, IntToDoubleFunction weight) {
        double total = total(points, weight);
        double[] centre = centre(points, weight);
        double[] gram = new double[Motion.PARAMETERS * Motion.PARAMETERS];
        for (int entry : entries(points)) {
            double[] row = Motion.design(centre, position(entry / dimension), entry % dimension);
            double share = weightOf(entry, weight) / total;
            for (int r = 0; share != 0 && r < row.length; r++) {
                for (int c = 0; row[r] != 0 && c < row.length; c++) {
                    gram[r * row.length + c] += share * row[r] * row[c];
                }
            }
        }
        List<Motion> basis = new ArrayList<>();
        for (Motion motion : motions) {
            Motion rest = motion.about(centre);
            // The second pass takes out the rounding error of the first.
            for (int k = 0; k < 2 * basis.size(); k++) {
                Motion earlier = basis.get(k % basis.size());
                rest = rest.plus(-rest.product(gram, earlier), earlier);
            }
            double length = Math.sqrt(rest.product(gram, rest));
            if (length > DEPENDENT) {
                basis.add(rest.times(1 / length));
            }
        }
        return new Defect(dimension, positionsMm, basis, false, unobserved);
    }

    /** The weighted mean of the points, on each axis of those that have it. */
    private double[] centre(int[] points, IntToDoubleFunction weight) {
        double[] centre = new double[3];
        double[] totals = new double[3];
        for (int k = 0; positionsMm.length > 0 && k < points.length; k++) {
            int first = points[k] * dimension;
            double own = 0;
            for (int entry = first; entry < first + dimension; entry++) {
                own += weightOf(entry, weight);
            }
            for (int axis = 0; axis < dimension; axis++) {
                if (own > 0 && !unobserved.get(first + axis)) {
                    totals[axis] += own;
                    centre[axis] += (positionsMm[first + axis] - centre[axis]) * own / totals[axis];
                }
            }
        }
        return centre;
    }

    private double weightOf(int entry, IntToDoubleFunction weight) {
        return unobserved.get(entry) ? 0 : weight.applyAsDouble(entry);
    }

    /** The sum of the weights, for each axis on average. */
    public double total(int[] points, IntToDoubleFunction weight) {
        return Arrays.stream(entries(points))
                        .mapToDouble(entry -> weightOf(entry, weight))
                        .sum()
                / dimension;
    }

    /** The free motion that comes closest to the given displacements of the points' entries, by weighted least squares. */
    public Motion fit(int[] points, IntToDoubleFunction weight, IntToDoubleFunction displacementMm) {
        Defect basis = over(points, weight);
        double total = total(points, weight);
        double[] amounts = new double[basis.size()];
        for (int entry : entries(points)) {
            double amount = weight.applyAsDouble(entry) / total * displacementMm.applyAsDouble(entry);
            basis.gather(entry / dimension, entry % dimension, amount, amounts, 0);
        }
        return basis.motion(amounts);
    }

    /** The free motions that come closest to a turn of these points about each axis, for the axes that have one. */
    public List<Motion> turns(int[] points) {
        return Motion.elementary(centre(points, entry -> 1), 1).subList(3, shift ? 3 : 6).stream()
                .map(turn -> fit(points, entry -> 1, entry -> movedMm(turn, entry)))
                .filter(turn -> turn.angle() > DEPENDENT)
                .toList();
    }

    /** The sum of so much of each free motion. */
    public Motion motion(double[] amounts) {
        Motion sum = size() == 0 ? Motion.shift(0).times(0) : motions[0].times(amounts[0]);
        for (int k = 1; k < size(); k++) {
            sum = sum.plus(amounts[k], motions[k]);
        }
        return sum;
    }

    /** How far a motion moves an entry, to first order. */
    public double movedMm(Motion motion, int entry) {
        return unobserved.get(entry) ? 0 : motion.movesMm(position(entry / dimension), entry % dimension);
    }

    /** An entry's row of G. */
    public double[] row(int entry) {
        double[] row = new double[size()];
        gather(entry / dimension, entry % dimension, 1, row, 0);
        return row;
    }

    /** Adds a multiple of a row of G to the sums from {@code at} on. */
    public void gather(int point, int axis, double amount, double[] sums, int at) {
        if (unobserved.get(point * dimension + axis)) {
            return;
        }
        if (!shift) {
            double[] position = position(point);
            for (int k = 0; k < motions.length; k++) {
                sums[at + k] += amount * motions[k].movesMm(position, axis);
            }
        } else if (motions.length > 0) {
            sums[at + axis] += amount;
        }
    }

    /** A row of G times the amounts from {@code at} on. */
    public double spread(int point, int axis, double[] amounts, int at) {
        if (unobserved.get(point * dimension + axis)) {
            return 0;
        }
        if (shift) {
            return motions.length > 0 ? amounts[at + axis] : 0;
        }
        double[] position = position(point);
        double sum = 0;
        for (int k = 0; k < motions.length; k++) {
            sum += amounts[at + k] * motions[k].movesMm(position, axis);
        }
        return sum;
    }

    /** The fewest entries of these points that stop the free motions most firmly. The points must fix the defect. */
    public int[] base(int[] points) {
        int[] entries = entries(points);
        double[][] rows = Arrays.stream(entries).mapToObj(this::row).toArray(double[][]::new);
        int[] base = new int[size()];
        for (int k = 0; k < base.length; k++) {
            int longest = 0;
            for (int r = 1; r < rows.length; r++) {
                longest = Blocks.dot(rows[r], rows[r]) > Blocks.dot(rows[longest], rows[longest]) ? r : longest;
            }
            base[k] = entries[longest];
            double[] pivot = rows[longest].clone();
            for (double[] row : rows) {
                double share = Blocks.dot(row, pivot) / Blocks.dot(pivot, pivot);
                Arrays.setAll(row, c -> row[c] - share * pivot[c]);
            }
        }
        return base;
    }

    /** The fewest points that can fix the defect. */
    public int fewestPoints() {
        // Two points in space have six coordinates, but leave the turn about their line.
        return dimension == 3 && size() > 5 ? 3 : (size() + dimension - 1) / dimension;
    }

    /** The entries of some points. */
    public int[] entries(int[] points) {
        int[] entries = new int[points.length * dimension];
        Arrays.setAll(entries, k -> points[k / dimension] * dimension + k % dimension);
        return entries;
    }

    /** A point's position, filled up to three axes. */
    public double[] position(int point) {
        double[] position = new double[3];
        if (positionsMm.length > 0) {
            System.arraycopy(positionsMm, point * dimension, position, 0, dimension);
        }
        return position;
    }
}
