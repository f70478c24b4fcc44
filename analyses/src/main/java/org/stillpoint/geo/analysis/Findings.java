package org.stillpoint.geo.analysis;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.stillpoint.estimators.network.Parts;
import org.stillpoint.estimators.statistics.Variance;
import org.stillpoint.estimators.verdict.Scatter;
import org.stillpoint.geo.layer.Movements;
import org.stillpoint.geo.result.Code;
import org.stillpoint.geo.result.Finding;
import org.stillpoint.geo.result.Severity;
import org.stillpoint.geo.result.Summary;
import org.stillpoint.geo.result.Version;
import org.stillpoint.geo.survey.Survey;
import org.stillpoint.geo.survey.SurveyOptions;

/** Figures and findings that every analysis reports in the same way. */
final class Findings {
    private Findings() {}

    static Summary begin(String analysis, Survey survey) {
        Summary summary = new Summary()
                .put(Summary.READING, survey.reading())
                .put("analysis", analysis)
                .put("version", Version.NUMBER)
                .put("crs", survey.crs().label());
        if (survey.positions().any()) {
            summary.put("metres_per_x", 1 / survey.positions().plane().unitsPerMetreX())
                    .put("metres_per_y", 1 / survey.positions().plane().unitsPerMetreY());
        }
        for (Finding finding : survey.findings()) {
            if (finding.severity() == Severity.INFO) {
                summary.addAside(finding);
            } else {
                summary.add(finding);
            }
        }
        if (survey.kind().sighted()) {
            summary.put("sigma_arcsec", survey.errors().sigmaArcsec())
                    .put("sigma_ppm", survey.errors().distancePpm())
                    .put("centring_mm", survey.errors().centringMm())
                    .put("refraction", survey.errors().refraction())
                    .put("free_scale", survey.errors().freeScale() ? true : null);
        } else if (survey.errors().centringMm() > 0 || survey.errors().sigmaPpm() > 0) {
            summary.put("centring_mm", survey.errors().centringMm())
                    .put("sigma_ppm", survey.errors().sigmaPpm());
        }
        SurveyOptions options = survey.options();
        return summary.put(
                        "reference",
                        options.reference() != null
                                ? options.reference()
                                : survey.points().list(survey.reference()))
                .put("sigma_mm", options.sigmaMm())
                .put("weights", options.weights())
                .put("day_order", options.dayOrder())
                .put("snap_m", options.snapM());
    }

    /** Given values have no residuals. Their precision is the table's or was assumed, which the survey has said. */
    static void variance(Summary summary, Survey survey, Variance variance) {
        if (survey.kind().given()) {
            summary.put("variance", Variance.Choice.APRIORI)
                    .put("precision", survey.precisionAssumed() ? "assumed" : "given");
        } else {
            variance(summary, variance);
        }
    }

    static void variance(Summary summary, Variance variance) {
        summary.put("variance", variance.estimated() ? Variance.Choice.APOSTERIORI : Variance.Choice.APRIORI)
                .put("dof", variance.degreesOfFreedom())
                .put("sigma0", Math.sqrt(variance.estimate()));
        fallback(summary, "", variance);
    }

    /** The epoch is empty where the variance is that of them all. */
    static void fallback(Summary summary, String epoch, Variance variance) {
        if (variance.basis() == Variance.Basis.NO_REDUNDANCY) {
            summary.add(Finding.of(Code.NO_REDUNDANCY).with("epoch", epoch));
        } else if (variance.basis() == Variance.Basis.ERROR_FREE) {
            summary.add(Finding.of(Code.ERROR_FREE).with("epoch", epoch));
        }
    }

    /** Warns of a network in several parts, and names them. The finding's points are those outside the largest. */
    static void parts(Summary summary, Survey survey, Finding subject, Parts parts) {
        if (parts.count() > 1) {
            int[][] members = parts.members();
            IntFunction<Map<String, Object>> part = number -> Map.of(
                    "points",
                    survey.points()
                            .idsOf(Arrays.stream(members[number])
                                    .filter(survey::controlled)
                                    .toArray()));
            int[] largest = Arrays.stream(members)
                    .max(Comparator.comparingInt(points -> points.length))
                    .orElseThrow();
            int[] cutOff = Arrays.stream(members)
                    .filter(points -> points != largest)
                    .flatMapToInt(Arrays::stream)
                    .filter(survey::controlled)
                    .toArray();
            summary.add(subject.at(survey.points().idsOf(cutOff))
                    .with("part_count", parts.count())
                    .with(
                            "parts",
                            Finding.each(IntStream.range(0, members.length).toArray(), part)));
        }
    }

    /** What was measured, for the sentences whose words depend on it. */
    static String kind(Survey survey) {
        return survey.kind().given() ? "values" : survey.kind().name().toLowerCase(Locale.ROOT);
    }

    static void scatter(Summary summary, Survey survey, Scatter scatter) {
        if (scatter.shown()) {
            double ratio = Math.sqrt(scatter.factor());
            double eachMm = scatter.eachMm();
            summary.put("scatter_ratio", ratio).put("scatter_mm", eachMm);
            summary.add(Finding.of(Code.SCATTER)
                    .with("ratio", ratio)
                    .with("scatter_mm", eachMm)
                    .showing("kind", kind(survey)));
        }
    }

    /** A finding whose sentence gives each point's displacement. */
    static Finding displaced(Code code, Movements movements, int... points) {
        return Finding.of(code, movements.survey().points().idsOf(points))
                .showing("displacements", Finding.each(points, movements::figures));
    }
}
