package org.stillpoint.geo.layout;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.estimators.Remedy;
import org.stillpoint.geo.field.Wording;

/** What the user says about the meaning of the tables, where they don't say it themselves. Immutable. */
public final class Hints {
    public static final Hints NONE = new Hints(Values.AUTO, false, null, null, true, "");

    /** The answers that take bare numbers for the points' own, and not for a liquid's. */
    public static final List<Remedy> OF_POINTS =
            List.of(Meanings.HEIGHTS, Meanings.SETTLEMENTS, Meanings.DISPLACEMENTS);

    private final Values values;
    private final boolean liquid;
    private final @Nullable Double campaignDays;
    private final @Nullable Ends ends;
    private final boolean pointsInOrder;
    private final String regressors;

    /** The labels of the epochs that the user named, where the rows' order says nothing. */
    public record Ends(@Nullable String initial, @Nullable String current) {
        /** −1 for the initial epoch, 1 for the current one, and 0 for any other. */
        public int place(String label) {
            return names(initial, label) ? -1 : names(current, label) ? 1 : 0;
        }

        private static boolean names(@Nullable String option, String label) {
            return option != null && Wording.trimmed(option).equals(label);
        }
    }

    /** What the bare numbers of a table are. */
    public enum Values {
        /** Whatever the headers, the units or an unmistakable size show. */
        AUTO,
        HEIGHTS,
        /** Vertical movements that count downwards. */
        SETTLEMENTS,
        /** Vertical movements that count upwards. */
        DISPLACEMENTS,
        /** Liquid levels: a higher reading is a lower sensor. */
        READINGS
    }

    private Hints(
            Values values,
            boolean liquid,
            @Nullable Double campaignDays,
            @Nullable Ends ends,
            boolean pointsInOrder,
            String regressors) {
        this.regressors = regressors;
        this.ends = ends;
        this.pointsInOrder = pointsInOrder;
        this.values = values;
        this.liquid = liquid;
        this.campaignDays = campaignDays;
    }

    public Hints withValues(Values meaning) {
        return new Hints(meaning, liquid, campaignDays, ends, pointsInOrder, regressors);
    }

    /** For an analysis that takes liquid levels only, so that bare numbers can be nothing else. */
    public Hints expectingLiquid() {
        return new Hints(values, true, campaignDays, ends, pointsInOrder, regressors);
    }

    /** Observations no more than so many days apart are one epoch; null leaves it to the data. */
    public Hints withCampaignDays(@Nullable Double days) {
        if (days != null && !(days >= 0 && days < 1e5)) {
            throw new BadInputException("campaign_days", "campaign_days must be a number of days, not " + days + ".");
        }
        return new Hints(values, liquid, days, ends, pointsInOrder, regressors);
    }

    /** For observations that a host may have reordered, so that no epoch is taken by where it appears. */
    public Hints withoutRowOrder(Ends named) {
        return new Hints(values, liquid, campaignDays, named, pointsInOrder, regressors);
    }

    /** The same for the points. */
    public Hints withoutPointOrder() {
        return new Hints(values, liquid, campaignDays, ends, false, regressors);
    }

    /** Null where the order of the observations' rows counts. */
    public @Nullable Ends ends() {
        return ends;
    }

    public boolean pointsInOrder() {
        return pointsInOrder;
    }

    public Values values() {
        return values;
    }

    public boolean liquid() {
        return liquid;
    }

    public @Nullable Double campaignDays() {
        return campaignDays;
    }

    /** Names the columns that hold no measurements of points, but what the points respond to. Null names none. */
    public Hints withRegressors(@Nullable String headers) {
        return new Hints(values, liquid, campaignDays, ends, pointsInOrder, headers == null ? "" : headers.strip());
    }

    String regressors() {
        return regressors;
    }
}
