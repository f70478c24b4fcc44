package org.stillpoint.estimators.problem;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Function;
import org.stillpoint.estimators.Supervision;
import org.stillpoint.estimators.network.Lazy;
import org.stillpoint.estimators.sparse.BlockMatrix;
import org.stillpoint.estimators.sparse.Cholesky;

/** The factored normal matrix N = AᵀPA of some of the unknowns, while the others are held. Immutable. */
final class Normals {
    private static final int HELD = Pattern.HELD;

    final Linearised linearised;

    /** The unknowns that are not held. */
    final int[] free;

    private final int[] placeOf;
    private final Pattern pattern;
    private final double[] diagonal;
    private final Cholesky factor;
    private final Lazy<BlockMatrix> inverse;

    private Normals(Linearised linearised, Pattern pattern, Function<BlockMatrix, Cholesky> factoring) {
        this.linearised = linearised;
        this.pattern = pattern;
        free = pattern.free;
        placeOf = pattern.placeOf;
        BlockMatrix normal = pattern.assemble(linearised);
        diagonal = new double[free.length];
        Arrays.setAll(diagonal, place -> normal.get(place, place, 0, 0));
        factor = factoring.apply(normal);
        inverse = new Lazy<>(factor::selectedInverse);
    }

    static Normals of(Linearised linearised, BitSet unknowns) {
        Pattern pattern = new Pattern(linearised.equations(), unknowns);
        return new Normals(linearised, pattern, normal -> Cholesky.of(normal, pattern.places(linearised.values())));
    }

    /** The normals of those unknowns that are no coordinates. */
    static Normals ofOthers(Linearised linearised) {
        BitSet others = (BitSet) linearised.equations().reached.clone();
        others.clear(0, linearised.equations().problem.coordinates());
        return of(linearised, others);
    }

    /** The normals of the same unknowns at other values. */
    Normals at(Linearised other) {
        return new Normals(other, pattern, factor::next);
    }

    /** Q·vector, where Q is zero at the held unknowns. The vector may end after the coordinates. */
    double[] solve(double[] atUnknowns) {
        Supervision.checkpoint();
        double[] reduced = new double[free.length];
        Arrays.setAll(reduced, place -> free[place] < atUnknowns.length ? atUnknowns[free[place]] : 0);
        double[] solution = factor.solve(reduced);
        double[] result = new double[placeOf.length];
        for (int place = 0; place < free.length; place++) {
            result[free[place]] = solution[place];
        }
        return result;
    }

    /** A change of the held unknowns, together with that of the free ones which hides it best from the observations. */
    double[] followed(double[] change) {
        double[] all = Arrays.copyOf(change, placeOf.length);
        if (free.length > 0) {
            double[] excess = solve(linearised.gathered(linearised.times(all)));
            Arrays.setAll(all, unknown -> all[unknown] - excess[unknown]);
        }
        return all;
    }

    /** N's diagonal entry. */
    double stiffness(int unknown) {
        return placeOf[unknown] == HELD ? 0 : diagonal[placeOf[unknown]];
    }

    /** The unknowns that the factorisation found to depend on others. */
    int[] dependent() {
        return Arrays.stream(factor.dependent()).map(place -> free[place]).toArray();
    }

    boolean knowsCofactor(int a, int b) {
        return placeOf[a] == HELD || placeOf[b] == HELD || inverse.get().holds(placeOf[a], placeOf[b]);
    }

    double cofactor(int a, int b) {
        return placeOf[a] == HELD || placeOf[b] == HELD ? 0 : inverse.get().get(placeOf[a], placeOf[b], 0, 0);
    }
}
