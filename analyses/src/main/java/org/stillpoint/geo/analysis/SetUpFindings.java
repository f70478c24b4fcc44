package org.stillpoint.geo.analysis;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.stillpoint.geo.result.Code;
import org.stillpoint.geo.result.Finding;
import org.stillpoint.geo.result.Summary;
import org.stillpoint.geo.survey.SetUp;
import org.stillpoint.geo.survey.Survey;

/** Tells each epoch's set-ups, their rounds, the instrument's errors and the scatter of the readings. */
final class SetUpFindings {
    private SetUpFindings() {}

    static void state(Survey survey, Summary summary) {
        int count = 0;
        for (int epoch = 0; epoch < survey.epochs().count(); epoch++) {
            List<SetUp> setUps = survey.sights().setUps(epoch);
            count += setUps.size();
            if (!setUps.isEmpty()) {
                summary.add(Finding.of(
                                Code.SETUPS_READ,
                                survey.points()
                                        .idsOf(setUps.stream()
                                                .mapToInt(SetUp::station)
                                                .distinct()
                                                .toArray()))
                        .with("epoch", survey.epochs().label(epoch))
                        .with("setup_count", setUps.size())
                        .with(
                                "setups",
                                setUps.stream()
                                        .map(setUp -> figures(survey, setUp))
                                        .toList())
                        .showing(
                                "repeated",
                                setUps.stream()
                                        .anyMatch(setUp -> setUp.hzScatterSec() >= 0 || setUp.lengthScatterMm() >= 0)));
            }
        }
        summary.put("setups", count);
    }

    private static Map<String, Object> figures(Survey survey, SetUp setUp) {
        Map<String, Object> figures = new LinkedHashMap<>();
        figures.put("station", survey.points().id(setUp.station()));
        figures.put("set", setUp.label());
        figures.put("shots", setUp.shots());
        figures.put("targets", setUp.targets());
        figures.put("rounds", setUp.rounds());
        figures.put("collimation_sec", setUp.collimationSec());
        figures.put("index_sec", setUp.indexSec());
        figures.put("hz_sec", setUp.hzScatterSec());
        figures.put("zenith_sec", setUp.zenithScatterSec());
        figures.put("length_mm", setUp.lengthScatterMm());
        return figures;
    }
}
