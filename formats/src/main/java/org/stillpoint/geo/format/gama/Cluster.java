package org.stillpoint.geo.format.gama;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Observations that may be correlated with one another, and whose directions share an orientation. */
record Cluster(
        int line, List<Observation> members, @Nullable BandMatrix covariance) {}
