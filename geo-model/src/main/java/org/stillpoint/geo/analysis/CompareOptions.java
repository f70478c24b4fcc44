package org.stillpoint.geo.analysis;

import org.jspecify.annotations.Nullable;
import org.stillpoint.estimators.comparison.EpochPair;
import org.stillpoint.estimators.statistics.Significance;

/**
 * What to compare, and how.
 *
 * @param initial the label of the earlier epoch, or null for the first
 * @param current the label of the later epoch, or null for the last
 * @param exaggeration of the arrows on the map, or null for one that suits the data
 */
public record CompareOptions(
        @Nullable String initial,
        @Nullable String current,
        EpochPair.Method method,
        Significance significance,
        @Nullable Double exaggeration) {}
