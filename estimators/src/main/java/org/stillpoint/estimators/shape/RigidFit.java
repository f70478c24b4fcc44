package org.stillpoint.estimators.shape;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.stillpoint.estimators.network.Blocks;
import org.stillpoint.estimators.network.Combination;
import org.stillpoint.estimators.network.Estimate;
import org.stillpoint.estimators.network.Lazy;
import org.stillpoint.estimators.network.Parts;

/**
 * Splits heights or displacements into a rigid motion and the rest, by weighted least squares.
 *
 * <p>A small rotation ε moves the point at (X, Y, Z) by (εz·Y − εy·Z, εx·Z − εz·X, εy·X − εx·Y); heights have the last
 * of these alone. Positions are centred first. A rotation that the points can't show, such as that about the line along
 * which they all lie, is left out and reported as undetermined. The weighted points must be in one part. Immutable.
 */
public final class RigidFit {
    /** Points closer than this to one line, in metres and as a share of their spread along it, count as lying on it. */
    private static final double NARROW_M = 0.5;

    private static final double NARROW_SHARE = 0.01;

    private final Estimate source;
    private final IntFunction<double[]> positionM;
    private final int dimension;
    private final double[] centreM = new double[3];
    private final List<double[]> axes = new ArrayList<>();
    private final Combination motion;
    private final Parts parts;
    private final double[][] rows;

    /** A point with no weight takes no part in the fit. Every point of the fitted part needs a position. */
    public RigidFit(Estimate source, IntFunction<double[]> positionM, IntToDoubleFunction weight) {
        this.source = source;
        this.positionM = positionM;
        dimension = source.dimension();
        int[] members = source.parts().points().stream()
                .filter(point -> weight.applyAsDouble(point) > 0)
                .toArray();
        parts = source.parts()
                .anchored(point -> source.parts().of(point) == source.parts().of(members[0]));
        double total = Arrays.stream(members).mapToDouble(weight).sum();
        Arrays.setAll(
                centreM,
                c -> Arrays.stream(members)
                                .mapToDouble(point ->
                                        weight.applyAsDouble(point) * positionM.apply(point)[c])
                                .sum()
                        / total);
        List<Double> norms = new ArrayList<>(Collections.nCopies(dimension, 1.0));
        findAxes(members, point -> weight.applyAsDouble(point) / total, norms);
        rows = new double[parameters()][source.size() * dimension];
        for (int point : members) {
            double[] design = design(positionM.apply(point));
            for (int k = 0; k < design.length; k++) {
                int parameter = k % parameters();
                rows[parameter][point * dimension + k / parameters()] =
                        weight.applyAsDouble(point) / total * design[k] / norms.get(parameter);
            }
        }
        motion = Combination.of(source, rows);
    }

    /** The principal axes of the points, about which the rotations' normal equations are diagonal. */
    private void findAxes(int[] members, IntToDoubleFunction share, List<Double> norms) {
        DMatrixRMaj normal = new DMatrixRMaj(3, 3);
        for (int point : members) {
            for (int axis = 0; axis < dimension; axis++) {
                double[] lever = lever(positionM.apply(point), axis);
                for (int k = 0; k < 9; k++) {
                    normal.data[k] += share.applyAsDouble(point) * lever[k / 3] * lever[k % 3];
                }
            }
        }
        var eigen = DecompositionFactory_DDRM.eig(3, true, true);
        eigen.decompose(normal);
        double spread = Math.sqrt(IntStream.range(0, 3)
                .mapToDouble(k -> eigen.getEigenvalue(k).real)
                .max()
                .orElse(0));
        double least = Math.max(Math.max(1e-6, 1e-6 * spread), Math.min(NARROW_M, NARROW_SHARE * spread));
        for (int k = 0; k < 3; k++) {
            if (eigen.getEigenvalue(k).real > least * least) {
                axes.add(Objects.requireNonNull(eigen.getEigenVector(k)).data.clone());
                norms.add(eigen.getEigenvalue(k).real);
            }
        }
    }

    /** How one coordinate at a position answers to εx, εy and εz. */
    private double[] lever(double[] atM, int axis) {
        double x = atM[0] - centreM[0];
        double y = atM[1] - centreM[1];
        double z = atM[2] - centreM[2];
        return switch (dimension == 1 ? 2 : axis) {
            case 0 -> new double[] {0, -z, y};
            case 1 -> new double[] {z, 0, -x};
            default -> new double[] {-y, x, 0};
        };
    }

    private int parameters() {
        return dimension + axes.size();
    }

    /** The rows that give the rigid motion at a position from the parameters: translations, then rotations. */
    private double[] design(double[] atM) {
        double[] design = new double[dimension * parameters()];
        for (int axis = 0; axis < dimension; axis++) {
            design[axis * parameters() + axis] = 1;
            double[] lever = lever(atM, axis);
            for (int k = 0; k < axes.size(); k++) {
                design[axis * parameters() + dimension + k] = Blocks.dot(lever, axes.get(k));
            }
        }
        return design;
    }

    private static double[] minus(double[] a, double[] b) {
        double[] difference = new double[a.length];
        Arrays.setAll(difference, k -> a[k] - b[k]);
        return difference;
    }

    public double[] centreM() {
        return centreM.clone();
    }

    /** How many rotations the points determine. */
    public int rank() {
        return axes.size();
    }

    /** Whether the rotation about a unit vector is determined. */
    public boolean determines(double[] direction) {
        return axes.stream()
                        .mapToDouble(axis -> Math.pow(Blocks.dot(axis, direction), 2))
                        .sum()
                > 1 - 1e-4;
    }

    /** Millimetres over metres are milliradians. */
    private double[] toMicroradians() {
        double[] matrix = new double[3 * parameters()];
        for (int k = 0; k < 3 * axes.size(); k++) {
            matrix[k % 3 * parameters() + dimension + k / 3] = 1000 * axes.get(k / 3)[k % 3];
        }
        return matrix;
    }

    /** εx, εy and εz, with nothing of any undetermined rotation in them. */
    public double[] rotationUrad() {
        return Blocks.times(toMicroradians(), motion.values());
    }

    public double[] rotationCofactor() {
        return Blocks.rotated(motion.cofactor(), toMicroradians());
    }

    /** εᵀQ⁻¹ε over the determined rotations. */
    public double rotationForm() {
        double[] pick = new double[rank() * parameters()];
        for (int k = 0; k < rank(); k++) {
            pick[k * parameters() + dimension + k] = 1;
        }
        return rank() == 0
                ? 0
                : Blocks.inverseForm(Blocks.rotated(motion.cofactor(), pick), Blocks.times(pick, motion.values()));
    }

    /** What the rigid motion at a point adds to that at the pivot. */
    public double[] turnMm(int point, double[] pivotM) {
        return Blocks.times(minus(design(positionM.apply(point)), design(pivotM)), motion.values());
    }

    public double[] turnCofactor(int point, double[] pivotM) {
        return Blocks.rotated(motion.cofactor(), minus(design(positionM.apply(point)), design(pivotM)));
    }

    /** What is left at each point when the rigid motion is taken away. */
    public Estimate shape() {
        return new Remainder(point -> design(positionM.apply(point)));
    }

    /** The values in the frame in which the rigid motion is zero at the pivot. */
    public Estimate local(double[] pivotM) {
        double[] design = design(pivotM);
        return new Remainder(point -> design);
    }

    /** x − Gθ, where θ = Kx are the motion's parameters and G has a block for each point. */
    private final class Remainder implements Estimate {
        private final IntFunction<double[]> taken;

        private final Lazy<double[]> valuesMm = new Lazy<>(this::subtracted);

        Remainder(IntFunction<double[]> taken) {
            this.taken = taken;
        }

        @Override
        public int size() {
            return source.size();
        }

        @Override
        public int dimension() {
            return dimension;
        }

        @Override
        public Parts parts() {
            return parts;
        }

        @Override
        public double valueMm(int point, int axis) {
            return valuesMm.get()[point * dimension + axis];
        }

        private double[] subtracted() {
            double[] rest = new double[size() * dimension];
            for (int point : parts.points().stream().toArray()) {
                double[] rigid = Blocks.times(taken.apply(point), motion.values());
                for (int axis = 0; axis < dimension; axis++) {
                    rest[point * dimension + axis] = source.valueMm(point, axis) - rigid[axis];
                }
            }
            return rest;
        }

        @Override
        public double[] cofactor(int point) {
            return propagated(source.cofactor(point), taken.apply(point), coupling(point));
        }

        @Override
        public double[] mutualCofactor(int a, int b) {
            return propagated(
                    source.mutualCofactor(a, b),
                    minus(taken.apply(b), taken.apply(a)),
                    minus(coupling(b), coupling(a)));
        }

        /** The point's rows of QKᵀ. */
        private double[] coupling(int point) {
            double[] coupling = new double[dimension * parameters()];
            Arrays.setAll(coupling, k -> motion.products()[k % parameters()][point * dimension + k / parameters()]);
            return coupling;
        }

        private double[] propagated(double[] own, double[] design, double[] coupling) {
            double[] block = Blocks.rotated(motion.cofactor(), design);
            for (int r = 0; r < dimension; r++) {
                double[] cross = Blocks.times(coupling, Blocks.slice(design, r, parameters()));
                for (int c = 0; c < dimension; c++) {
                    block[r * dimension + c] += own[r * dimension + c] - cross[c];
                    block[c * dimension + r] -= cross[c];
                }
            }
            return block;
        }

        @Override
        public double[] cofactorTimes(double[] vector) {
            int[] points = parts.points().stream().toArray();
            double[] reduced = vector.clone();
            double[] load = new double[parameters()];
            for (int point : points) {
                double[] design = taken.apply(point);
                for (int k = 0; k < design.length; k++) {
                    load[k % parameters()] += design[k] * vector[point * dimension + k / parameters()];
                }
            }
            for (int parameter = 0; parameter < load.length; parameter++) {
                for (int k = 0; k < reduced.length; k++) {
                    reduced[k] -= rows[parameter][k] * load[parameter];
                }
            }
            double[] product = source.cofactorTimes(reduced);
            double[] fitted = Arrays.stream(rows)
                    .mapToDouble(row -> Blocks.dot(row, product))
                    .toArray();
            for (int point : points) {
                double[] rigid = Blocks.times(taken.apply(point), fitted);
                for (int axis = 0; axis < dimension; axis++) {
                    product[point * dimension + axis] -= rigid[axis];
                }
            }
            return product;
        }
    }
}
