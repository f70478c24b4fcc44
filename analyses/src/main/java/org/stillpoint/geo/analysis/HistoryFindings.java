package org.stillpoint.geo.analysis;

import java.util.Map;
import java.util.stream.IntStream;
import org.stillpoint.estimators.series.EpochSeries;
import org.stillpoint.estimators.series.Histories;
import org.stillpoint.estimators.series.ScaleHistory;
import org.stillpoint.estimators.series.SeriesJudgement;
import org.stillpoint.estimators.series.SteadyFrame;
import org.stillpoint.geo.result.Code;
import org.stillpoint.geo.result.Finding;
import org.stillpoint.geo.result.Summary;
import org.stillpoint.geo.survey.Survey;

/** Says what a series' histories show of its frame, its gaps and its scale. */
record HistoryFindings(Survey survey, Timeline timeline, Summary summary) {
    void ofFrame(SteadyFrame steady, SeriesJudgement judgement) {
        name(Code.FRAME_POINTS_DRIFTED, steady.dropped().stream().filter(judgement::changed));
        name(Code.FRAME_POINTS_DROPPED, steady.dropped().stream().filter(mark -> !judgement.changed(mark)));
        if (!steady.steady()) {
            summary.put("ambiguous", true);
            summary.add(Finding.of(Code.FRAME_UNSTEADY));
        }
    }

    private void name(Code code, IntStream points) {
        int[] named = points.toArray();
        if (named.length > 0) {
            summary.add(Finding.of(code, survey.points().idsOf(named)));
        }
    }

    void ofCoverage(Histories histories, EpochSeries epochs) {
        int[] gaps = IntStream.range(0, epochs.count())
                .filter(epoch -> epochs.fits().get(epoch).parts().points().stream()
                        .anyMatch(point -> epochs.comparable(point) && !histories.has(epoch, point)))
                .toArray();
        if (gaps.length > 0) {
            summary.add(Finding.of(Code.EPOCHS_UNTIED).with("epochs", Finding.each(gaps, timeline.labels()::get)));
        }
        int[] partial = IntStream.range(0, survey.points().count())
                .filter(point -> histories.last(point) >= 0
                        && (histories.first(point) > 0 || histories.last(point) < epochs.count() - 1))
                .toArray();
        if (partial.length > 0) {
            summary.add(Finding.of(Code.PERIOD_PARTIAL, survey.points().idsOf(partial))
                    .showing(
                            "periods",
                            Finding.each(
                                    partial,
                                    point -> Map.of(
                                            "id",
                                            survey.points().id(point),
                                            "first",
                                            timeline.labels().get(histories.first(point)),
                                            "last",
                                            timeline.labels().get(histories.last(point))))));
        }
    }

    void ofScale(ScaleHistory scale) {
        summary.add(Finding.of(Code.SCALE_VARIES).with("range_ppm", scale.rangePpm()));
    }
}
