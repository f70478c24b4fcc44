package org.stillpoint.geo.quality;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.stillpoint.estimators.quality.GrossError;
import org.stillpoint.estimators.quality.Screening.Blunder;
import org.stillpoint.estimators.quality.SightFit;
import org.stillpoint.estimators.quality.SightScreening;
import org.stillpoint.estimators.sight.Sight;
import org.stillpoint.estimators.sight.SightNetwork;
import org.stillpoint.geo.result.Code;
import org.stillpoint.geo.result.Finding;
import org.stillpoint.geo.result.Sentences;
import org.stillpoint.geo.result.Summary;
import org.stillpoint.geo.survey.Points;
import org.stillpoint.geo.survey.Survey;

/** Says which sights hold blunders or gross errors, which fixed points don't fit, and what nothing checks. */
record SightErrors(Survey survey, List<SightEpoch> epochs, Summary summary) {

    /** A sight as a finding's figure: its kind, its ends, and where it stands in the input. */
    static Map<String, Object> figures(Survey survey, Sight sight) {
        Points points = survey.points();
        return Map.of(
                "kind", sight.kind().words(),
                "from", sight.from() == Sight.NONE ? "" : points.id(sight.from()),
                "to", points.id(sight.to()),
                "source", survey.observations().table().origin().apply(sight.tag()));
    }

    static String name(Survey survey, Sight sight) {
        return Sentences.word("sight", figures(survey, sight));
    }

    static List<String> pointsOn(Survey survey, SightNetwork network, int[] rows) {
        return survey.points()
                .idsOf(Arrays.stream(rows)
                        .flatMap(row -> SightFit.ends(network.sight(row)).sorted())
                        .distinct()
                        .toArray());
    }

    void state() {
        BlunderFindings.Tally tally = new BlunderFindings.Tally(summary);
        for (SightEpoch epoch : epochs) {
            SightScreening screening = epoch.screening();
            if (!epoch.loose().isEmpty()) {
                summary.add(survey.sights().undetermined(epoch.number(), epoch.loose()));
            }
            screening.grossErrors().forEach(error -> tally.add(() -> finding(epoch, error), tags(epoch, error.rows())));
            screening
                    .search()
                    .blunders()
                    .forEach(blunder -> tally.add(() -> finding(epoch, blunder), tags(epoch, blunder.lines())));
            tally.end(
                    epoch.label(),
                    screening.search(),
                    screening.kept().solution().degreesOfFreedom() > 0,
                    screening.byResiduals());
            BitSet lost = epoch.used().network().rows() < epoch.network().rows() ? epoch.lost() : new BitSet();
            if (!lost.isEmpty()) {
                summary.add(Finding.of(Code.POINTS_LOST, survey.points().idsOf(lost))
                        .with("epoch", epoch.label()));
            }
            screening
                    .misfits()
                    .forEach(misfit -> summary.add(FixedPointFindings.finding(survey.points(), epoch.label(), misfit)
                            .with(
                                    "held",
                                    IntStream.range(0, survey.dimension())
                                            .anyMatch(axis ->
                                                    epoch.used().solution().fixed(misfit.points()[0], axis)))));
        }
        tally.state(survey);
        BitSet unchecked = new BitSet();
        epochs.stream()
                .filter(epoch -> epoch.used().solution().degreesOfFreedom() > 0)
                .forEach(epoch -> unchecked.or(epoch.unchecked()));
        if (!unchecked.isEmpty()) {
            summary.add(Finding.of(Code.POINTS_UNCHECKED, survey.points().idsOf(unchecked))
                    .showing("planned", false));
        }
    }

    private static int[] tags(SightEpoch epoch, int[] rows) {
        return Arrays.stream(rows)
                .map(row -> epoch.network().sight(row).tag())
                .distinct()
                .toArray();
    }

    private List<Map<String, Object>> sights(SightEpoch epoch, int[] rows) {
        return Finding.each(rows, row -> figures(survey, epoch.network().sight(row)));
    }

    private Finding finding(SightEpoch epoch, Blunder blunder) {
        int[] rows = blunder.lines();
        double error = blunder.errorMm()[0];
        boolean angular = epoch.network().sight(rows[0]).kind().angular();
        return Finding.of(
                        rows.length == 1 ? Code.BLUNDER : Code.BLUNDER_AMONG_LINES,
                        pointsOn(survey, epoch.network(), rows))
                .with("epoch", epoch.label())
                .with("lines", sights(epoch, rows))
                .with("error_mm", Math.copySign(epoch.screening().sizeMm(rows[0], error), rows.length == 1 ? error : 1))
                .with("error_sec", angular && rows.length == 1 ? error / Sight.MICRORADIANS_PER_SECOND : Double.NaN)
                .with("removed", epoch.removed())
                .showing("sights", true);
    }

    private Finding finding(SightEpoch epoch, GrossError error) {
        int[] rows = IntStream.concat(Arrays.stream(error.rows()), Arrays.stream(error.rivals()))
                .toArray();
        return Finding.of(Code.GROSS_ERROR, pointsOn(survey, epoch.network(), rows))
                .with("epoch", epoch.label())
                .with("lines", sights(epoch, error.rows()))
                .with("error_m", error.sizeMm() / 1000)
                .with("fitting_id", error.mislabelled() ? survey.points().id(error.fittingPoint()) : "")
                .with("target_higher_m", error.liftMm() / 1000)
                .with("rivals", sights(epoch, error.rivals()))
                .showing("height_m", Math.abs(error.liftMm()) / 1000);
    }
}
