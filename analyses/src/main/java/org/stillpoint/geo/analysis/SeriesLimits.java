package org.stillpoint.geo.analysis;

import org.jspecify.annotations.Nullable;

/** All limits that the options set for a series. Immutable. */
public final class SeriesLimits {
    final SeriesOptions sizes;

    private SeriesLimits(SeriesOptions sizes) {
        this.sizes = sizes;
    }

    public static SeriesLimits of(SeriesOptions sizes) {
        return new SeriesLimits(sizes);
    }

    @Nullable
    String forecast() {
        return sizes.forecast();
    }
}
