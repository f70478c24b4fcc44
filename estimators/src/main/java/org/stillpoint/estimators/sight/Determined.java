package org.stillpoint.estimators.sight;

import java.util.List;
import org.stillpoint.estimators.problem.Solution;

/**
 * What is left of a network without its undetermined points.
 *
 * @param solution that of the remaining network
 * @param dropped the points that lost their plan, their height or both
 * @param droppedSights the observations that went with them
 */
public record Determined(
        SightNetwork network, Solution solution, List<LoosePoint> dropped, List<Sight> droppedSights) {}
