package org.stillpoint.estimators.problem;

import java.util.Arrays;
import org.stillpoint.estimators.network.Blocks;

/**
 * What errors in the observations do to a solution, to first order. It costs one solution of the normal equations.
 *
 * @param shiftsMm how far each coordinate moves, in the solution's datum
 * @param shown PQvP times the errors: by how much each weighted residual falls
 */
public record Response(double[] shiftsMm, double[] shown) {

    /** The errors are in each observation's own unit. */
    public static Response of(Solution solution, double[] errors) {
        Linearised at = solution.adjusted;
        // The unknowns that are no coordinates take up what they can, and then follow the coordinates.
        double[] rest = less(errors, at.times(solution.others.solve(at.gathered(errors))));
        double[] shiftsMm = solution.cofactorTimes(Arrays.copyOf(at.gathered(rest), solution.problem.coordinates()));
        return new Response(
                shiftsMm, at.equations().precision.weighted(less(rest, at.times(solution.others.followed(shiftsMm)))));
    }

    private static double[] less(double[] a, double[] b) {
        return Blocks.sum(a, Arrays.stream(b).map(value -> -value).toArray());
    }
}
