package org.stillpoint.geo.quality;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.estimators.quality.SightFit;
import org.stillpoint.estimators.quality.SightScreening;
import org.stillpoint.estimators.quality.Unchecked;
import org.stillpoint.estimators.sight.Anchors;
import org.stillpoint.estimators.sight.Determined;
import org.stillpoint.estimators.sight.LoosePoint;
import org.stillpoint.estimators.sight.SightKind;
import org.stillpoint.estimators.sight.SightNetwork;
import org.stillpoint.estimators.sight.UndeterminedException;
import org.stillpoint.estimators.sight.UnsettledException;
import org.stillpoint.estimators.statistics.Significance;
import org.stillpoint.geo.field.Field;
import org.stillpoint.geo.field.Wording;
import org.stillpoint.geo.result.Code;
import org.stillpoint.geo.result.Finding;
import org.stillpoint.geo.result.Summary;
import org.stillpoint.geo.survey.Footprint;
import org.stillpoint.geo.survey.Legs;
import org.stillpoint.geo.survey.Survey;
import org.stillpoint.geo.table.Table;

/** Adjusts a total station's epochs, and checks each before any verdict rests on it. */
public final class SightControl {
    /** An error of this size at the target is a mistake, and not a poor measurement. */
    private static final double GROSS_MM = 100;
    /** Observations that are to be taken as given stay in up to the size at which GNU Gama drops them. */
    private static final double GROSS_AS_GIVEN_MM = 1000;

    private final Survey survey;
    private final QualityOptions options;
    private final Significance perEpoch;
    private final Instruments instruments;
    /** The kinds that have a variance component of their own with each instrument. */
    private final List<String> kinds =
            Arrays.stream(SightKind.values()).map(SightKind::words).distinct().toList();

    private final List<SightEpoch> checked = new ArrayList<>();
    private final List<CheckedSights> epochs = new ArrayList<>();
    private final Misplaced misplaced;

    /** The chance of any false alarm is shared among the given number of epochs. */
    public SightControl(Survey survey, QualityOptions options, Significance significance, int epochCount) {
        this.survey = survey;
        this.options = options;
        perEpoch = QualityControl.perEpoch(significance, epochCount);
        instruments = Instruments.of(survey);
        int named = instruments.names().size();
        Footprint.ofVariances(epochCount, named, named * kinds.size());
        misplaced = new Misplaced(survey);
    }

    /** Checks one of the survey's epochs on these anchors. Nothing is kept of one that is refused. */
    public CheckedSights check(int epoch, Anchors anchors) {
        SightScreening screening;
        List<LoosePoint> loose = List.of();
        try {
            screening = screen(epoch, survey.sights().of(epoch), anchors);
        } catch (UndeterminedException refused) {
            // A point that only the fixed points determine is not given up: on released anchors it is refused.
            Anchors firmest = anchors.fixed().isEmpty() ? survey.sights().anchors() : anchors;
            Determined rest = survey.sights()
                    .of(epoch)
                    .determined(
                            network -> screen(epoch, network, firmest).kept().solution());
            screening = screen(epoch, rest.network(), anchors);
            loose = rest.dropped();
        }
        return keep(epoch, screening, loose);
    }

    private SightScreening screen(int epoch, SightNetwork network, Anchors anchors) {
        try {
            return new SightScreening(network, anchors, startValuesMm(epoch, network, anchors), rules(network));
        } catch (UnsettledException unsettled) {
            throw unsettled.naming(miss -> SightErrors.name(survey, miss.sight()));
        }
    }

    private CheckedSights keep(int epoch, SightScreening screening, List<LoosePoint> loose) {
        String label = survey.epochs().label(epoch);
        boolean blunders = !screening.search().blunders().isEmpty();
        boolean removed = blunders && options.blunders() == QualityOptions.Blunders.REMOVE;
        SightFit used = removed ? withoutBlunders(label, screening) : screening.kept();
        BitSet unchecked = unchecked(survey, used);
        checked.add(new SightEpoch(epoch, label, screening, used, removed, unchecked, loose));
        misplaced.check(checked.get(checked.size() - 1));
        epochs.add(new CheckedSights(
                label, solved(used), () -> solved(screening.clean()), blunders && !removed, unchecked));
        return epochs.get(epochs.size() - 1);
    }

    /** A mean of several readings is checked by its repeats. */
    static BitSet unchecked(Survey survey, SightFit fit) {
        return Unchecked.displaced(
                fit, row -> survey.sights().readings(fit.whole().sight(row)) < 2);
    }

    private double[] startValuesMm(int epoch, SightNetwork network, Anchors anchors) {
        double[] ownMm = survey.sights().anchors().givenMm();
        return anchors.fixed().stream().allMatch(entry -> anchors.givenMm()[entry] == ownMm[entry])
                ? survey.sights().startValuesMm(epoch)
                : network.startValuesMm(anchors);
    }

    private SightScreening.Rules rules(SightNetwork network) {
        int[] groups = IntStream.range(0, network.rows())
                .mapToObj(network::sight)
                .mapToInt(sight -> instruments.ofRow()[sight.tag()] * kinds.size()
                        + kinds.indexOf(sight.kind().words()))
                .toArray();
        boolean asGiven = survey.observations()
                .optional(Field.AS_GIVEN)
                .text(network.sight(0).tag())
                .equals("1");
        return new SightScreening.Rules(
                perEpoch,
                instruments.names().size() * kinds.size(),
                row -> groups[row],
                options.reweight(),
                asGiven ? GROSS_AS_GIVEN_MM : GROSS_MM,
                row -> SightErrors.name(survey, network.sight(row)));
    }

    private SightFit withoutBlunders(String label, SightScreening screening) {
        try {
            return screening.clean();
        } catch (BadInputException nothingLeft) {
            SightNetwork network = screening.kept().whole();
            throw new BadInputException(
                    "blunders",
                    "Epoch " + label + " can't be adjusted without the observations that may hold a blunder: "
                            + Wording.list(
                                    screening.search().suspects().stream().toArray(),
                                    row -> SightErrors.name(survey, network.sight(row)))
                            + ". Measure again, or use blunders=report.");
        }
    }

    private static CheckedSights.Solved solved(SightFit fit) {
        return new CheckedSights.Solved(fit.network(), fit.solution());
    }

    /** A view, which grows as epochs are checked. */
    public List<CheckedSights> epochs() {
        return Collections.unmodifiableList(epochs);
    }

    /** Puts the findings in the summary, and returns the layers observations, loops and variances. */
    public List<Table> report(Summary summary) {
        QualityControl.state(options, summary);
        if (options.toleranceMm() != null) {
            summary.add(Finding.of(Code.TOLERANCE_IDLE));
        }
        new SightErrors(survey, checked, summary).state();
        misplaced.findings().forEach(summary::add);
        List<VarianceFindings.Group> groups = instruments.names().stream()
                .flatMap(instrument -> kinds.stream().map(kind -> new VarianceFindings.Group(instrument, kind)))
                .toList();
        List<VarianceFindings.Epoch> variances = checked.stream()
                .map(epoch -> new VarianceFindings.Epoch(
                        epoch.label(),
                        epoch.used().solution(),
                        epoch.screening().search(),
                        epoch.screening().components()))
                .toList();
        return List.of(
                Table.stacked(
                        ObservationLayer.NAME,
                        checked.stream()
                                .map(epoch -> SightLayer.of(survey, epoch))
                                .toList()),
                new Misclosures(survey, new Legs(survey.observations().table()), null).check(List.of(), new Summary()),
                new VarianceFindings(variances, groups, perEpoch.alpha(), summary).state(options.reweight()));
    }
}
