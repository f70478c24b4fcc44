package org.stillpoint.process;

/** A subject that several parameters share. A recipe takes parameters by the group, and a form can list them so. */
public enum Group {
    EPOCHS("Epochs"),
    FRAME("What the results are relative to"),
    SLAB("Slab"),
    SENSORS("Hydrostatic sensors"),
    BASELINES("Baselines"),
    TOTAL_STATION("Total station"),
    PAIRS("Pairs of points"),
    HISTORY("Steps, reset marks and regressors"),
    LIMITS("Limits and forecast"),
    TESTS("Tests of movement"),
    PRECISION("Precision"),
    CHECKS("Checks of the observations"),
    MAP("Map"),
    REPORT("Title of the report"),
    TABLES("What the tables mean"),
    FILES("How the files are read"),
    SITE("Changes to a site");

    private final String heading;

    Group(String heading) {
        this.heading = heading;
    }

    public String heading() {
        return heading;
    }
}
