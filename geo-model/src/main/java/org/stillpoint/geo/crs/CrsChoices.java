package org.stillpoint.geo.crs;

import org.stillpoint.estimators.Remedy;

/** Answers to a doubt about a coordinate system. */
public final class CrsChoices {
    public static final Remedy LOCAL = Remedy.of("The coordinates are metres on a local grid", "crs", "local");

    private CrsChoices() {}
}
