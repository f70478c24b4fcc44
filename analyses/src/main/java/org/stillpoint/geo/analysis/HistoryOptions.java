package org.stillpoint.geo.analysis;

import org.jspecify.annotations.Nullable;

/** The events that the user declares for a series, as the options spell them. Immutable. */
public final class HistoryOptions {
    public static final HistoryOptions NONE = new HistoryOptions("", "");

    final String steps;
    final String resets;

    private HistoryOptions(String steps, String resets) {
        this.steps = steps;
        this.resets = resets;
    }

    /** As in {@code 2025-05-01,P3@2025-06-01}. */
    public HistoryOptions withSteps(@Nullable String text) {
        return new HistoryOptions(text == null ? "" : text, resets);
    }

    /** As in {@code P7@2025-05-01,P8@2025-06-01=-12.4}. */
    public HistoryOptions withResets(@Nullable String text) {
        return new HistoryOptions(steps, text == null ? "" : text);
    }
}
