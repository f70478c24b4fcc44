package org.stillpoint.geo.analysis;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.estimators.network.Blocks;
import org.stillpoint.geo.layer.MapScale;
import org.stillpoint.geo.layer.Movements;
import org.stillpoint.geo.result.Code;
import org.stillpoint.geo.result.Finding;
import org.stillpoint.geo.result.Summary;
import org.stillpoint.geo.survey.Survey;
import org.stillpoint.geo.table.Column;
import org.stillpoint.geo.table.Table;

/** Holds a series against its limits. */
final class LimitCheck {
    private final SeriesOptions limits;
    private final SeriesFit fit;
    private final Movements movements;
    private final Survey survey;
    private final Rates rates;

    LimitCheck(SeriesLimits all, SeriesFit fit) {
        limits = all.sizes;
        this.fit = fit;
        movements = fit.judged().movements();
        survey = movements.survey();
        rates = fit.rates();
        if (!fit.timeline().dated() && limits.limitsRate()) {
            throw new BadInputException(
                    "observations",
                    "Limits on rates need epochs that are dates, not labels such as '"
                            + fit.timeline().labels().get(0) + "'.");
        }
    }

    private SeriesOptions.Level level(int point) {
        return limits.level(movements.lengthMm(point), rates.speedMmYr(point));
    }

    /** A point's level by its displacement in one epoch; null if it has no limit. */
    @Nullable
    String levelIn(int epoch, int point) {
        return limits.limited()
                ? limits.level(Blocks.length(fit.shown().apply(epoch).knownMm(point)), 0)
                        .word()
                : null;
    }

    /** For the layer displacements. */
    List<Column> columns() {
        return List.of(Column.ofText("level", point -> level(point).word())
                .where(point -> limits.limited() && movements.has(point)));
    }

    /** The layers of the last displacements, the first of them with the levels drawn. */
    List<Table> styled(List<Table> layers, MapScale scale) {
        List<Table> latest = new ArrayList<>(layers);
        if (limits.limited()) {
            String style = movements.spatial() ? "limits" + survey.dimension() + "d" : "limits";
            latest.set(0, latest.get(0).styled(scale.style(style)));
        }
        return latest;
    }

    /** Further layers, which come last. */
    List<Table> layers() {
        return List.of();
    }

    void state(Summary summary) {
        if (!limits.limited()) {
            summary.add(Finding.of(Code.LIMITS_NONE));
            return;
        }
        for (SeriesOptions.Level limit : List.of(SeriesOptions.Level.ALARM, SeriesOptions.Level.WARNING)) {
            int[] points =
                    movements.points().filter(point -> level(point) == limit).toArray();
            summary.put("points_" + limit.word(), points.length);
            if (!limits.has(limit)) {
                continue;
            }
            summary.add(
                    points.length == 0
                            ? Finding.of(Code.LEVEL_CLEAR).with("level", limit)
                            : Findings.displaced(
                                    limit == SeriesOptions.Level.ALARM ? Code.ALARM_LEVEL : Code.WARNING_LEVEL,
                                    movements,
                                    points));
        }
        summary.add(limits.checked());
        int[] next = movements
                .points()
                .filter(point -> level(point) != SeriesOptions.Level.ALARM
                        && limits.level(Math.abs(rates.forecastMm(point)), 0) == SeriesOptions.Level.ALARM)
                .toArray();
        if (next.length > 0) {
            summary.add(Finding.of(Code.ALARM_FORECAST, survey.points().idsOf(next)));
        }
    }
}
