package org.stillpoint.geo.quality;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.stillpoint.estimators.BadInputException;
import org.stillpoint.estimators.network.Adjustment;
import org.stillpoint.estimators.network.Lazy;
import org.stillpoint.estimators.network.Network;
import org.stillpoint.estimators.quality.Screening;
import org.stillpoint.estimators.quality.VarianceComponents;
import org.stillpoint.estimators.statistics.Significance;
import org.stillpoint.geo.result.Summary;
import org.stillpoint.geo.survey.Footprint;
import org.stillpoint.geo.survey.Legs;
import org.stillpoint.geo.survey.Survey;
import org.stillpoint.geo.table.Table;

/** Adjusts a survey's epochs one after another, and checks each before any verdict rests on it. */
public final class QualityControl {
    private final Survey survey;
    private final QualityOptions options;
    private final Significance perEpoch;
    private final List<CheckedEpoch> epochs = new ArrayList<>();
    private final List<String> instruments;
    private final int[] instrumentOfRow;

    /** The chance of any false alarm is shared among the given number of epochs. */
    public QualityControl(Survey survey, QualityOptions options, Significance significance, int epochCount) {
        this.survey = survey;
        this.options = options;
        perEpoch = perEpoch(significance, epochCount);
        Instruments used = Instruments.of(survey);
        instruments = used.names();
        instrumentOfRow = used.ofRow();
        Footprint.ofVariances(epochCount, instruments.size(), instruments.size());
    }

    static Significance perEpoch(Significance significance, int epochCount) {
        return new Significance(
                Math.max(1e-12, Significance.sidak(significance.alpha(), epochCount)), null, significance.variance());
    }

    static void state(QualityOptions options, Summary summary) {
        summary.put("blunders", options.blunders())
                .put("tolerance_mm", options.toleranceMm())
                .put("reweight", options.reweight());
    }

    /** The first epoch is adjusted by the given function, and the others with the same points held. */
    public CheckedEpoch check(String label, Network network, Function<Network, Adjustment> first) {
        if (network.lines() == 0) {
            throw new BadInputException("observations", "Epoch " + label + " has no usable measurement.");
        }
        Adjustment adjustment = epochs.isEmpty()
                ? first.apply(network)
                : epochs.get(epochs.size() - 1).screening().adjustment().next(network);
        Screening given = new Screening(adjustment, perEpoch);

        VarianceComponents components = components(given);
        Screening screening = options.reweight() ? reweighted(adjustment, components) : given;
        Supplier<Adjustment> clean = clean(screening);
        CheckedEpoch epoch = new CheckedEpoch(
                label,
                network,
                screening,
                clean,
                options.blunders() == QualityOptions.Blunders.REMOVE ? clean.get() : screening.adjustment(),
                components);
        if (epoch.used().network().lines() == 0) {
            throw new BadInputException(
                    "blunders",
                    "Epoch " + label
                            + " has a blunder that could be in any of its lines, so removing it leaves nothing. Measure again, or use blunders=report.");
        }
        epochs.add(epoch);
        return epoch;
    }

    /** Under wrong weights, a poor instrument's ordinary errors look like blunders. So those are judged a second time. */
    private VarianceComponents components(Screening given) {
        if (instruments.size() == 1) {
            return VarianceComponents.ofWhole(given.restSumOfSquares(), given.restFreedom());
        }
        Function<Screening, VarianceComponents> estimate = screening -> VarianceComponents.of(
                without(given.adjustment(), screening), instruments.size(), row -> instrumentOfRow[row]);
        VarianceComponents first = estimate.apply(given);
        return given.blunders().isEmpty() ? first : estimate.apply(reweighted(given.adjustment(), first));
    }

    private Screening reweighted(Adjustment adjustment, VarianceComponents components) {
        Network network = adjustment.network();
        return new Screening(
                adjustment.next(network.reweighted(components.orOne(line -> instrumentOfRow[network.tag(line)]))),
                perEpoch);
    }

    private static Supplier<Adjustment> clean(Screening screening) {
        return new Lazy<>(() -> without(screening.adjustment(), screening));
    }

    private static Adjustment without(Adjustment whole, Screening screening) {
        return screening.blunders().isEmpty()
                ? whole
                : whole.next(whole.network().without(screening.suspects()::get));
    }

    /** Whether the observations run between points, and so can form loops. */
    static boolean hasLines(Survey survey) {
        return survey.kind() != Survey.Kind.READINGS && !survey.kind().given();
    }

    public List<CheckedEpoch> epochs() {
        return List.copyOf(epochs);
    }

    /** One of those, which spares a loop over many epochs a copy of them all. */
    public CheckedEpoch epoch(int place) {
        return epochs.get(place);
    }

    /** Puts the findings in the summary, and returns the layers observations, loops and variances. */
    public List<Table> report(Summary summary) {
        return report(summary, epochs.stream().map(CheckedEpoch::used).toList());
    }

    /** The same, with the residuals of other adjustments of the same lines. */
    public List<Table> report(Summary summary, List<Adjustment> shown) {
        state(options, summary);
        new BlunderFindings(survey, epochs, summary).state();
        epochs.forEach(new FixedPointFindings(survey.points(), perEpoch.alpha(), summary)::state);
        Legs legs = new Legs(survey.observations().table());
        // Neither a long log of readings nor a register of results has residuals worth a layer.
        boolean blank = !hasLines(survey)
                && (epochs.size() > 2 || survey.kind().given())
                && shown.stream().allMatch(epoch -> epoch.degreesOfFreedom() == 0);
        List<Table> lines = IntStream.range(0, blank ? 1 : epochs.size())
                .mapToObj(k -> ObservationLayer.of(survey, legs, epochs.get(k), shown.get(k)))
                .toList();
        return List.of(
                blank ? lines.get(0).rows(new int[0]) : Table.stacked(ObservationLayer.NAME, lines),
                new Misclosures(survey, legs, options.toleranceMm()).check(epochs, summary),
                new VarianceFindings(
                                epochs.stream()
                                        .map(epoch -> new VarianceFindings.Epoch(
                                                epoch.label(),
                                                epoch.used(),
                                                epoch.screening().search(),
                                                epoch.components()))
                                        .toList(),
                                instruments.stream()
                                        .map(name -> new VarianceFindings.Group(name, ""))
                                        .toList(),
                                perEpoch.alpha(),
                                summary)
                        .state(options.reweight()));
    }
}
