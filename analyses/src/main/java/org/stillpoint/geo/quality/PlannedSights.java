package org.stillpoint.geo.quality;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.stillpoint.estimators.network.Fit;
import org.stillpoint.estimators.quality.SightScreening;
import org.stillpoint.estimators.sight.Anchors;
import org.stillpoint.estimators.sight.SightNetwork;
import org.stillpoint.estimators.statistics.Significance;
import org.stillpoint.geo.result.Code;
import org.stillpoint.geo.result.Finding;
import org.stillpoint.geo.result.Summary;
import org.stillpoint.geo.survey.Survey;
import org.stillpoint.geo.table.Table;

/** How well the sights of a plan would check one another. */
public final class PlannedSights {
    private final Survey survey;
    private final SightScreening screening;
    private final SightColumns sights;

    /** The significance is that of a comparison, which shares it between its two epochs. */
    public PlannedSights(Survey survey, int epoch, Anchors anchors, Significance significance) {
        this.survey = survey;
        SightNetwork network = survey.sights().of(epoch);
        screening = new SightScreening(
                network,
                anchors,
                survey.sights().startValuesMm(epoch),
                new SightScreening.Rules(
                        QualityControl.perEpoch(significance, 2),
                        1,
                        row -> 0,
                        false,
                        Double.POSITIVE_INFINITY,
                        row -> SightErrors.name(survey, network.sight(row))));
        sights = new SightColumns(survey, screening.kept());
    }

    public Fit fit() {
        return screening.kept().solution();
    }

    /** Names the given sights as the weakest, and the points that nothing would check. */
    public void state(int[] weakest, Summary summary) {
        SightNetwork network = screening.kept().whole();
        if (weakest.length > 0) {
            summary.add(Finding.of(Code.PLAN_WEAKEST_LINES, SightErrors.pointsOn(survey, network, weakest))
                    .with("lines", Finding.each(weakest, row -> {
                        Map<String, Object> figures = new HashMap<>(SightErrors.figures(survey, network.sight(row)));
                        figures.put("redundancy", sights.redundancy(row));
                        figures.put("mdb_mm", screening.sizeMm(row, screening.detectable(row)));
                        return figures;
                    }))
                    .showing("sights", true));
        }
        BitSet unchecked = SightControl.unchecked(survey, screening.kept());
        if (!unchecked.isEmpty()) {
            summary.add(Finding.of(Code.POINTS_UNCHECKED, survey.points().idsOf(unchecked))
                    .showing("planned", true));
        }
    }

    public Table layer() {
        return sights.layer(sights.checks(screening), screening.kept().solution());
    }
}
