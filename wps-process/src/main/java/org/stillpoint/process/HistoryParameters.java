package org.stillpoint.process;

import java.util.List;
import org.stillpoint.geo.analysis.HistoryOptions;

/** What the user knows of a series' histories: their events, and what they respond to. */
final class HistoryParameters {
    static final Parameter<String> STEPS = Parameter.of(
                    Group.HISTORY,
                    "steps",
                    String.class,
                    "Days of known jumps",
                    "Points may have jumped on these days, as in a blast or an earthquake. Write 2025-05-01 for all points, or "
                            + "P3@2025-05-01 for one, with commas between. A step stays in the displacement, and is left out of the rate.")
            .asAdvanced();

    static final Parameter<String> RESETS = Parameter.of(
                    Group.HISTORY,
                    "resets",
                    String.class,
                    "Marks that were reset",
                    "These marks were reset or replaced, and continue their histories. Write P7@2025-05-01, or "
                            + "P7@2025-05-01=-12.4 if the new mark is known to be 12.4 mm lower, with commas between.")
            .asAdvanced();

    static final Parameter<String> REGRESSORS = Parameter.of(
                    Group.HISTORY,
                    "regressors",
                    String.class,
                    "Quantities that the structure responds to",
                    "The structure responds to the quantities with these headers, such as a reservoir's level or the temperature. "
                            + "Give their table, with a row for each day, among the observations. Write level_m^3 for a cubic response.")
            .asAdvanced();

    static final List<Parameter<?>> ALL = List.of(STEPS, RESETS, REGRESSORS);

    private HistoryParameters() {}

    static HistoryOptions of(Run run) {
        return HistoryOptions.NONE.withSteps(run.find(STEPS)).withResets(run.find(RESETS));
    }
}
