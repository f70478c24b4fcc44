package org.stillpoint.geo.analysis;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.stillpoint.estimators.Supervision;
import org.stillpoint.estimators.comparison.EpochPair;
import org.stillpoint.estimators.comparison.SolutionDifferences;
import org.stillpoint.estimators.network.Adjustment;
import org.stillpoint.estimators.problem.Solution;
import org.stillpoint.geo.layer.Movements;
import org.stillpoint.geo.quality.CheckedSights;
import org.stillpoint.geo.quality.SightControl;
import org.stillpoint.geo.result.Summary;
import org.stillpoint.geo.survey.Survey;
import org.stillpoint.geo.table.Table;

/** A total station's epochs, each adjusted as a free network and checked. Epochs are numbered by their place here. */
final class SightEpochs implements Checked {
    /** The user's, with the frame that auto comes to where the points are called fixed or are observed directly. */
    final CompareOptions options;

    private final Survey survey;
    private final SightControl control;

    SightEpochs(Survey survey, CompareOptions options, int[] epochs, Summary summary) {
        this.survey = survey;
        this.options = options;
        control = new SightControl(survey, options.quality(), options.significance(), epochs.length);
        for (int place = 0; place < epochs.length; place++) {
            Supervision.progress(
                    15 + 35 * place / epochs.length,
                    "Adjusting epoch " + survey.epochs().label(epochs[place]));
            control.check(epochs[place], survey.sights().anchors().released());
        }
    }

    /** An epoch as it is used, or without the sights that may hold a blunder. */
    Solution solution(int place, boolean clean) {
        CheckedSights epoch = control.epochs().get(place);
        return (clean ? epoch.clean().get() : epoch.used()).solution();
    }

    /** Any two epochs. Under a fixed frame, its displacements are those of {@link EpochPair#holdStill}. */
    EpochPair pair(int initial, int current, boolean clean) {
        return SolutionDifferences.of(solution(initial, clean), solution(current, clean), survey::comparable);
    }

    @Override
    public EpochPair pair(boolean clean) {
        return pair(0, control.epochs().size() - 1, clean);
    }

    @Override
    public boolean blundered() {
        return control.epochs().stream().anyMatch(CheckedSights::blundered);
    }

    @Override
    public BitSet hanging(Movements movements) {
        BitSet hanging = new BitSet();
        Arrays.stream(movements.tests().movedPoints()).filter(this::unchecked).forEach(hanging::set);
        return hanging;
    }

    private boolean unchecked(int point) {
        return control.epochs().stream().anyMatch(epoch -> epoch.unchecked().get(point));
    }

    /** A prism that one station shoots once is how most tunnels and walls are watched. Then a warning is all there is to give. */
    @Override
    public boolean doubtsHanging(Movements movements) {
        int[] objects = movements
                .points()
                .filter(point -> !movements.frame().get(point))
                .toArray();
        return 2 * IntStream.of(objects).filter(this::unchecked).count() < objects.length;
    }

    @Override
    public List<Table> report(Summary summary, List<Adjustment> shown) {
        return control.report(summary);
    }
}
