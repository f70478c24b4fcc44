package org.stillpoint.geo.quality;

import org.stillpoint.estimators.network.Blocks;
import org.stillpoint.estimators.quality.HeldPoints;
import org.stillpoint.estimators.quality.Screening;
import org.stillpoint.estimators.statistics.VarianceTest;
import org.stillpoint.geo.result.Code;
import org.stillpoint.geo.result.Finding;
import org.stillpoint.geo.result.Summary;
import org.stillpoint.geo.survey.Points;

/** Names the fixed points whose given heights or coordinates the lines contradict. */
record FixedPointFindings(Points points, double alpha, Summary summary) {
    /** The search costs further adjustments, so a larger network must first show that something is wrong. */
    private static final int MOST_LINES_UNPROMPTED = 20_000;

    void state(CheckedEpoch epoch) {
        Screening screening = epoch.screening();
        if (screening.adjustment().held().cardinality() < 2
                || (epoch.measured().lines() > MOST_LINES_UNPROMPTED && !troubled(screening))) {
            return;
        }
        for (HeldPoints.Misfit misfit : HeldPoints.misfits(screening.adjustment(), alpha)) {
            summary.add(finding(points, epoch.label(), misfit).showing("held", true));
        }
    }

    private boolean troubled(Screening screening) {
        VarianceTest test = VarianceTest.of(screening.restSumOfSquares(), screening.restFreedom(), alpha);
        return !screening.blunders().isEmpty() || test.ratio() > test.high();
    }

    static Finding finding(Points points, String epoch, HeldPoints.Misfit misfit) {
        double[] error = misfit.errorMm();
        return Finding.of(Code.FIXED_POINT_OFF, points.idsOf(misfit.points()))
                .with("epoch", epoch)
                .with("dimension", error.length)
                .with("error_mm", error.length == 1 && misfit.points().length == 1 ? error[0] : Blocks.length(error))
                .with("or_line", misfit.orLine())
                .with("sigma0", misfit.sigma0())
                .showing("first", points.id(misfit.points()[0]));
    }
}
