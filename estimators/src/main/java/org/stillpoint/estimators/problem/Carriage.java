package org.stillpoint.estimators.problem;

import org.stillpoint.estimators.network.Blocks;
import org.stillpoint.estimators.network.Defect;
import org.stillpoint.estimators.network.Motion;

/** Moves parts by large free motions. Points follow a motion's curve, and other unknowns its tangent, which is exact for an orientation. */
final class Carriage {
    /** The most that one step turns, in radians. */
    static final double LONGEST_STEP = 0.5;

    private final Linearised at;
    private final double[] tangent;
    private final double[] carried;

    Carriage(Linearised at) {
        this.at = at;
        carried = at.positionsMm();
        tangent = new double[carried.length];
    }

    static Motion shortened(Motion motion) {
        return motion.times(Math.min(1, LONGEST_STEP / motion.angle()));
    }

    void move(Defect defect, Motion motion, int[] points) {
        Problem problem = at.equations().problem;
        for (int point : points) {
            double[] end = motion.carried(defect.position(point));
            for (int axis = 0; axis < problem.dimension; axis++) {
                int entry = point * problem.dimension + axis;
                if (!problem.fixed.get(entry) && !at.equations().unobserved.get(entry)) {
                    tangent[entry] = defect.movedMm(motion, entry);
                    carried[entry] = end[axis];
                }
            }
        }
    }

    /** All unknowns after the moves. The normals are those of the unknowns other than coordinates, before them. */
    double[] values(Normals others) {
        double[] values = Blocks.sum(at.values(), others.followed(tangent));
        System.arraycopy(carried, 0, values, 0, carried.length);
        return values;
    }
}
