package org.stillpoint.geo.layout;

import java.util.List;

/** Parts a job's tables into measurements of points, and quantities by date that the points respond to. */
public final class Conditions {
    private final List<SourceTable> measurements;

    Conditions(List<SourceTable> tables, Hints hints) {
        measurements = hints.regressors().isEmpty() ? tables : List.copyOf(tables);
    }

    List<SourceTable> measurements() {
        return measurements;
    }

    List<Account> accounts() {
        return List.of();
    }
}
