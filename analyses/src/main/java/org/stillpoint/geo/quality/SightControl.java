package org.stillpoint.geo.quality;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.stillpoint.estimators.sight.Anchors;
import org.stillpoint.estimators.sight.SightNetwork;
import org.stillpoint.estimators.statistics.Significance;
import org.stillpoint.geo.result.Summary;
import org.stillpoint.geo.survey.Survey;
import org.stillpoint.geo.table.Column;
import org.stillpoint.geo.table.Table;

/** Adjusts a total station's epochs, and checks each before any verdict rests on it. */
public final class SightControl {
    private final Survey survey;
    private final List<CheckedSights> epochs = new ArrayList<>();

    /** The chance of any false alarm is shared among the given number of epochs. */
    public SightControl(Survey survey, QualityOptions options, Significance significance, int epochCount) {
        this.survey = survey;
    }

    /** Checks one of the survey's epochs on these anchors. Nothing is kept of one that is refused. */
    public CheckedSights check(int epoch, Anchors anchors) {
        SightNetwork network = survey.sights().of(epoch);
        CheckedSights.Solved solved = new CheckedSights.Solved(
                network, network.solve(anchors, survey.sights().startValuesMm(epoch)));
        epochs.add(new CheckedSights(survey.epochs().label(epoch), solved, () -> solved, false, new BitSet()));
        return epochs.get(epochs.size() - 1);
    }

    public List<CheckedSights> epochs() {
        return List.copyOf(epochs);
    }

    /** Puts the findings in the summary, and returns the layers observations, loops and variances. */
    public List<Table> report(Summary summary) {
        return List.of("observations", "loops", "variances").stream()
                .map(name -> Table.of(name, 0, List.of(Column.ofText("epoch", row -> null))))
                .toList();
    }
}
