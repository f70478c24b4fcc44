package org.stillpoint.geo.analysis;

import java.util.BitSet;
import java.util.Optional;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.estimators.comparison.Comparison;
import org.stillpoint.estimators.comparison.ScaleChange;
import org.stillpoint.estimators.frame.FrameChoice;
import org.stillpoint.estimators.frame.FrameKind;
import org.stillpoint.estimators.network.Estimate;
import org.stillpoint.estimators.statistics.Significance;
import org.stillpoint.estimators.verdict.Reason;
import org.stillpoint.estimators.verdict.Rival;
import org.stillpoint.geo.result.Code;
import org.stillpoint.geo.result.Finding;
import org.stillpoint.geo.survey.Survey;

/**
 * A change of scale among points that otherwise kept their shape. Air, or a setting of the instrument, explains that better
 * than a movement does.
 *
 * @param rival the displacements with the scale taken out
 */
record ScaleDoubt(Rival rival, Finding finding) {
    /** The weather's whole range, with no correction at all. */
    private static final double MOST_BY_AIR_PPM = 60;

    /** The share of alpha at which a scale counts as shown. */
    private static final double STRICTNESS = 0.2;

    /** A larger network is adjusted again only if its frame shows a scale. */
    private static final int ALWAYS_TRIED = 2000;

    private static final int FEWEST_POINTS = 3;

    static Optional<ScaleDoubt> of(
            Survey survey, SightEpochs epochs, Comparison rigid, FrameChoice choice, Significance significance) {
        if (rigid.kind() == FrameKind.GIVEN) {
            return Optional.empty();
        }
        double alpha = Math.max(1e-12, STRICTNESS * significance.alpha());
        Estimate floating = rigid.pair().displacements();
        boolean hinted = ScaleChange.of(floating, epochs.solution(0, false), rigid.frame())
                .filter(change -> change.test(rigid.variance(), alpha).significant())
                .isPresent();
        boolean broken = rigid.globalTest().significant() && floating.size() <= ALWAYS_TRIED;
        if (!hinted && !broken) {
            return Optional.empty();
        }
        Comparison free;
        try {
            free = Comparison.of(epochs.scaleFree(), searching(choice, rigid.frame()), significance);
        } catch (BadInputException needsItsScale) {
            return Optional.empty();
        }
        BitSet group = free.frame();
        if (group.cardinality() < Math.max(FEWEST_POINTS, rigid.frame().cardinality() * 3 / 4)
                || !free.groups().unsupported().isEmpty()) {
            return Optional.empty();
        }
        return ScaleChange.of(floating, epochs.solution(0, false), group)
                .filter(change -> change.test(rigid.variance(), alpha).significant())
                .filter(change -> Math.abs(change.ppm()) <= MOST_BY_AIR_PPM || group.cardinality() > FEWEST_POINTS)
                .map(change -> new ScaleDoubt(
                        new Rival(Reason.SCALE, group.stream().toArray(), free.displacements()),
                        Finding.of(Code.SCALE_CHANGED, survey.points().idsOf(group))
                                .with("scale_ppm", change.ppm())
                                .with("sd_ppm", rigid.variance().deviation(change.cofactor()))
                                .with("like_air", Math.abs(change.ppm()) <= MOST_BY_AIR_PPM)));
    }

    /** A frame that the user chose is searched among its own points. */
    private static FrameChoice searching(FrameChoice choice, BitSet frame) {
        boolean chosen = choice.kind() == FrameKind.FIXED || choice.kind() == FrameKind.ELASTIC;
        return FrameChoice.of(FrameKind.AUTO, chosen ? frame : choice.reference());
    }
}
