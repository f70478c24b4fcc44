package org.stillpoint.estimators.sight;

/**
 * A point that the observations don't determine.
 *
 * @param plan whether its east and north are undetermined
 * @param height whether its height is
 * @param reason sentences that name it, and say what it has and what it lacks
 */
public record LoosePoint(int point, boolean plan, boolean height, String reason) {
    LoosePoint and(LoosePoint later) {
        return new LoosePoint(point, plan || later.plan, height || later.height, reason);
    }
}
