package org.stillpoint.estimators.sight;

import java.util.List;
import java.util.stream.Collectors;
import org.stillpoint.estimators.BadInputException;

/** The observations don't determine some points. {@link SightNetwork#determined} adjusts the rest. */
public final class UndeterminedException extends BadInputException {
    private static final long serialVersionUID = 1L;
    private static final int MOST_EXPLAINED = 3;
    private static final int MOST_NAMED = 10;

    private final transient List<LoosePoint> points;

    UndeterminedException(List<String> ids, List<LoosePoint> points) {
        super(
                "observations",
                "The observations don't determine " + (points.size() == 1 ? "point " : "points ")
                        + points.stream()
                                .limit(MOST_NAMED)
                                .map(loose -> ids.get(loose.point()))
                                .collect(Collectors.joining(", "))
                        + (points.size() > MOST_NAMED ? " and " + (points.size() - MOST_NAMED) + " more. " : ". ")
                        + points.stream()
                                .limit(MOST_EXPLAINED)
                                .map(LoosePoint::reason)
                                .collect(Collectors.joining(" ")));
        this.points = List.copyOf(points);
    }

    /** Without them, others that hang on them may turn out loose too. */
    public List<LoosePoint> points() {
        return points;
    }
}
