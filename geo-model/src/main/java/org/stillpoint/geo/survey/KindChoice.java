package org.stillpoint.geo.survey;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.geo.field.Cells;
import org.stillpoint.geo.field.Field;
import org.stillpoint.geo.field.Fields;
import org.stillpoint.geo.layout.Dataset;
import org.stillpoint.geo.layout.Hints;
import org.stillpoint.geo.survey.Survey.Kind;
import org.stillpoint.geo.table.Table;

/** Finds which of the kinds that an analysis accepts the observations are, or says where they belong. */
record KindChoice(Dataset dataset, Fields observations) {
    static ValueColumns accept(ValueColumns columns, Kind[] accepted) {
        if (!List.of(accepted).contains(columns.kind())) {
            throw new BadInputException(columns.fields().table().name()
                    + " holds no observations of the kind that this analysis takes. It seems to hold "
                    + (columns.kind() == Kind.HEIGHTS ? "heights" : "coordinates") + ": use displacements or series.");
        }
        return columns;
    }

    Kind among(Kind[] accepted) {
        if (GnssColumns.in(observations.table()) && dataset.holdsShots()) {
            throw new BadInputException("Files of GNSS networks can't be adjusted together with angles and distances."
                    + " Give their baselines as a table with dx_m, dy_m and dz_m.");
        } else if (GnssColumns.in(observations.table()) && List.of(accepted).contains(Kind.COORDINATES)) {
            return Kind.BASELINES;
        }
        if (dataset.holdsShots() && !(accepted[0] == Kind.PLANNED_LEVELLING && dataset.mayBeLengths())) {
            return Arrays.stream(accepted)
                    .filter(Kind::sighted)
                    .findFirst()
                    .or(() -> Arrays.stream(accepted).filter(this::inEveryRow).findFirst())
                    .orElseThrow(() -> notForSights(observations.table()));
        }
        Optional<Kind> shown = Arrays.stream(accepted)
                .filter(candidate -> !candidate.given() && !candidate.sighted() && observations.has(candidate.sign))
                .findFirst();
        if (shown.isEmpty() && accepted[0] != Kind.PLANNED_LEVELLING) {
            Map.of(
                            Field.DH,
                            "levelling lines: use displacements",
                            Field.READING,
                            "hydrostatic readings: use hydrostatic",
                            Field.DX,
                            "baselines: use gnss")
                    .forEach((sign, advice) -> {
                        if (observations.has(sign)) {
                            throw new BadInputException(observations.table().name() + " has no field "
                                            + accepted[0].sign.header() + ". It seems to hold " + advice + " or series."
                                            + (sign == Field.READING
                                                    ? " If its numbers are heights, settlements or displacements, say so with the option values (--values)."
                                                    : ""))
                                    .offering(
                                            sign == Field.READING
                                                            && List.of(accepted).contains(Kind.HEIGHTS)
                                                    ? Hints.OF_POINTS
                                                    : List.of());
                        }
                    });
        }
        if (shown.isEmpty() && accepted[0].given()) {
            throw new BadInputException(
                    observations.table().name() + " holds no heights or coordinates by point and epoch.");
        }
        return shown.orElse(accepted[0]);
    }

    /** An export may list the angles from which each of its height differences or vectors was worked out. */
    private boolean inEveryRow(Kind candidate) {
        Cells cells = observations.optional(candidate.sign);
        return IntStream.range(0, observations.table().size())
                .noneMatch(row -> cells.text(row).isEmpty());
    }

    static BadInputException notForSights(Table table) {
        return new BadInputException(
                table.name()
                        + " holds a total station's angles or distances, which this analysis does not take: use displacements, adjust, series or plan.");
    }
}
